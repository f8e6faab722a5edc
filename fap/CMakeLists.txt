freqpack_library(fap)
target_link_libraries(freqpack_fap PUBLIC freqpack::bnb PRIVATE TBB::tbb $<BUILD_INTERFACE:Eigen3::Eigen>)

include(report/embed.cmake)
target_include_directories(freqpack_fap SYSTEM PRIVATE ${CMAKE_CURRENT_BINARY_DIR}/generated)
