// Tries hypotheses on a sample of frames, and names those that clear the findings.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_TRIALS_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_TRIALS_H_

#include <cstdint>
#include <vector>

#include "validator/inspect/causes/evidence.h"
#include "validator/inspect/causes/hypotheses.h"

namespace kiwicheck {

// The changes that undo a cause, in their order.
struct Remedy {
  std::vector<RuleId> rules;
  std::vector<const Hypothesis*> changes;
};

struct Explanations {
  std::vector<Cause> causes;
  std::vector<Remedy> remedies;
};

// Adds a cause for each hypothesis that holds. Returns the frames of the sample that none explains.
std::vector<SampledFrame> TestSuspicion(const Flood& flood, Trial& trial,
                                        const Suspicion& suspicion,
                                        const std::vector<SampledFrame>& sample,
                                        Explanations& found);

// How many findings of any severity a change has added where the frame had none before.
uint64_t AddedBy(const Guidance& guidance, const Trial::Outcome& before,
                 const Trial::Outcome& after);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_TRIALS_H_
