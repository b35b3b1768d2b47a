// What tells one release of a delivery from another, in a baseline and in `diff`.

#ifndef KIWICHECK_VALIDATOR_SUCCESSION_RELEASE_KEY_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_RELEASE_KEY_H_

#include <string>
#include <vector>

#include "rules/support/encoding.h"
#include "rules/support/status.h"
#include "validator/engine/opened_target.h"
#include "validator/succession/geometry.h"
#include "validator/succession/release_pairing.h"

namespace kiwicheck {

// Takes a target that has been planned. With several inputs, its path starts with that of its own.
ReleaseKey KeyOf(const OpenedTarget& target, bool several_inputs);

// Without levels for a lone frame.
Geometry GeometryOf(const ReleasePlan& plan);

// Reads only as much of each target as that takes.
absl::StatusOr<std::vector<ReleaseKey>> KeysOf(const std::vector<Target>& targets,
                                               bool several_inputs);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_RELEASE_KEY_H_
