// A second implementation of the rules about route guidance frames, for tests only. It is slow and
// plain, and includes nothing of the product. All numbers here are positions in the file or values
// as docs/format.md names them.

#ifndef KIWICHECK_FUZZ_REFERENCE_DATA_H_
#define KIWICHECK_FUZZ_REFERENCE_DATA_H_

#include <array>
#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <utility>

namespace reference {

using Number = int64_t;
// A start and an end, or an x and a y.
using Spot = std::array<Number, 2>;
// A rule's code, and the byte that its finding starts at.
using Findings = std::multiset<std::pair<std::string, Number>>;

struct Data {
  // Big-endian. Bytes past the end are zeros.
  Number At(Number at, int width) const {
    Number value = 0;
    for (Number i = at; i < at + width; ++i)
      value = value * 256 + (i < std::ssize(bytes) ? bytes[static_cast<size_t>(i)] : 0);
    return value;
  }
  bool IsZero(Number from, Number to) const {
    while (from < to && At(from, 1) == 0) ++from;
    return from == to;
  }

  bool IsPadding(Spot range) const {
    return range[1] - range[0] <= 3 && IsZero(range[0], range[1]);
  }

  std::span<const uint8_t> bytes;
};

// The data, and where its findings go.
struct Judge : Data {
  bool If(bool holds, const char* code, Number at) const {
    if (holds) findings->emplace(code, at);
    return holds;
  }

  Findings* findings;
};

inline Number Bits(Number value, int high, int low) { return value % (Number{2} << high) >> low; }

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_DATA_H_
