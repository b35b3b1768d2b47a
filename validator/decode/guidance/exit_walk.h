// Looks up the nodes of a decoded guidance frame, and follows its exits along the roads. It judges
// nothing: the stops of the value tell how each walk went, and the rules read them.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_EXIT_WALK_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_EXIT_WALK_H_

#include "rules/catalogue/readings.h"
#include "validator/decode/guidance/guidance.h"

namespace kiwicheck {

void WalkExits(RoadNetwork& network, const ClassReading& classes, const FormatOptions& format,
               Guidance& guidance);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_EXIT_WALK_H_
