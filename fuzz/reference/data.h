// A second implementation of the rules about a release, for tests only. It is slow and
// plain, and includes nothing of the product. All numbers here are positions in the file or values
// as docs/format.md names them.

#ifndef KIWICHECK_FUZZ_REFERENCE_DATA_H_
#define KIWICHECK_FUZZ_REFERENCE_DATA_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>

namespace reference {

using Number = int64_t;
// A start and an end, or an x and a y.
using Spot = std::array<Number, 2>;
// A rule's code, and the byte that its finding starts at.
using Findings = std::multiset<std::pair<std::string, Number>>;
// How often each rule was tried. One code can stand under several pointers.
using Tries = std::map<const char*, Number>;

// What a policy can choose about a route guidance frame.
struct Readings {
  std::string order = "gshp";  // Guidance, strings, shapes, pattern; o for any other.
  bool tables_from_record = false;
  bool images_from_pattern = false;
  Number two_byte_segments = 2;
  bool fixed_header = false;
  bool outside_of_record = false;
  std::string extended_order = {};
  std::array<Number, 4> one_way_codes = {0, 1, 2, 3};  // What each stored code stands for.
  std::map<std::string, Number> own_bits = {};
};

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

  // The byte that a sector address stands for.
  Number Address(Number at) const {
    return At(at, 3) * At(474, 2) + At(at + 3, 1) % 64 * At(472, 2);
  }
  // The start and end that an address and the size after it stand for.
  Spot Stored(Number at) const { return {Address(at), Address(at) + At(at + 4, 2) * At(472, 2)}; }
  // The width of a slot in the parcel record at `at`; 0 if its list type is unknown.
  Number SlotWidth(Number at) const {
    switch (At(at + 1, 1)) {
      case 0: return 6;
      case 1:
      case 2: return 8;
      case 100: return 18;
      default: return 0;
    }
  }

  // For the parcel management frame at `at`.
  bool IsPossibleArea(Number at) const {
    const auto latitude = [this](Number edge) {
      return At(edge, 3) % 0x800000 * (At(edge, 1) >= 128 ? -1 : 1);
    };
    const Number pole = Number{90} * 3600 * 8;
    return -pole <= latitude(at + 11) && latitude(at + 11) < latitude(at + 8) &&
           latitude(at + 8) <= pole;
  }
  // The size of the grid whose rows and columns are stored at `at`.
  Spot Grid(Number at) const { return {At(at + 1, 1) + 1, At(at, 1) + 1}; }
  Number Cells(Number at) const { return Grid(at)[0] * Grid(at)[1]; }
  // Where its cell of this number lies, if the grid fills the cell `outer` of another.
  Spot Cell(Number at, Spot outer, Number number) const {
    const Spot grid = Grid(at);
    return {outer[0] * grid[0] + number % grid[0], outer[1] * grid[1] + number / grid[0]};
  }

  std::span<const uint8_t> bytes;
};

// The data, and where its findings go.
struct Judge : Data {
  bool If(bool holds, const char* code, Number at) const {
    ++(*tries)[code];
    if (holds) findings->emplace(code, at);
    return holds;
  }
  // `bits` are the reserved bits of a word, in their places.
  bool IfReserved(Number bits, const char* code, Number at) const {
    const auto own = readings->own_bits.find(code);
    return If((bits & ~(own == readings->own_bits.end() ? 0 : own->second)) != 0, code, at);
  }

  bool FoundOnly(const std::set<std::string>& codes) const {
    return std::ranges::all_of(*findings,
                               [&codes](const auto& one) { return codes.contains(one.first); });
  }

  Findings* findings;
  Tries* tries;
  const Readings* readings;
};

// What judging some data gives.
struct Verdict {
  Judge On(const Data& data, const Readings& readings) {
    return {data, &findings, &tries, &readings};
  }
  std::map<std::string_view, Number> TriesByCode() const {
    std::map<std::string_view, Number> counts;
    for (const auto& [code, times] : tries) counts[code] += times;
    return counts;
  }

  Findings findings;
  Tries tries;
};

inline Number Bits(Number value, int high, int low) { return value % (Number{2} << high) >> low; }

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_DATA_H_
