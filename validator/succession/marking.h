// Gives the findings of a decoded frame the marks of the signs and images that they are in.

#ifndef KIWICHECK_VALIDATOR_SUCCESSION_MARKING_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_MARKING_H_

#include <span>

#include "rules/results/finding.h"
#include "validator/decode/release/release_plan.h"
#include "validator/decode/release/route_frame.h"

namespace kiwicheck {

void MarkFindings(const DecodedFrame& decoded, const ReleasePlan& plan,
                  std::span<Finding> findings);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_MARKING_H_
