// How much guidance a parcel or a part has, and the line of a baseline that says so.
#ifndef KIWICHECK_VALIDATOR_SUCCESSION_PARCEL_COUNTS_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_PARCEL_COUNTS_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "rules/results/position.h"
#include "rules/results/spatial_index.h"

namespace kiwicheck {

struct ParcelCounts {
  // From what follows the word "parcel". Nothing if that is not well formed.
  static std::optional<ParcelCounts> Parse(std::string_view text);
  std::string Line() const;
  // "level:0/parcel:8,6"
  std::string PathText() const;

  bool HasGuidance() const { return records + images > 0; }
  Ground ground() const;
  // What parcels are sorted by. No two of a release have the same.
  auto where() const {
    return std::tuple(level, row, column, part.value_or(Place{-1, -1}).y,
                      part.value_or(Place{-1, -1}).x);
  }
  friend bool operator==(const ParcelCounts&, const ParcelCounts&) = default;

  int32_t level = 0;
  uint32_t column = 0;  // The column of the parcel's first slot.
  uint32_t row = 0;
  uint32_t columns = 1;
  uint32_t rows = 1;
  uint32_t records = 0;  // Live ones.
  uint32_t names = 0;
  uint32_t images = 0;
  // Format 2 has none of the rest, and counts a parcel's parts together.
  uint32_t points = 0;
  uint32_t nodes = 0;
  uint32_t exits = 0;  // The exits that were followed to their end.
  std::optional<Place> part = {};
  Box share = {};  // The part's ground, from its slot's corner.
};

struct CountKind {
  const char* label;  // In a baseline.
  const char* step;   // In the path of a finding.
  const char* noun;
  uint32_t ParcelCounts::* member;
};

inline constexpr auto kCountKinds = std::to_array<CountKind>(
    {{"records=", "count:records", "live record", &ParcelCounts::records},
     {"names=", "count:toward-names", "toward name", &ParcelCounts::names},
     {"images=", "count:images", "image", &ParcelCounts::images},
     {"points=", "count:guidance-points", "guidance point", &ParcelCounts::points},
     {"nodes=", "count:connected-nodes", "connected node", &ParcelCounts::nodes},
     {"exits=", "count:followed-exits", "followed exit", &ParcelCounts::exits}});

GroundIndex IndexOf(const std::vector<ParcelCounts>& parcels);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_PARCEL_COUNTS_H_
