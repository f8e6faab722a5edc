freqpack_library(lp)
target_link_libraries(freqpack_lp PRIVATE ZLIB::ZLIB)
