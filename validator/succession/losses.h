// The CHG family: guidance that a baseline had, or that a policy expects, and that is gone.
#ifndef KIWICHECK_VALIDATOR_SUCCESSION_LOSSES_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_LOSSES_H_

#include <cstdint>
#include <vector>

#include "rules/policy/policy.h"
#include "validator/engine/opened_target.h"
#include "validator/succession/baseline.h"
#include "validator/succession/excuses.h"

namespace kiwicheck {

// The guidance of a target that has been checked, sorted.
std::vector<ParcelCounts> TakeCensus(const OpenedTarget& target,
                                     const std::vector<GuidanceCounts>& counts);

// A release beside its section of a baseline.
struct Succession {
  const Baseline::Release& before;
  const Geometry& geometry;  // The release's.
  const std::vector<ParcelCounts>& now;
  const Excuses& excuses;
};

// CHG001 to CHG003, and CHG005. Returns the parcels that have lost their guidance, where the
// release's grid has them.
std::vector<ParcelCounts> CheckLosses(Context& context, const Succession& succession,
                                      double max_loss);

// CHG002.
void ReportMissingRelease(Context& context, const Baseline::Release& release);

// CHG006. `tally` is one release's.
void CheckCoverage(Context& context, const CoverageLimits& limits, const Tally& tally);

// CHG004. `tally` is the whole run's.
void CheckFloors(Context& context, const Policy& policy, const Tally& tally);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_LOSSES_H_
