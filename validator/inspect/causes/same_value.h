// Finds out whether most findings of a rule have the same wrong value, or the same wrong bit.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_SAME_VALUE_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_SAME_VALUE_H_

#include <optional>

#include "validator/engine/trial.h"
#include "validator/inspect/causes/evidence.h"

namespace kiwicheck {

std::optional<Cause> SameValueOf(const Flood& flood, Trial& trial, RuleId rule);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_SAME_VALUE_H_
