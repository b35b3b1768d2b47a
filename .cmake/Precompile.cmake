# A build spends much of its time on the same few headers. The lint does without this, so it still
# notices a missing #include.
set(standard <algorithm> <array> <charconv> <cmath> <deque> <functional> <map> <memory> <numeric>
  <optional> <set> <span> <string> <vector>)
set(libraries ${standard} <absl/container/btree_map.h> <absl/status/statusor.h>
  <absl/strings/str_format.h> <absl/time/civil_time.h> <re2/re2.h>)
# Given as a path, a header would lend the list its date, and an older build would not be renewed.
set(decoder <rules/gate/gate.h> <validator/decode/release/release.h>)

# precompile(TARGET [SHARED_WITH TARGET...] HEADERS HEADER...). Targets that share need equal flags.
function(precompile target)
  cmake_parse_arguments(arg "" "" "SHARED_WITH;HEADERS" ${ARGN})
  target_precompile_headers(${target} PRIVATE ${arg_HEADERS})
  foreach(other ${arg_SHARED_WITH})
    target_precompile_headers(${other} REUSE_FROM ${target})
  endforeach()
endfunction()

precompile(kiwicheck_rules HEADERS ${standard})
precompile(kiwicheck_corpus SHARED_WITH kiwicheck_fuzz_decoder HEADERS ${standard})
precompile(kiwicheck_decode HEADERS ${standard})
precompile(kiwicheck_gate SHARED_WITH kiwicheck_input HEADERS ${libraries})
precompile(kiwicheck_engine SHARED_WITH kiwicheck_inspect HEADERS ${libraries} ${decoder})
precompile(kiwicheck HEADERS ${libraries} ${decoder})
precompile(kiwicheck_reports HEADERS ${libraries} <nlohmann/json.hpp> <rules/gate/result.h>)
if(KIWICHECK_TESTS)
  precompile(decoder_tests SHARED_WITH gate_tests engine_tests thread_tests
    HEADERS ${standard} <filesystem> <fstream> <gtest/gtest.h>)
endif()
