// Finds out whether the guidance was made for other roads than those of its release.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_MISMATCH_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_MISMATCH_H_

#include <optional>
#include <vector>

#include "validator/engine/trial.h"
#include "validator/inspect/causes/evidence.h"

namespace kiwicheck {

// `frames` are those of the sample with broken exits that no simpler cause explains.
std::optional<Cause> RoadsMismatch(const Flood& flood, Trial& trial,
                                   const std::vector<SampledFrame>& frames);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_MISMATCH_H_
