// A release's levels, and which place of one release is which of another.
#ifndef KIWICHECK_VALIDATOR_SUCCESSION_GEOMETRY_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_GEOMETRY_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/results/grid.h"
#include "rules/results/position.h"

namespace kiwicheck {

struct Geometry {
  static constexpr size_t kMostLevels = 64;  // A level's number has 6 bits.

  // From the identity that a baseline stores. Without levels if that is not what Identity() gives,
  // as for a lone frame.
  static Geometry Parse(std::string_view identity);
  // "area:35.000000,139.000000,36.000000,140.000000 grids:0:2x2/2x2/4x4". Baselines store it.
  std::string Identity() const;

  // Null if there is no such level.
  const LevelGeometry* Find(int32_t level) const;

  // The share of the smaller area that both cover.
  double Overlap(const Geometry& other) const;

  Area area() const { return levels.empty() ? Area() : levels[0].area; }

  std::vector<LevelGeometry> levels;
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
  Ground Of(const Ground& ground) const { return {ground.level, Of(ground.level, ground.box)}; }
  NodeSite Of(int32_t level, const NodeSite& site) const;
  // Nothing unless a slot has exactly that ground there.
  std::optional<Place> SlotOf(int32_t level, Place slot) const;
  // The same for a block, by the numbers of its block set and of itself.
  std::optional<std::pair<uint32_t, uint32_t>> BlockOf(int32_t level, uint32_t set,
                                                       uint32_t block) const;

 private:
  struct Axis {
    int64_t Of(int64_t at) const;

    long double scale = 1;
    long double shift = 0;
  };
  struct Level {
    LevelGeometry from;
    LevelGeometry to;
    Axis x;
    Axis y;
  };

  const Level* Find(int32_t level) const;

  std::vector<Level> levels_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_GEOMETRY_H_
