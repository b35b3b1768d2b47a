// Tries hypotheses on a sample of frames, and names those that clear the findings.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_TRIALS_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_TRIALS_H_

#include <vector>

#include "validator/inspect/causes/evidence.h"
#include "validator/inspect/causes/hypotheses.h"

namespace kiwicheck {

// Adds a cause for each hypothesis that holds. Returns the frames of the sample that none explains.
std::vector<SampledFrame> TestSuspicion(const Flood& flood, Trial& trial,
                                        const Suspicion& suspicion, std::vector<Cause>& causes);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_TRIALS_H_
