// The grids that divide a level, and the path of a parcel in them.

#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_GRID_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_GRID_H_

#include <cstdint>
#include <optional>

#include "rules/results/path.h"
#include "rules/results/position.h"

namespace kiwicheck {

struct GridPosition {
  uint32_t column = 0;
  uint32_t row = 0;
  friend bool operator==(const GridPosition&, const GridPosition&) = default;
};

struct Grid {
  uint32_t columns = 1;
  uint32_t rows = 1;

  uint32_t size() const { return columns * rows; }
  // Grids are stored row by row from the south-west.
  GridPosition PositionOf(uint32_t index) const { return {index % columns, index / columns}; }
  // The position of cell `index` in the level, given that of the grid among its like.
  GridPosition Within(GridPosition outer, uint32_t index) const {
    const GridPosition inner = PositionOf(index);
    return {outer.column * columns + inner.column, outer.row * rows + inner.row};
  }
  // The two halves of Within(), undone.
  GridPosition OuterOf(GridPosition at) const { return {at.column / columns, at.row / rows}; }
  uint32_t IndexOf(GridPosition at) const { return at.row % rows * columns + at.column % columns; }
};

inline Place CornerOf(GridPosition slot) {
  return {slot.column * Place::kSlot, slot.row * Place::kSlot};
}

// For a place that is not south or west of its level.
inline GridPosition SlotAt(Place place) {
  return {static_cast<uint32_t>(place.x / Place::kSlot),
          static_cast<uint32_t>(place.y / Place::kSlot)};
}

// The ground of some slots, from the south-west one.
inline Box BoxOf(GridPosition first, Grid slots) {
  return {CornerOf(first), CornerOf({first.column + slots.columns, first.row + slots.rows})};
}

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
