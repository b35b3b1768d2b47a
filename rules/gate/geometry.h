// How a release's area and grids lay its places on the earth, and which place of one release is
// which of another.
#ifndef KIWICHECK_RULES_GATE_GEOMETRY_H_
#define KIWICHECK_RULES_GATE_GEOMETRY_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/results/position.h"

namespace kiwicheck {

// Each grid is its columns and rows.
struct LevelGrids {
  Place slots() const { return {sets.x * blocks.x * parcels.x, sets.y * blocks.y * parcels.y}; }
  // The first slot of a block.
  Place SlotOf(int64_t set, int64_t block) const;
  // The numbers of the block set and of the block that hold a slot.
  std::pair<int64_t, int64_t> BlockAt(Place slot) const;
  friend bool operator==(const LevelGrids&, const LevelGrids&) = default;

  int32_t number = 0;
  Place sets;
  Place blocks;
  Place parcels;
};

struct Geometry {
  // Without levels if the text is not one that Identity() gives, as for a lone frame.
  static Geometry Of(std::string_view identity);
  // "area:35.000000,139.000000,36.000000,140.000000 grids:0:2x2/2x2/4x4". Baselines store it.
  std::string Identity() const;

  // Null if there is no such level.
  const LevelGrids* Find(int32_t level) const;
  Position PositionOf(const LevelGrids& level, Place place) const;
  // The sides of one unit at a place: east, then north.
  std::pair<double, double> MetresOfUnit(const LevelGrids& level, Place place) const;
  // The share of the smaller area that both cover.
  double Overlap(const Geometry& other) const;

  Area area;
  std::vector<LevelGrids> levels;
};

// From the coordinates of one release to those of another. A level that one of them lacks keeps its
// coordinates.
class Translation {
 public:
  Translation() = default;
  Translation(const Geometry& from, const Geometry& to);

  bool changes_nothing() const { return levels_.empty(); }
  Place Of(int32_t level, Place place) const;
  Box Of(int32_t level, const Box& box) const { return {Of(level, box.low), Of(level, box.high)}; }
  NodeSite Of(int32_t level, const NodeSite& site) const;
  // Nothing unless a slot has exactly that ground there.
  std::optional<Place> SlotOf(int32_t level, Place slot) const;
  // The same for a block, by the numbers of its block set and of itself.
  std::optional<std::pair<int64_t, int64_t>> BlockOf(int32_t level, int64_t set,
                                                     int64_t block) const;

 private:
  struct Axis {
    int64_t Of(int64_t at) const;

    long double scale = 1;
    long double shift = 0;
  };
  struct Level {
    LevelGrids from;
    LevelGrids to;
    Axis x;
    Axis y;
  };

  const Level* Find(int32_t level) const;

  std::vector<Level> levels_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_GEOMETRY_H_
