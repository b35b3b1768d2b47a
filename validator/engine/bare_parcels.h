// The parcels that have a map frame and no guidance. Only their roads can show that a sign is
// missing. A release has many, so the plan does not keep them, and they are found anew each time.

#ifndef KIWICHECK_VALIDATOR_ENGINE_BARE_PARCELS_H_
#define KIWICHECK_VALIDATOR_ENGINE_BARE_PARCELS_H_

#include <functional>

#include "validator/engine/visit.h"

namespace kiwicheck {

// In the order of the levels, blocks and slots, until `take` returns false. A parcel whose guidance
// a fault may hide is left out.
void ForEachBareParcel(OpenedTarget& target, const std::function<bool(const PlannedFrame&)>& take);

// As VisitFrames(). A parcel's PlannedFrame lives until its turn is over.
Tally VisitBareParcels(OpenedTarget& target, const Visit& visit, const Look& look);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_BARE_PARCELS_H_
