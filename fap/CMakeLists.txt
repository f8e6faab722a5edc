freqpack_library(fap)
target_link_libraries(freqpack_fap PUBLIC freqpack::bnb PRIVATE TBB::tbb $<BUILD_INTERFACE:Eigen3::Eigen>)
