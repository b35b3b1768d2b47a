kiwicheck_library(kiwicheck_corpus corpus/command corpus/faults corpus/writer EXCEPT main)

if(KIWICHECK_TESTS OR NOT KIWICHECK_FUZZ_ENGINE)
  add_executable(kiwicorpus command/main.cc)
  target_link_libraries(kiwicorpus PRIVATE kiwicheck_corpus)
endif()
