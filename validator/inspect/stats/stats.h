// `stats`: what the releases of a delivery are like, without any of their data.

#ifndef KIWICHECK_VALIDATOR_INSPECT_STATS_STATS_H_
#define KIWICHECK_VALIDATOR_INSPECT_STATS_STATS_H_

#include <cstdint>
#include <vector>

#include "absl/status/statusor.h"
#include "rules/results/description.h"
#include "validator/engine/target.h"

namespace kiwicheck {

absl::StatusOr<Description> DescribeReleases(std::vector<Target> targets, uint32_t jobs);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_STATS_STATS_H_
