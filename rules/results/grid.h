// The grids that divide a level, and where on the earth its places lie.

#ifndef KIWICHECK_RULES_RESULTS_GRID_H_
#define KIWICHECK_RULES_RESULTS_GRID_H_

#include <cmath>
#include <cstdint>
#include <utility>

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

  friend bool operator==(const Grid&, const Grid&) = default;
};

// For arithmetic that may leave the grid.
inline Place PlaceOf(GridPosition at) { return {at.column, at.row}; }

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

// The sides of one unit of a level, in metres.
struct UnitSize {
  double MetresOf(Place way) const {
    const double across = static_cast<double>(way.x) * east;
    const double up = static_cast<double>(way.y) * north;
    return std::sqrt(across * across + up * up);
  }

  double east = 1;
  double north = 1;
};

struct LevelGeometry {
  // The slots of the whole level.
  int64_t columns() const { return int64_t{block_sets.columns} * blocks.columns * parcels.columns; }
  int64_t rows() const { return int64_t{block_sets.rows} * blocks.rows * parcels.rows; }
  bool HasSlot(Place slot) const { return Box{{}, {columns(), rows()}}.Holds(slot); }

  // The first slot of a block.
  GridPosition SlotOf(uint32_t set, uint32_t block) const {
    return parcels.Within(blocks.Within(block_sets.PositionOf(set), block), 0);
  }
  // The numbers of the block set and of the block that hold a slot.
  std::pair<uint32_t, uint32_t> BlockAt(GridPosition slot) const {
    const GridPosition block = parcels.OuterOf(slot);
    return {block_sets.IndexOf(blocks.OuterOf(block)), blocks.IndexOf(block)};
  }

  Position PositionOf(Place place) const {
    Position position =
        area.At(static_cast<double>(place.x) / static_cast<double>(columns() * Place::kSlot),
                static_cast<double>(place.y) / static_cast<double>(rows() * Place::kSlot));
    position.of_node = true;
    return position;
  }
  Position CentreOf(const Box& box) const {
    Position position = PositionOf(box.centre());
    position.of_node = false;
    return position;
  }

  UnitSize UnitAt(Place place) const {
    const auto degrees = [](int64_t side, int64_t slots) {
      return static_cast<double>(std::abs(side)) / Area::kDegree /
             static_cast<double>(slots * Place::kSlot);
    };
    return {degrees(area.width(), columns()) * MetresPerDegreeEast(PositionOf(place).latitude),
            degrees(area.height(), rows()) * kMetresPerDegree};
  }

  friend bool operator==(const LevelGeometry&, const LevelGeometry&) = default;

  int32_t number = 0;
  Area area;        // All levels of a release have the same area.
  Grid block_sets;  // In the level.
  Grid blocks;      // In a block set.
  Grid parcels;     // In a block.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_GRID_H_
