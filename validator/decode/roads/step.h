// One step of an exit: whether a connected node follows from the node before it (readings 16 to
// 18). It decides, and reports nothing.
#ifndef KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_
#define KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_

#include <algorithm>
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
  kRunsOff,     // Of an exit as a whole: it leaves its last node where no road goes on.
  // Of an exit's start.
  kPastRing,
  kRingLeaves,
  kBadPointer,
  // Of a step, from worst to best. Where a seam leaves a choice of parcels, the best counts.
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
inline uint16_t WaysOf(uint32_t header_direction) {
  using namespace direction;
  static constexpr std::array<uint16_t, 4> kWays = {kBoth, kForward, kBackward, kBoth};
  return kWays[header_direction];
}

// The start of an exit, or one of its connected nodes, on the roads.
struct Stop {
  void Set(const RoadNode& node, Fit how, uint32_t by_moves = 0) {
    parcel = node.parcel;
    link = node.link;
    number = node.number;
    fit = how;
    moves = static_cast<uint8_t>(by_moves);
  }
  RoadNode node() const { return {parcel, link, number}; }
  // Whether the walk came here and goes on. Then the node exists and is open.
  bool holds() const { return fit >= Fit::kSkips; }
  bool Allows(uint32_t way) const { return (ways & way) != 0; }
  std::optional<RoadNode> Next(uint32_t way) const {
    return Allows(way) ? node().Next(way) : std::nullopt;
  }

  const RoadParcel* parcel = nullptr;  // Null if no parcel with roads is known for the node.
  LinkString* link = nullptr;
  uint32_t number = 0;
  uint16_t ways = direction::kNone;  // In which the exit may go on.
  Fit fit = Fit::kNotReached;
  uint8_t moves = 0;  // If it follows the stop before it: how, as MovesTo() tells.
};

inline constexpr uint32_t kStays = 4;  // A move beside `direction::kForward` and `kBackward`.

// Reading 17: the node after a stop lies at the stop's own place, or at the next node's in one of
// the stop's `ways`. Returns a bit for each of these moves whose place `is_there` accepts. Which
// one that will be is hard to predict, so this has no branch.
template <typename IsThere>
[[gnu::always_inline]] inline uint32_t MovesTo(NodesAround around, uint32_t ways,
                                               IsThere is_there) {
  return (uint32_t{is_there(around[0].place)} * direction::kBackward +
          uint32_t{is_there(around[1].place)} * kStays +
          uint32_t{is_there(around[2].place)} * direction::kForward) &
         (ways | kStays);
}

// How a node fits after a stop. `is_allowed` says whether the node, which is then open, lies at an
// allowed place. If it does not, StepTo() has the last word.
template <typename IsAllowed>
[[gnu::always_inline]] inline Fit FitAsNext(const RoadNode& to, IsAllowed is_allowed) {
  if (!Exists(to)) [[unlikely]]
    return Fit::kDangling;
  if (!to.Open()) [[unlikely]]
    return Fit::kUnopened;
  if (!is_allowed()) [[unlikely]]
    return Fit::kElsewhere;
  return Fit::kFollows;
}

// To a node of any parcel. It sets the node, the fit and the moves of `to`.
void StepTo(const Stop& from, const RoadNode& node, Stop& to);

// For an open node that does not follow: the direction in which it would, or kNone.
uint32_t WayThatFits(Stop from, const RoadNode& to);

// For a node of any parcel that follows: the direction of the link by which the step gets there.
// kNone if the step stays at one place, and kBoth if the place does not tell which link it takes.
uint32_t WayTo(const Stop& from, const RoadNode& to);

// Into the parcel that `word`, a connected node's information, names as seen from `base`: `base`
// itself if it is not marked outside. It sets `to` as StepTo() does.
void StepAcross(RoadNetwork& network, const ClassReading& classes, const Stop& from, uint32_t word,
                const RoadParcel& base, Stop& to);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_
