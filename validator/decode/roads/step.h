// One step of an exit: whether a connected node follows from the node before it (readings 16 to
// 18). It decides, and reports nothing.
#ifndef KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_
#define KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_

#include <array>
#include <cstdint>
#include <optional>

#include "validator/decode/roads/network.h"

namespace kiwicheck {

// How a stop of an exit fits the roads.
enum class Fit : uint8_t {
  kNoRoads,
  kNotReached,  // The walk ended at an earlier stop.
  kNoNode,      // The node, the identification or the direction is invalid.
  kRunsOff,     // The exit as a whole leaves its last node where no road goes on.
  // Outcomes of an exit's start.
  kPastRing,
  kRingLeaves,
  kBadPointer,
  // Outcomes of a step, from worst to best. Where a seam leaves a choice of parcels, the best
  // counts.
  kOffBorder,
  kVoid,
  kDangling,
  kElsewhere,
  kUnopened,
  kUnreadable,
  kOwnScale,
  kTooFar,
  kSkips,
  kFollows,
};

// The ways in which an exit may start: in a header, 00 means either way, as 11 does.
inline uint8_t WaysOf(uint32_t header_direction) {
  using namespace direction;
  static constexpr std::array<uint8_t, 4> kWays = {kBoth, kForward, kBackward, kBoth};
  return kWays[header_direction];
}

// The start of an exit, or one of its connected nodes, on the roads. It has no parcel if no parcel
// with roads is known for the node.
struct Stop : RoadNode {
  void Set(const RoadNode& node, uint32_t allowed_ways, Fit how) {
    Assign(node);
    ways = static_cast<uint8_t>(allowed_ways);
    way = direction::kNone;
    fit = how;
  }
  // Whether the walk came here and goes on. Then the node is open.
  bool holds() const { return fit >= Fit::kSkips; }
  TravelledLink link_out() const { return LinkOut(way); }
  // The next node in that direction, if the exit may go that way.
  std::optional<RoadNode> Onward(uint32_t towards) const {
    return (ways & towards) != 0 ? Next(towards) : std::nullopt;
  }

  uint8_t ways = direction::kNone;  // In which the exit may go on.
  // The direction of the link by which the exit leaves, if it holds. It is kNone if the exit stays
  // at one place or ends, and if the roads do not tell which link it takes.
  uint8_t way = direction::kNone;
  Fit fit = Fit::kNotReached;
};

inline constexpr uint32_t kStays = 4;  // A move beside `direction::kForward` and `kBackward`.

// Reading 17: the node after a stop lies at the stop's own place, or at the next node's in one of
// the stop's `ways`. Returns a bit for each of these moves whose place `is_there` accepts.
template <typename IsThere>
[[gnu::always_inline]] inline uint32_t MovesTo(NodesAround around, uint32_t ways,
                                               IsThere is_there) {
  return (uint32_t{is_there(around[0].place)} * direction::kBackward +
          uint32_t{is_there(around[1].place)} * kStays +
          uint32_t{is_there(around[2].place)} * direction::kForward) &
         (ways | kStays);
}

// A step travels a link if just one move leads to its node, and that move is forward or backward.
inline uint8_t WayOf(uint32_t moves) {
  static constexpr std::array<uint8_t, size_t{2} * kStays> kWays = {
      direction::kNone, direction::kForward, direction::kBackward};
  return kWays[moves];
}

// How a connected node fits after a stop.
struct Arrival {
  RoadNode node = {};
  Fit fit = Fit::kNoNode;
  uint8_t way = direction::kNone;  // By which the step leaves that stop.
};

// To a node of any parcel.
Arrival StepTo(const Stop& from, const RoadNode& to);

// For an open node that does not follow: the direction in which it would, or kNone.
uint32_t WayThatFits(Stop from, const RoadNode& to);

// Into the parcel that `word`, a connected node's information, names as seen from `base`: `base`
// itself if it is not marked outside.
Arrival StepAcross(RoadNetwork& network, const ClassReading& classes, const Stop& from,
                   uint32_t word, const RoadParcel& base);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_
