// What is left of a baseline: the entries that no finding has taken, and the releases that no input
// has been.
#ifndef KIWICHECK_VALIDATOR_CHECK_LEFTOVERS_H_
#define KIWICHECK_VALIDATOR_CHECK_LEFTOVERS_H_

#include <vector>

#include "rules/gate/gate.h"
#include "rules/support/status.h"
#include "validator/check/checkpoint.h"
#include "validator/decode/core/context.h"
#include "validator/succession/excuses.h"
#include "validator/succession/selection.h"

namespace kiwicheck {

// Counts the entries of the present input as fixed or gone. `to_release` translates from
// the baseline, and `tally` is the input's.
void SettleEntries(Checkpoint& checkpoint, const Translation& to_release, const Tally& tally);

// How the run's releases pair with the baseline that it reads, and with the one that it replaces.
struct Pairings {
  SectionPairing known;
  SectionPairing replaced;
};

// After the last input. Reports the releases that are missing, and keeps the sections that were
// not checked, both in the baseline that is pruned and in the one that is written.
absl::Status SettleReleases(Checkpoint& checkpoint, Context& context,
                            const ReleaseSelection& selection, const Pairings& pairings);

// After the verdict. The release that follows a rejected one may have the old faults again, so
// pruning leaves the section of each release that fails.
void KeepRejected(Baseline& baseline, const SectionPairing& pairing, Result& result);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CHECK_LEFTOVERS_H_
