// A second implementation of the guidance and exit rules, for tests only. It is slow and plain, and
// includes nothing of the product. All numbers here are positions in the file or values as
// docs/format.md names them.

#ifndef KIWICHECK_FUZZ_REFERENCE_DATA_H_
#define KIWICHECK_FUZZ_REFERENCE_DATA_H_

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <utility>

namespace reference {

using Number = int64_t;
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

  std::span<const uint8_t> bytes;
};

inline Number Bits(Number value, int high, int low) { return value % (Number{2} << high) >> low; }

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_DATA_H_
