// Finds the mistakes in a policy's requirements, before any data is read.

#ifndef KIWICHECK_VALIDATOR_TABLES_VETTING_H_
#define KIWICHECK_VALIDATOR_TABLES_VETTING_H_

#include "absl/status/status.h"
#include "rules/policy/policy.h"

namespace kiwicheck {

// The error has the line, the requirement's code, and the nearest right name.
absl::Status VetRequirements(const Policy& policy);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_TABLES_VETTING_H_
