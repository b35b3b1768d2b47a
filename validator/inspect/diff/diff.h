// `diff`: what changed in the guidance between two inputs.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DIFF_DIFF_H_
#define KIWICHECK_VALIDATOR_INSPECT_DIFF_DIFF_H_

#include <vector>

#include "rules/gate/gate.h"
#include "rules/results/difference.h"
#include "validator/decode/release/release_plan.h"
#include "validator/engine/target.h"

namespace kiwicheck {

// Uses the policy's readings and its `match_within`, and the scratch, of `settings`. If they are
// `detailed`, the first changes of junctions and of images are drawn.
absl::StatusOr<Difference> Diff(const std::vector<Target>& before, const std::vector<Target>& now,
                                const GateOptions& settings, uint32_t jobs,
                                const WalkLimits& limits = {});

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DIFF_DIFF_H_
