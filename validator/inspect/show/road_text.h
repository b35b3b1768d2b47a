// A road node's place and ring, in words.

#ifndef KIWICHECK_VALIDATOR_INSPECT_SHOW_ROAD_TEXT_H_
#define KIWICHECK_VALIDATOR_INSPECT_SHOW_ROAD_TEXT_H_

#include <string>

#include "validator/decode/release/release.h"

namespace kiwicheck {

// Both take a node of an open link string.
std::string PlaceText(const PlannedFrameChecker& checker, const RoadNode& node);
// "7.1.3 > 9.4.0 > back to the start", with the classes as indexes.
std::string RingText(const RoadNode& node);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_SHOW_ROAD_TEXT_H_
