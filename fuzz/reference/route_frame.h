// The RGF family.

#ifndef KIWICHECK_FUZZ_REFERENCE_ROUTE_FRAME_H_
#define KIWICHECK_FUZZ_REFERENCE_ROUTE_FRAME_H_

#include "fuzz/reference/guidance.h"

namespace reference {

// Judges the pattern frame too, and returns the guidance frame, which may have no bytes. A lone
// frame has no atlas, and only a listed one has a slot in its block.
GuidanceFrame CheckRouteFrame(Judge judge, Spot frame, const Atlas* atlas,
                              std::optional<Spot> slot);

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_ROUTE_FRAME_H_
