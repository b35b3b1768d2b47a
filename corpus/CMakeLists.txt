kiwicheck_library(kiwicheck_corpus corpus/command corpus/faults corpus/writer
  EXCEPT "main|mutants|suite")

if(NOT KIWICHECK_DECODER_ONLY AND (KIWICHECK_TESTS OR NOT KIWICHECK_FUZZ_ENGINE))
  file(GLOB suite CONFIGURE_DEPENDS suite/*.cc)
  add_executable(kiwicorpus command/main.cc command/mutants.cc command/suite.cc ${suite}
    ../fuzz/mutator/policy.cc)
  target_link_libraries(kiwicorpus PRIVATE kiwicheck_corpus kiwicheck_mutation kiwicheck_gate)
endif()
kiwicheck_cold(corpus/command corpus/faults corpus/suite)
