// Reads from the headers of containers. A read past the end gives zeros, which match no signature.

#ifndef KIWICHECK_VALIDATOR_INPUT_BYTES_H_
#define KIWICHECK_VALIDATOR_INPUT_BYTES_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <string_view>

namespace kiwicheck {

inline std::span<const uint8_t> Slice(std::span<const uint8_t> bytes, size_t at,
                                      size_t count = SIZE_MAX) {
  at = std::min(at, bytes.size());
  return bytes.subspan(at, std::min(count, bytes.size() - at));
}

inline uint32_t LittleAt(std::span<const uint8_t> bytes, size_t at, size_t width) {
  uint32_t value = 0;
  int shift = 0;
  for (const uint32_t byte : Slice(bytes, at, width)) {
    value |= byte << shift;
    shift += 8;
  }
  return value;
}

inline bool HasText(std::span<const uint8_t> bytes, size_t at, std::string_view text) {
  return std::ranges::equal(Slice(bytes, at, text.size()), text,
                            [](uint8_t a, char b) { return a == static_cast<uint8_t>(b); });
}

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_BYTES_H_
