// Makes libFuzzer keep an input that brings the two sides of a comparison to be equal, or one
// apart. Such an input shows a bound that is off by one, and need not take any new branch.
//
// The `boundaries` preset links the compiler's comparison hooks through these.

#include <array>
#include <cstddef>
#include <cstdint>

namespace {

constexpr size_t kSites = 1 << 16;
[[gnu::used, gnu::section("__libfuzzer_extra_counters")]] std::array<uint8_t, kSites * 3> counters;

void Note(const void* site, uint64_t a, uint64_t b) {
  // From a fixed address, so that each process numbers the sites alike.
  const uintptr_t offset =
      reinterpret_cast<uintptr_t>(site) - reinterpret_cast<uintptr_t>(&counters);
  if (const uint64_t side = a - b + 1; side < 3) counters[offset / 8 % kSites * 3 + side] = 1;
}

}  // namespace

#define KIWI_WRAP(hook, Number)                                             \
  extern "C" void __wrap___sanitizer_cov_trace_##hook(Number a, Number b) { \
    Note(__builtin_return_address(0), a, b);                                \
  }
KIWI_WRAP(cmp1, uint8_t)
KIWI_WRAP(cmp2, uint16_t)
KIWI_WRAP(cmp4, uint32_t)
KIWI_WRAP(cmp8, uint64_t)
KIWI_WRAP(const_cmp1, uint8_t)
KIWI_WRAP(const_cmp2, uint16_t)
KIWI_WRAP(const_cmp4, uint32_t)
KIWI_WRAP(const_cmp8, uint64_t)
