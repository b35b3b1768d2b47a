// How an oracle fails: as a crash, which every fuzzing engine notices.

#ifndef KIWICHECK_FUZZ_COMMON_REQUIRE_H_
#define KIWICHECK_FUZZ_COMMON_REQUIRE_H_

#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <span>
#include <string_view>

namespace kiwicheck::fuzz {

using Input = std::span<const uint8_t>;

inline void Require(bool holds, const char* claim) {
  if (holds) return;
  std::fprintf(stderr, "kiwicheck oracle failed: %s\n", claim);
  std::abort();
}

inline std::string_view TextOf(Input input) {
  return {reinterpret_cast<const char*>(input.data()), input.size()};
}

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_COMMON_REQUIRE_H_
