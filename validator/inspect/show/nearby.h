// `show --near`: the guidance around a point of the globe.

#ifndef KIWICHECK_VALIDATOR_INSPECT_SHOW_NEARBY_H_
#define KIWICHECK_VALIDATOR_INSPECT_SHOW_NEARBY_H_

#include <string>
#include <vector>

#include "validator/inspect/show/show.h"

namespace kiwicheck {

// The nearest junction, and the others up to 50 m further off, ten at most. A parcel whose nodes
// have no known place counts as one, if the point is in it.
absl::StatusOr<std::vector<Nearby>> FindNearby(std::vector<Target> targets, Position point,
                                               const Policy& policy);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_SHOW_NEARBY_H_
