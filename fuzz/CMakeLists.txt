# The targets' bodies are libraries, so the tests can replay inputs through them with any compiler.
add_library(kiwicheck_fuzz_decoder STATIC
  census.cc decoder_targets.cc differential_target.cc metamorphic_target.cc
  oracles.cc place_oracle.cc roundtrip.cc
  reference/atlas.cc reference/blocks.cc reference/drawings.cc reference/exits.cc
  reference/guidance.cc reference/management.cc reference/parts.cc reference/patterns.cc
  reference/pictures.cc reference/release.cc reference/route_frame.cc)
target_link_libraries(kiwicheck_fuzz_decoder PUBLIC kiwicheck_mutation kiwicheck_corpus)
set(harness kiwicheck_fuzz_decoder kiwicheck_mutation)

if(NOT KIWICHECK_DECODER_ONLY)
  add_library(kiwicheck_fuzz STATIC
    container_target.cc explanation_oracles.cc inspect_targets.cc known_layouts.cc
    layouts_target.cc pages_targets.cc report_oracles.cc reports_target.cc requirement_target.cc
    settings_targets.cc succession.cc succession_targets.cc)
  target_link_libraries(kiwicheck_fuzz PUBLIC
    kiwicheck_fuzz_decoder kiwicheck_inspect kiwicheck_reports
    nlohmann_json::nlohmann_json third_party_pugixml)
  list(APPEND harness kiwicheck_fuzz)
endif()

if(NOT KIWICHECK_FUZZ_ENGINE)
  # Only so that the compiler's and clang-tidy's checks see these.
  add_library(kiwicheck_fuzz_entry OBJECT boundaries.cc entry.cc msan_strings.cc)
  target_compile_definitions(kiwicheck_fuzz_entry PRIVATE
    FUZZ_TARGET=FuzzRelease FUZZ_MOST_BYTES=1 FUZZ_FRAME=std::nullopt)
  return()
endif()

# The engine should be guided by the product's branches, not by the harness's.
foreach(library ${harness} kiwicheck_corpus)
  target_compile_options(${library} PRIVATE -fno-sanitize=fuzzer-no-link)
endforeach()

# Tracing comparisons helps to guess magic numbers, which only containers and settings have. Elsewhere
# it takes a fifth of the time.
if(KIWICHECK_FUZZ_UNTRACED)
  foreach(library decode rules engine inspect reports)
    if(TARGET kiwicheck_${library})
      target_compile_options(kiwicheck_${library} PRIVATE -fno-sanitize-coverage=trace-cmp)
    endif()
  endforeach()
endif()

separate_arguments(engine UNIX_COMMAND "${KIWICHECK_FUZZ_ENGINE}")

if(KIWICHECK_FUZZ_BOUNDARIES)
  add_library(kiwicheck_fuzz_boundaries OBJECT boundaries.cc)
  target_compile_options(kiwicheck_fuzz_boundaries PRIVATE -fno-sanitize=fuzzer-no-link)
  list(APPEND engine kiwicheck_fuzz_boundaries)
  foreach(hook cmp1 cmp2 cmp4 cmp8 const_cmp1 const_cmp2 const_cmp4 const_cmp8)
    list(APPEND engine -Wl,--wrap=__sanitizer_cov_trace_${hook})
  endforeach()
endif()

# A fourth argument turns the structure-aware mutator on.
function(kiwicheck_fuzzer name function library)
  add_executable(${name}_fuzzer entry.cc msan_strings.cc)
  file(STRINGS targets.txt row REGEX "^${name} ")
  string(REGEX MATCH "[0-9]+" longest "${row}")
  # Some seeds and regressions are longer than what an engine is asked to make.
  math(EXPR most "${longest} * 4")
  target_compile_definitions(${name}_fuzzer PRIVATE FUZZ_TARGET=${function} FUZZ_MOST_BYTES=${most})
  if(ARGN)
    target_compile_definitions(${name}_fuzzer PRIVATE FUZZ_FRAME=${ARGN})
  endif()
  target_link_libraries(${name}_fuzzer PRIVATE ${library} ${engine})
endfunction()

kiwicheck_fuzzer(guidance FuzzGuidance kiwicheck_fuzz_decoder kiwicheck::FrameKind::kGuidance)
kiwicheck_fuzzer(pattern FuzzPattern kiwicheck_fuzz_decoder kiwicheck::FrameKind::kPattern)
kiwicheck_fuzzer(parcel FuzzParcel kiwicheck_fuzz_decoder kiwicheck::FrameKind::kParcel)
kiwicheck_fuzzer(release FuzzRelease kiwicheck_fuzz_decoder std::nullopt)
kiwicheck_fuzzer(differential FuzzDifferential kiwicheck_fuzz_decoder std::nullopt)
kiwicheck_fuzzer(metamorphic FuzzMetamorphic kiwicheck_fuzz_decoder)
kiwicheck_fuzzer(roundtrip FuzzRoundtrip kiwicheck_fuzz_decoder)
if(NOT KIWICHECK_DECODER_ONLY)
  kiwicheck_fuzzer(reports FuzzReports kiwicheck_fuzz)
  kiwicheck_fuzzer(inspect FuzzInspect kiwicheck_fuzz std::nullopt)
  kiwicheck_fuzzer(advice FuzzAdvice kiwicheck_fuzz std::nullopt)
  kiwicheck_fuzzer(pages FuzzPages kiwicheck_fuzz std::nullopt)
  kiwicheck_fuzzer(diff FuzzDiff kiwicheck_fuzz std::nullopt)
  kiwicheck_fuzzer(gate FuzzGate kiwicheck_fuzz std::nullopt)
  kiwicheck_fuzzer(quarters FuzzQuarters kiwicheck_fuzz)
  kiwicheck_fuzzer(pictures FuzzPictures kiwicheck_fuzz kiwicheck::FrameKind::kPattern)
  kiwicheck_fuzzer(policy FuzzPolicy kiwicheck_fuzz)
  kiwicheck_fuzzer(baseline FuzzBaseline kiwicheck_fuzz)
  kiwicheck_fuzzer(container FuzzContainer kiwicheck_fuzz)
  kiwicheck_fuzzer(layouts FuzzLayouts kiwicheck_fuzz)
  kiwicheck_fuzzer(requirement FuzzRequirement kiwicheck_fuzz)
endif()
