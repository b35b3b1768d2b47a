# The catalogue and the finding types need only the standard library and the C library's iconv, as
# the decoder does.
kiwicheck_library(kiwicheck_rules rules/catalogue rules/results rules/support
  EXCEPT "text_file|spill_list|finding_list")

if(KIWICHECK_DECODER_ONLY)
  return()
endif()

kiwicheck_library(kiwicheck_gate rules/gate rules/policy
                  LINKS kiwicheck_rules third_party_absl third_party_re2)
target_sources(kiwicheck_gate PRIVATE
  results/finding_list.cc support/spill_list.cc support/text_file.cc)
target_include_directories(kiwicheck_gate SYSTEM PRIVATE ${TOMLPLUSPLUS_INCLUDE_DIR})
# Under NDEBUG toml++ turns its assertions into assumptions, which toml.h could not switch off.
file(GLOB toml_readers CONFIGURE_DEPENDS policy/*_reader.cc)
set_source_files_properties(${toml_readers} PROPERTIES
  SKIP_PRECOMPILE_HEADERS ON
  COMPILE_OPTIONS "-UNDEBUG" COMPILE_DEFINITIONS "TOML_EXCEPTIONS=0")
kiwicheck_cold(rules/policy)
