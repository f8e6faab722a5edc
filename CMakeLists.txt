cmake_minimum_required(VERSION 3.22)
project(freqpack VERSION 0.1.0 DESCRIPTION "Frequency assignment with proofs" LANGUAGES CXX)

option(FREQPACK_TESTS "Build the tests" OFF)
option(FREQPACK_BENCHMARKS "Build the kernel benchmarks" OFF)
option(FREQPACK_WERROR "Treat warnings as errors" OFF)
set(FREQPACK_SANITIZE "" CACHE STRING "Sanitizers to build with, such as address,undefined")

if(PROJECT_IS_TOP_LEVEL AND NOT CMAKE_BUILD_TYPE AND NOT CMAKE_CONFIGURATION_TYPES)
  set(CMAKE_BUILD_TYPE Release CACHE STRING "Build type" FORCE)
endif()
set(CMAKE_CXX_STANDARD 20)
set(CMAKE_CXX_EXTENSIONS OFF)
set(CMAKE_EXPORT_COMPILE_COMMANDS ON)
set(CMAKE_RUNTIME_OUTPUT_DIRECTORY ${PROJECT_BINARY_DIR})

include(GNUInstallDirs)
find_package(ZLIB REQUIRED)
find_package(TBB REQUIRED)
find_package(Eigen3 3.4 REQUIRED NO_MODULE)

# Without contraction, every instruction set computes the same bits.
add_compile_options(-ffp-contract=off -fno-math-errno)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
if(CMAKE_CXX_COMPILER_ID STREQUAL GNU AND CMAKE_CXX_COMPILER_VERSION VERSION_LESS 13)
  add_compile_options(-Wno-restrict)  # GCC 12 reports every short string concatenation.
endif()
if(FREQPACK_WERROR)
  add_compile_options(-Werror)
endif()
if(FREQPACK_SANITIZE)
  add_compile_options(-fsanitize=${FREQPACK_SANITIZE} -fno-sanitize-recover=all -D_GLIBCXX_ASSERTIONS)
  add_link_options(-fsanitize=${FREQPACK_SANITIZE})
endif()

# A library is all sources of its folder. Its include/ is public; other headers are named from the root.
function(freqpack_library name)
  file(GLOB_RECURSE sources CONFIGURE_DEPENDS *.cpp)
  add_library(freqpack_${name} STATIC ${sources})
  add_library(freqpack::${name} ALIAS freqpack_${name})
  set_target_properties(freqpack_${name} PROPERTIES EXPORT_NAME ${name} POSITION_INDEPENDENT_CODE ON)
  target_compile_features(freqpack_${name} PUBLIC cxx_std_20)
  target_compile_options(freqpack_${name} PRIVATE -fno-semantic-interposition)
  target_include_directories(freqpack_${name}
    PUBLIC $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/include> $<INSTALL_INTERFACE:${CMAKE_INSTALL_INCLUDEDIR}>
    PRIVATE ${PROJECT_SOURCE_DIR})
  target_precompile_headers(freqpack_${name} PRIVATE
    <algorithm> <chrono> <cmath> <functional> <map> <memory> <optional> <stop_token> <string> <unordered_map> <vector>)
  install(TARGETS freqpack_${name} EXPORT freqpack)
  install(DIRECTORY include/ TYPE INCLUDE)
endfunction()

add_subdirectory(lp)
add_subdirectory(bnb)
add_subdirectory(fap)
add_subdirectory(apps)

include(CMakePackageConfigHelpers)
set(package_folder ${CMAKE_INSTALL_LIBDIR}/cmake/freqpack)
file(CONFIGURE OUTPUT freqpackConfig.cmake @ONLY CONTENT [[
include(CMakeFindDependencyMacro)
find_dependency(TBB)
find_dependency(ZLIB)
include(${CMAKE_CURRENT_LIST_DIR}/freqpackTargets.cmake)
]])
write_basic_package_version_file(freqpackConfigVersion.cmake COMPATIBILITY AnyNewerVersion)
install(EXPORT freqpack NAMESPACE freqpack:: FILE freqpackTargets.cmake DESTINATION ${package_folder})
install(FILES ${PROJECT_BINARY_DIR}/freqpackConfig.cmake ${PROJECT_BINARY_DIR}/freqpackConfigVersion.cmake
        DESTINATION ${package_folder})
install(FILES LICENSE DESTINATION ${CMAKE_INSTALL_DOCDIR})

if(FREQPACK_BENCHMARKS)
  add_subdirectory(bench)
endif()
if(FREQPACK_TESTS)
  enable_testing()
  add_subdirectory(tests)
endif()
