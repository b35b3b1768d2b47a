// Tells when a declared layout is more likely to be wrong than the data.

#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_MISFIT_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_MISFIT_H_

#include <string>
#include <vector>

#include "validator/engine/trial.h"
#include "validator/inspect/causes/evidence.h"

namespace kiwicheck {

// A cause for each layout under which most tables or strings have a finding.
std::vector<Cause> LayoutsThatDoNotFit(const Flood& flood, Trial& trial);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_MISFIT_H_
