kiwicheck_library(kiwicheck_decode validator/decode LINKS kiwicheck_rules)
# Packing neighbouring members into vectors makes the decoder slower. Loops are still vectorised.
target_compile_options(kiwicheck_decode PRIVATE -fno-exceptions
  $<$<CONFIG:Release>:-O3 -fno-tree-slp-vectorize>)

if(KIWICHECK_DECODER_ONLY)
  return()
endif()

kiwicheck_library(kiwicheck_input validator/input
  LINKS kiwicheck_gate third_party_archive third_party_crypto PkgConfig::isal Threads::Threads)
kiwicheck_library(kiwicheck_engine validator/engine validator/succession validator/tables
  validator/check
  LINKS kiwicheck_decode kiwicheck_input third_party_gif third_party_jpeg third_party_sqlite)
kiwicheck_library(kiwicheck_inspect validator/inspect LINKS kiwicheck_engine)
kiwicheck_cold(validator/cli validator/library validator/inspect/drawings validator/inspect/extract
  validator/inspect/probe validator/inspect/causes)

if(KIWICHECK_FUZZ_ENGINE AND NOT KIWICHECK_TESTS)
  return()
endif()

add_library(kiwicheck_library SHARED library/library.cc library/version_0_1.cc
  library/version_0_2.cc)
target_link_libraries(kiwicheck_library PRIVATE kiwicheck_inspect kiwicheck_reports)
target_include_directories(kiwicheck_library PUBLIC
  $<BUILD_INTERFACE:${CMAKE_CURRENT_SOURCE_DIR}/library/public>)
target_compile_features(kiwicheck_library PUBLIC cxx_std_20)
# abidiff reads the structures from the debug information. Packages are stripped of it.
target_compile_options(kiwicheck_library PRIVATE -g)
target_link_options(kiwicheck_library PRIVATE LINKER:--exclude-libs,ALL)
set_target_properties(kiwicheck_library PROPERTIES
  OUTPUT_NAME kiwicheck EXPORT_NAME kiwicheck VERSION ${PROJECT_VERSION} SOVERSION 0)

file(GLOB cli_sources CONFIGURE_DEPENDS cli/*.cc)
add_executable(kiwicheck ${cli_sources})
target_link_options(kiwicheck PRIVATE LINKER:--as-needed)
target_link_libraries(kiwicheck PRIVATE kiwicheck_inspect kiwicheck_reports CLI11::CLI11)
