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

struct Level {
  // Of the whole level.
  int64_t columns() const {
    return int64_t{block_sets.columns} * blocks.columns * parcels[0].columns;
  }
  int64_t rows() const { return int64_t{block_sets.rows} * blocks.rows * parcels[0].rows; }

  int32_t number = 0;
  SubframeCounts subframes;
  std::vector<uint16_t> display_classes;
  uint64_t connection_size = 0;
  Grid block_sets;
  Grid blocks;
  std::array<Grid, 4> parcels;  // For division types 0 to 3.
};

struct PlannedFrame {
  Box ground() const { return id.part ? share : BoxOf(id.parcel, slots); }

  Location bytes;
  Location named_at;
  Location map;  // The map frame that it goes with. Its length is 0 if there is not exactly one.
  ParcelId id;
  std::optional<GridPosition> slot;  // In the block, if a guidance list names the frame.
  Grid slots;                        // How far the slots that name it reach from the first.
  Box share;                         // Of a part: the ground of the shares that name it.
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
  Location buffer;         // Of the block, where the records of its divided parcels lie.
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
    const GridPosition block = level.parcels[0].OuterOf(parcel);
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
  Area area;
  std::vector<Level> levels;
  std::deque<PlannedFrame> frames;  // In the order of their bytes.

  Hidden hidden;

  // What it takes to find the map frame of any slot. A block that is in neither has no map list.
  std::map<GridKey, MapList> map_lists;
  std::set<GridKey> unread_sets;
  std::map<std::string, std::optional<uint32_t>> named_files;  // By upper-case name.
  // The most that Tally::neighbour_bytes may reach.
  uint64_t neighbour_budget = 0;

  // Of a point in a level, in slots from its south-west corner.
  Position PositionOf(const Level& level, double column, double row) const {
    return area.At(column / static_cast<double>(level.columns()),
                   row / static_cast<double>(level.rows()));
  }
  Position PositionOf(const Level& level, Place place) const {
    Position position = PositionOf(level, static_cast<double>(place.x) / Place::kSlot,
                                   static_cast<double>(place.y) / Place::kSlot);
    position.of_node = true;
    return position;
  }
  // Of these slots, from the south-west one.
  Position CentreOf(const Level& level, GridPosition first, Grid slots) const {
    return PositionOf(level, first.column + slots.columns / 2.0, first.row + slots.rows / 2.0);
  }
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_PLAN_H_
