// Roads, approaches and exits as lines through the places of their level.

#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_LINES_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_LINES_H_

#include <optional>
#include <vector>

#include "validator/decode/guidance/guidance.h"

namespace kiwicheck {

using Places = std::vector<Place>;

// Along the road if the nodes are neighbours on one.
Places Between(const RoadNode& from, const RoadNode& to);
// Adds one step of an exit to a line that has reached `from`.
void ExtendAlong(Places& line, const Stop& from, const RoadNode& to);
// With its bends, from the node to the next one forward. Just the node if it is the last.
Places RoadFrom(const RoadNode& node);

// These two take a record whose node is open. The first is the link by which a toward name's
// approach reaches that node; just the node if there is no one such link.
Places ApproachOf(const Guidance::Record& record, const Guidance::Name& name);

// From that node on, as far as the exit can be followed, with the link that it leaves by.
Places CourseOf(const Guidance& guidance, const Guidance::Point& point);

// Degrees clockwise from north, at the line's end. Nothing if the line stays at one place.
std::optional<double> HeadingOf(const Places& line, const UnitSize& unit);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_LINES_H_
