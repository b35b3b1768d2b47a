// The shares of a divided parcel, and the path of a parcel or a part.

#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_GRID_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_GRID_H_

#include <cstdint>
#include <optional>

#include "rules/results/grid.h"
#include "rules/results/path.h"
#include "rules/results/position.h"

namespace kiwicheck {

// Reading 19: the ground of some shares of a divided slot, from the south-west one.
inline Box ShareOf(GridPosition slot, Grid division, GridPosition first, Grid shares = {}) {
  const auto corner = [&](uint32_t column, uint32_t row) {
    return CornerOf(slot) +
           Place{column * Place::kSlot / division.columns, row * Place::kSlot / division.rows};
  };
  return {corner(first.column, first.row),
          corner(first.column + shares.columns, first.row + shares.rows)};
}

// The share of a divided slot that holds a place of that slot.
inline GridPosition ShareAt(Place place, Grid division) {
  const auto along = [](int64_t at, uint32_t shares) {
    return static_cast<uint32_t>(((at % Place::kSlot + 1) * shares - 1) / Place::kSlot);
  };
  return {along(place.x, division.columns), along(place.y, division.rows)};
}

// A parcel, or one part of a divided parcel.
struct ParcelId {
  uint32_t level = 0;  // An index into the release's levels.
  int32_t level_number = 0;
  GridPosition parcel;
  std::optional<GridPosition> part;
};

class ParcelPath {
 public:
  explicit ParcelPath(const ParcelId& id)
      : level_(kRootPath, "level", id.level_number),
        parcel_(level_, Step::Pair("parcel", id.parcel.column, id.parcel.row)),
        part_(parcel_, id.part ? Step::Pair("part", id.part->column, id.part->row) : Step{}) {}
  ParcelPath(const ParcelPath&) = delete;
  ParcelPath& operator=(const ParcelPath&) = delete;

  const Path& get() const { return part_; }

 private:
  Path level_;
  Path parcel_;
  Path part_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_CORE_GRID_H_
