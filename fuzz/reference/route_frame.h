// The RGF family but RGF006 and RGF008, under the default order of the sub-frames.

#ifndef KIWICHECK_FUZZ_REFERENCE_ROUTE_FRAME_H_
#define KIWICHECK_FUZZ_REFERENCE_ROUTE_FRAME_H_

#include "fuzz/reference/guidance.h"

namespace reference {

// Judges the pattern frame too, and returns the guidance frame, which may have no bytes. A lone
// frame has no atlas.
GuidanceFrame CheckRouteFrame(Judge judge, Spot frame, const Atlas* atlas);

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_ROUTE_FRAME_H_
