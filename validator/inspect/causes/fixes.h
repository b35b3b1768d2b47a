// Gives listed findings the value that would fit. Each is proved by checking the changed bytes.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_FIXES_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_FIXES_H_

#include "validator/check/run.h"
#include "validator/inspect/causes/trials.h"

namespace kiwicheck {

void FindFixes(const CheckedTarget& checked, const Explanations& found);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_FIXES_H_
