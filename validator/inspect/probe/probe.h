// `probe`: the policy whose readings fit an input.

#ifndef KIWICHECK_VALIDATOR_INSPECT_PROBE_PROBE_H_
#define KIWICHECK_VALIDATOR_INSPECT_PROBE_PROBE_H_

#include <string>
#include <vector>

#include "validator/engine/target.h"

namespace kiwicheck {

// TOML that can be used as it is, with the evidence as comments. Each release gets its own
// readings, unless all releases of the delivery have the same.
absl::StatusOr<std::string> Probe(std::vector<Target> targets, bool some_are_left_out = false);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_PROBE_PROBE_H_
