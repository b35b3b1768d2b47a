# A build spends much of its time on the same few headers. The lint does without this, so it still
# notices a missing #include.
set(standard <algorithm> <array> <charconv> <cmath> <deque> <functional> <map> <memory> <numeric>
  <optional> <set> <span> <string> <vector>)
foreach(target rules decode corpus fuzz_decoder)
  target_precompile_headers(kiwicheck_${target} PRIVATE ${standard})
endforeach()
foreach(target kiwicheck kiwicheck_gate kiwicheck_input kiwicheck_engine kiwicheck_inspect
    kiwicheck_reports)
  target_precompile_headers(${target} PRIVATE ${standard} <absl/container/btree_map.h>
    <absl/status/statusor.h> <absl/strings/str_format.h> <absl/time/civil_time.h> <re2/re2.h>)
endforeach()
target_precompile_headers(kiwicheck_reports PRIVATE <nlohmann/json.hpp>
  <rules/gate/result.h>)
# Given as a path, a header would lend the list its date, and an older build would not be renewed.
foreach(target kiwicheck kiwicheck_engine kiwicheck_inspect)
  target_precompile_headers(${target} PRIVATE <rules/gate/gate.h>
    <validator/decode/release/release.h>)
endforeach()
if(KIWICHECK_TESTS)
  foreach(target decoder_tests gate_tests engine_tests)
    target_precompile_headers(${target} PRIVATE ${standard} <filesystem> <fstream> <gtest/gtest.h>)
  endforeach()
endif()
