// One step of an exit: whether a connected node follows from the node before it (readings 16 to
// 18). It decides, and reports nothing.
#ifndef KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_
#define KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_

#include <algorithm>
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
  return static_cast<uint16_t>(header_direction == direction::kNone ? direction::kBoth
                                                                    : header_direction);
}

// The start of an exit, or one of its connected nodes, on the roads.
struct Stop {
  void Set(const RoadNode& node, Fit how) {
    parcel = node.parcel;
    link = node.link;
    number = node.number;
    fit = how;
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
};

// Reading 17: where the node after a stop may lie. A way that the stop does not allow gives the
// stop's own place again, and a way in which its link string ends gives kNoPlace.
struct AllowedPlaces {
  AllowedPlaces(PlacesAround around, uint32_t ways)
      : own(around[1]),
        ahead(around[1 + size_t{(ways & direction::kForward) != 0}]),
        behind(around[1 - size_t{(ways & direction::kBackward) != 0}]) {}

  // Which of the three matches is hard to predict, so this has no branch.
  bool Contain(PackedPlace place) const {
    return std::min({own ^ place, ahead ^ place, behind ^ place}) == 0;
  }

  // The direction of the link by which a step gets to an allowed place. kNone if the step stays at
  // one place, and kBoth if the place does not tell which of two links it takes.
  uint32_t WayTo(PackedPlace place) const {
    const uint32_t ways = uint32_t{place == ahead} * direction::kForward +
                          uint32_t{place == behind} * direction::kBackward;
    return place == own ? direction::kNone : ways;
  }
  // Whether one of the ways leads past the link string's end.
  bool PassAnEnd() const { return std::max(ahead, behind) == kNoPlace; }

  PackedPlace own = 0;
  PackedPlace ahead = 0;
  PackedPlace behind = 0;
};

// For an open node that lies at no allowed place: kSkips if the exit only leaves out nodes on its
// way there, else kElsewhere.
Fit FitFurtherOn(const Stop& from, const RoadNode& to);

// How a node fits after a stop. `is_allowed` says whether the node, which is then open, lies at an
// allowed place. If it does not, FitFurtherOn() has the last word.
template <typename IsAllowed>
[[gnu::always_inline]] inline Fit FitAsNext(const RoadNode& to, IsAllowed is_allowed) {
  if (!Exists(to)) [[unlikely]]
    return Fit::kDangling;
  if (!to.Open()) [[unlikely]]
    return Fit::kUnopened;
  return is_allowed() ? Fit::kFollows : Fit::kElsewhere;
}
// Both steps, for a node of any parcel.
Fit FitOf(const Stop& from, const RoadNode& to);

// For an open node that does not follow: the direction in which it would, or kNone.
uint32_t WayThatFits(Stop from, const RoadNode& to);

// As AllowedPlaces::WayTo(), for a node of any parcel that follows.
uint32_t WayTo(const Stop& from, const RoadNode& to);

// Into the parcel that `word`, a connected node's information, names as seen from `base`: `base`
// itself if it is not marked outside. It sets the node and the fit of `to`.
void StepAcross(RoadNetwork& network, const ClassReading& classes, const Stop& from, uint32_t word,
                const RoadParcel& base, Stop& to);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_
