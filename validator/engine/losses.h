// The CHG family: guidance that a baseline had, or that a policy expects, and that is gone.

#ifndef KIWICHECK_VALIDATOR_ENGINE_LOSSES_H_
#define KIWICHECK_VALIDATOR_ENGINE_LOSSES_H_

#include <vector>

#include "validator/engine/scheduler.h"

namespace kiwicheck {

// The guidance of a target that has been checked.
struct Census {
  std::vector<ParcelCounts> parcels;  // By level, row and column.
  Hidden hidden;  // The plan's, and the parcels that an error in their frames hides in part.
};

Census TakeCensus(const OpenedTarget& target, const std::vector<FrameCounts>& counts);

// CHG001 to CHG003. Returns the parcels that have lost their guidance.
std::vector<ParcelCounts> CheckLosses(Context& context, const OpenedTarget& target,
                                      const Census& now, const Baseline::Release& before,
                                      double max_loss);
// CHG002.
void ReportMissingRelease(Context& context, const Baseline::Release& release);
// CHG004. `tally` is the whole run's.
void CheckFloors(Context& context, const Policy& policy, const Tally& tally);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_LOSSES_H_
