# The catalogue and the finding types need only the standard library, as the decoder does.
add_library(kiwicheck_rules STATIC
  catalogue.cc finding.cc path.cc readings.cc rule.cc subject.cc tally.cc text.cc)

if(KIWICHECK_DECODER_ONLY)
  return()
endif()

add_library(kiwicheck_gate STATIC
  baseline.cc gate.cc policy_reader.cc suggest.cc text_file.cc toml_guard.cc)
target_link_libraries(kiwicheck_gate PUBLIC kiwicheck_rules third_party_absl third_party_re2)
target_include_directories(kiwicheck_gate SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIR})
# Under NDEBUG toml++ turns its assertions into assumptions, which toml.h could not switch off.
set_source_files_properties(policy_reader.cc PROPERTIES
  SKIP_PRECOMPILE_HEADERS ON
  COMPILE_OPTIONS "-UNDEBUG" COMPILE_DEFINITIONS "TOML_EXCEPTIONS=0;TOML_ENABLE_FORMATTERS=0")
