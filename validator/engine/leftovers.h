// What is left of a baseline: the entries that no finding has taken, and the releases that no input
// has been.
#ifndef KIWICHECK_VALIDATOR_ENGINE_LEFTOVERS_H_
#define KIWICHECK_VALIDATOR_ENGINE_LEFTOVERS_H_

#include <vector>

#include "rules/gate/gate.h"
#include "validator/decode/core/context.h"
#include "validator/engine/excuses.h"
#include "validator/engine/selection.h"

namespace kiwicheck {

// Counts the entries of the gate's present input as fixed or gone. `to_release` translates from
// the baseline, and `tally` is the input's.
void SettleEntries(Gate& gate, const Excuses& excuses, const Translation& to_release,
                   const Tally& tally);

// After the last input. Reports the releases that are missing, and keeps the sections that were
// not checked, both in the baseline that is pruned and in the one that is written.
absl::Status SettleReleases(Gate& gate, Context& context, const ReleaseSelection& selection,
                            const std::vector<GateInput>& inputs);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_LEFTOVERS_H_
