// A release is checked in two passes. The first walks the management data and makes this plan. The
// second checks each planned frame by itself, so it can run on any number of threads.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_PLAN_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_PLAN_H_

#include <array>
#include <cstdint>
#include <deque>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <tuple>
#include <vector>

#include "rules/results/finding.h"
#include "rules/results/grid.h"
#include "rules/results/path.h"
#include "validator/decode/core/grid.h"
#include "validator/decode/release/route_frame.h"

namespace kiwicheck {

struct Sectors {
  uint64_t logical = 0;
  uint64_t physical = 0;

  // Bits 7-6 of an address are the disc's side and layer.
  uint64_t OffsetOf(uint32_t address) const {
    return (address >> 8) * physical + (address & 63) * logical;
  }
};

struct Level : LevelGeometry {
  // The grid of a parcel record with this division type. Type 0 is a block's own grid.
  const Grid& GridOf(uint32_t division) const {
    return division == 0 ? parcels : divisions[division - 1];
  }

  SubframeCounts subframes;
  std::vector<uint16_t> display_classes;
  uint64_t connection_size = 0;
  std::array<Grid, 3> divisions;
};

struct PlannedFrame {
  Ground ground() const { return {id.level_number, id.part ? share : BoxOf(id.parcel, slots)}; }

  // If not, it stands for a parcel that has only roads. The plan has none of those.
  bool has_guidance() const { return bytes.length > 0; }

  Location bytes;
  Location named_at;
  Location map;  // The map frame that it goes with. Its length is 0 if there is not exactly one.
  ParcelId id;
  std::optional<GridPosition> slot;  // In the block, if a guidance list names the frame.
  Grid slots;                        // How far the slots that name it reach from the first.
  Box share;                         // For a part: the ground of the shares that name it.
  uint32_t map_division = 0;         // The division type, if the map frame is a part.
  bool map_sought = false;
  bool overlapped = false;
};

// A level's index, and the column and row of a block or a block set in it.
using GridKey = std::tuple<uint32_t, uint32_t, uint32_t>;

// A block's list of map frames.
struct MapList {
  Location slots;
  uint64_t slot_size = 0;  // 0 if the list is not known.
  Location buffer;         // The block's bytes, where the records of its divided parcels lie.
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
  // Exits may have this many times as much read again, since a parcel has many neighbours.
  uint64_t neighbour_factor = 16;
  // Distinct tables, blocks, guidance frames, file names and lost extents, which all take memory.
  uint64_t most_extents = 2'000'000;
  // Stops at the level records, which tell what release it is.
  bool levels_only = false;
};

enum class WalkEnd : uint8_t { kDone, kReadFailed, kTooMuchOverlap, kTooManyExtents };

// Where a fault may hide guidance from the walk.
struct Hidden {
  bool everything = false;
  std::set<uint32_t> levels;
  std::set<GridKey> sets;
  std::set<GridKey> blocks;
  std::set<GridKey> parcels;

  void Add(const ParcelId& id) { parcels.insert({id.level, id.parcel.column, id.parcel.row}); }
  bool Holds(uint32_t index, const Level& level, GridPosition parcel) const {
    const GridPosition block = level.parcels.OuterOf(parcel);
    const GridPosition set = level.blocks.OuterOf(block);
    return everything || levels.contains(index) || sets.contains({index, set.column, set.row}) ||
           blocks.contains({index, block.column, block.row}) ||
           parcels.contains({index, parcel.column, parcel.row});
  }
};

struct ReleasePlan {
  WalkEnd end = WalkEnd::kDone;
  ReleaseIdentity identity;
  uint32_t parcel_file = 0;  // The one with the parcel management frame.
  Sectors sectors;

  std::vector<Level> levels;
  std::deque<PlannedFrame> frames;  // In the order of their bytes.

  Hidden hidden;

  // What it takes to find the map frame of any slot. A block that is in neither has no map list.
  std::map<GridKey, MapList> map_lists;
  std::set<GridKey> unread_sets;
  std::map<std::string, std::optional<uint32_t>> named_files;  // By upper-case name.
  // The most that Tally::neighbour_bytes may reach.
  uint64_t neighbour_budget = 0;

  // False if the area is impossible, and for a lone frame.
  bool HasPositions() const { return !levels.empty() && levels[0].area.IsPossible(); }
  const Level& LevelOf(const ParcelId& id) const { return levels[id.level]; }
  // The centre of the frame's slots, also if the frame is a part's.
  Position CentreOf(const PlannedFrame& frame) const {
    return LevelOf(frame.id).CentreOf(BoxOf(frame.id.parcel, frame.slots));
  }
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_PLAN_H_
