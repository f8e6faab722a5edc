freqpack_library(lp)
target_link_libraries(freqpack_lp PRIVATE ZLIB::ZLIB)
set_source_files_properties(proximal/proximal.cpp PROPERTIES SKIP_PRECOMPILE_HEADERS ON
  COMPILE_OPTIONS "-ffinite-math-only;-fno-signed-zeros;-fno-trapping-math;-Wno-psabi")
