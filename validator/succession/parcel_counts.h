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
#include "validator/succession/guidance_counts.h"

namespace kiwicheck {

struct ParcelCounts {
  // From what follows the word "parcel". Nothing if that is not well formed.
  static std::optional<ParcelCounts> Parse(std::string_view text, int format);
  std::string Line() const;
  // "level:0/parcel:8,6"
  std::string PathText() const;

  bool HasGuidance() const { return has.records + has.images > 0; }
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
  GuidanceCounts has = {};
  // Format 2 counts a parcel's parts together.
  std::optional<Place> part = {};
  Box share = {};  // The part's ground, from its slot's corner.
};

GroundIndex IndexOf(const std::vector<ParcelCounts>& parcels);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_PARCEL_COUNTS_H_
