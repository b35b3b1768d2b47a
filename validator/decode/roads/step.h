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

// Reading 17: where the node after the one at index `from` may lie. A way that is not among `ways`
// gives the node's own spot, and one in which its link string ends gives no place.
struct Allowed {
  [[gnu::always_inline]] Allowed(std::span<const uint32_t> spots, uint32_t from, uint32_t ways)
      : own(spots[from]),
        ahead(spots[from + (ways & direction::kForward)]),
        behind(spots[from - ways / direction::kBackward]) {}

  // It has no branch to mispredict.
  bool Holds(uint32_t spot) const {
    return std::min({own ^ spot, ahead ^ spot, behind ^ spot}) == 0;
  }

  uint32_t own;
  uint32_t ahead;
  uint32_t behind;
};

// `word` is the connected node's information.
Arrival StepInside(const ClassReading& classes, const Heading& from, uint32_t word);
// Into the parcel that `word` names as seen from `base`: `base` itself if it is not marked outside.
Arrival StepAcross(RoadNetwork& network, const ClassReading& classes, const Heading& from,
                   uint32_t word, const RoadParcel& base);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_STEP_H_
