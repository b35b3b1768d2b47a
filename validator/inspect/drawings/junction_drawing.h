// A scene as a drawing to scale, or as a line on the globe.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_JUNCTION_DRAWING_H_
#define KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_JUNCTION_DRAWING_H_

#include <vector>

#include "validator/inspect/drawings/scene.h"

namespace kiwicheck {

// The side of the square that is shown has `least_metres` or more.
JunctionDrawing DrawJunction(const ReleasePlan& plan, const Scene& scene, double least_metres = 0);

// The exit, and on to the node that does not follow. Empty if that has no length, or no known
// scale.
std::vector<Position> TrackOf(const ReleasePlan& plan, const Scene& scene);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_JUNCTION_DRAWING_H_
