freqpack_library(bnb)
target_link_libraries(freqpack_bnb PUBLIC freqpack::lp PRIVATE TBB::tbb)
