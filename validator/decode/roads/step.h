// One step of an exit: whether a connected node follows from the node before it (readings 16 to
// 18). It only decides; exit_walk.h reports.

#ifndef KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_
#define KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_

#include <cstdint>

#include "validator/decode/roads/network.h"

namespace kiwicheck {

// A node of an open link string, and the ways in which the exit may go on from it.
struct Heading {
  bool Allows(uint32_t way) const { return (ways & way) != 0; }

  RoadNode node;
  uint32_t ways = direction::kNone;
};

// From worst to best. Where a seam leaves a choice of parcels, the best counts.
enum class Fit : uint8_t {
  kOffBorder,
  kVoid,
  kDangling,
  kElsewhere,
  kUnopened,
  kUnreadable,
  kDivided,
  kTooFar,
  kSkips,
  kFollows,
};

struct Arrival {
  Fit fit = Fit::kOffBorder;
  RoadNode node = {};  // From kDangling on it has its parcel, if that has roads.
};

// Reading 17: whether `to` is the spot of the node at index `from`, or of the next in one of
// `ways`.
[[gnu::always_inline]] inline bool IsAllowed(std::span<const uint32_t> spots, uint32_t from,
                                             uint32_t ways, uint32_t to) {
  const uint32_t ahead = spots[from + (ways & direction::kForward)];
  const uint32_t behind = spots[from - ways / direction::kBackward];
  return std::min({spots[from] ^ to, ahead ^ to, behind ^ to}) == 0;
}

// `word` is the connected node's information.
Arrival StepInside(const ClassReading& classes, const Heading& from, uint32_t word);
// Into the parcel that `word` names as seen from `base`: `base` itself if it is not marked outside.
Arrival StepAcross(RoadNetwork& network, const ClassReading& classes, const Heading& from,
                   uint32_t word, const RoadParcel& base);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_
