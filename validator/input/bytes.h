// Reads from the headers of containers. A read past the end gives zeros, which match no signature.

#ifndef KIWICHECK_VALIDATOR_INPUT_BYTES_H_
#define KIWICHECK_VALIDATOR_INPUT_BYTES_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <string>
#include <string_view>

#include "rules/support/text.h"

namespace kiwicheck {

using Bytes = std::span<const uint8_t>;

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

inline uint64_t Little64At(Bytes bytes, size_t at) {
  return uint64_t{LittleAt(bytes, at + 4, 4)} << 32 | LittleAt(bytes, at, 4);
}

inline bool IsAllZero(Bytes bytes) {
  return bytes.empty() ||
         (bytes[0] == 0 && std::equal(bytes.begin() + 1, bytes.end(), bytes.begin()));
}

inline bool HasText(std::span<const uint8_t> bytes, size_t at, std::string_view text) {
  return std::ranges::equal(Slice(bytes, at, text.size()), text,
                            [](uint8_t a, char b) { return a == static_cast<uint8_t>(b); });
}

// As UTF-8. Half a surrogate pair stays a character of its own.
inline std::string FromUtf16(std::span<const uint8_t> bytes, bool big_endian) {
  const auto unit = [&](size_t at) {
    return LittleAt(bytes, at, 1) << (big_endian ? 8 : 0) | LittleAt(bytes, at + 1, 1)
                                                                << (big_endian ? 0 : 8);
  };
  std::string text;
  for (size_t at = 0; at + 2 <= bytes.size(); at += 2) {
    uint32_t c = unit(at);
    if (c >> 10 == 0x36 && unit(at + 2) >> 10 == 0x37) {
      at += 2;
      c = 0x10000 + ((c & 0x3FF) << 10 | (unit(at) & 0x3FF));
    }
    AppendUtf8(text, c);
  }
  return text;
}

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_BYTES_H_
