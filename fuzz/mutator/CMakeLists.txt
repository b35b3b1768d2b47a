kiwicheck_library(kiwicheck_mutation fuzz/common fuzz/mutator EXCEPT "engines|policy"
  LINKS kiwicheck_decode)
target_include_directories(kiwicheck_mutation PUBLIC public)
if(KIWICHECK_FUZZ_ENGINE OR KIWICHECK_DECODER_ONLY)
  return()
endif()

# It has no coverage instrumentation, so a fuzzer that loads it is guided by its own target alone.
add_library(kiwimutator SHARED engines.cc named_kind.cc policy.cc)
target_link_libraries(kiwimutator PRIVATE kiwicheck_mutation kiwicheck_gate)
target_link_options(kiwimutator PRIVATE
  LINKER:--version-script=${CMAKE_CURRENT_SOURCE_DIR}/exports.map)
# libFuzzer refers to it only weakly, so a linker may take it for unused.
target_link_options(kiwimutator INTERFACE LINKER:--no-as-needed)
set_target_properties(kiwimutator PROPERTIES
  EXPORT_NAME mutator VERSION ${PROJECT_VERSION} SOVERSION 0)
