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

# Without contraction, every instruction set computes the same bits.
add_compile_options(-ffp-contract=off -fno-math-errno)
add_compile_options(-Wall -Wextra -Wpedantic -Wshadow -Wno-missing-field-initializers)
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
  install(TARGETS freqpack_${name} EXPORT freqpack)
  install(DIRECTORY include/ TYPE INCLUDE)
endfunction()

add_subdirectory(lp)
