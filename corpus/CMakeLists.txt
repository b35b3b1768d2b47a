kiwicheck_library(kiwicheck_corpus corpus/command corpus/faults corpus/suite corpus/writer
  EXCEPT "main|mutants|scoring|suite" LINKS kiwicheck_rules)

if(NOT KIWICHECK_DECODER_ONLY AND (KIWICHECK_TESTS OR NOT KIWICHECK_FUZZ_ENGINE))
  file(GLOB score CONFIGURE_DEPENDS score/*.cc)
  add_executable(kiwicorpus command/main.cc command/mutants.cc command/scoring.cc command/suite.cc
    ${score} ../fuzz/mutator/policy.cc)
  target_link_libraries(kiwicorpus PRIVATE kiwicheck_corpus kiwicheck_mutation kiwicheck_gate
    nlohmann_json::nlohmann_json third_party_pugixml Threads::Threads)
endif()
kiwicheck_cold(corpus/command corpus/faults corpus/score corpus/suite)
