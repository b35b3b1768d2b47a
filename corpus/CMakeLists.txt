kiwicheck_library(kiwicheck_corpus corpus EXCEPT main)

if(KIWICHECK_TESTS OR NOT KIWICHECK_FUZZ_ENGINE)
  add_executable(kiwicorpus main.cc)
  target_link_libraries(kiwicorpus PRIVATE kiwicheck_corpus)
endif()
