// Finds out whether the findings of some rules keep to one area, to divided parcels, to border
// crossings or to one image type.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_CONFINEMENT_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_CONFINEMENT_H_

#include <span>
#include <string>

#include "validator/engine/trial.h"
#include "validator/inspect/causes/evidence.h"

namespace kiwicheck {

// Such as "in divided parcels". Empty unless chance is most unlikely to have put them all there.
std::string ConfinementOf(const Flood& flood, Trial& trial, std::span<const RuleId> rules);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_CONFINEMENT_H_
