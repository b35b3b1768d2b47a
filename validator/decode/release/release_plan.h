// A release is checked in two passes. The first walks the management data and makes this plan. The
// second checks each planned frame by itself, so it can run on any number of threads.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_PLAN_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_PLAN_H_

#include <cstdint>
#include <deque>
#include <optional>
#include <string>
#include <vector>

#include "rules/results/finding.h"
#include "rules/results/path.h"
#include "validator/decode/release/route_frame.h"

namespace kiwicheck {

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
};

struct Level {
  int32_t number = 0;
  SubframeCounts subframes;
  std::vector<uint16_t> display_classes;
};

// A parcel, or one part of a divided parcel.
struct Place {
  uint32_t level = 0;  // An index into the plan's levels.
  GridPosition parcel;
  std::optional<GridPosition> part;
};

class PlacePath {
 public:
  PlacePath(const std::vector<Level>& levels, const Place& place)
      : level_(kRootPath, "level", levels[place.level].number),
        parcel_(level_, Step::Pair("parcel", place.parcel.column, place.parcel.row)),
        part_(parcel_,
              place.part ? Step::Pair("part", place.part->column, place.part->row) : Step{}) {}
  PlacePath(const PlacePath&) = delete;
  PlacePath& operator=(const PlacePath&) = delete;

  const Path& get() const { return part_; }

 private:
  Path level_;
  Path parcel_;
  Path part_;
};

// What a map frame's first sub-frame entry says.
struct RoadEntry {
  enum class State : uint8_t { kPresent, kAbsent, kEntryOutside, kFrameOutside };
  State state = State::kAbsent;
  uint32_t map_size = 0;
  Location field;
  Location frame;  // For kFrameOutside its offset counts from the map frame's start.
};

struct PlannedFrame {
  Location bytes;
  Location named_at;
  Place place;
  std::optional<GridPosition> slot;  // In the block, if a guidance list names the frame.
  uint32_t map_frames = 0;           // Those whose header names it.
  bool overlapped = false;
  RoadEntry roads;  // Of the first of them.
};

struct ReleaseIdentity {
  std::string format_version;
  std::string data_version;
  std::string title;
  std::string media_version;
};

struct WalkLimits {
  // The walk is refused if it would read more than both of these.
  uint64_t read_factor = 8;
  uint64_t read_floor = uint64_t{64} << 20;
  // Distinct tables, blocks, guidance frames, file names and lost extents, which all take memory.
  uint64_t most_extents = 2'000'000;
};

enum class WalkEnd : uint8_t { kDone, kReadFailed, kTooMuchOverlap, kTooManyExtents };

struct ReleasePlan {
  WalkEnd end = WalkEnd::kDone;
  ReleaseIdentity identity;
  uint32_t parcel_file = 0;  // The one with the parcel management frame.
  std::vector<Level> levels;
  std::deque<PlannedFrame> frames;  // In the order of their bytes.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_PLAN_H_
