// The changes of one field that might clear a finding. None of them is proved yet.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_CANDIDATES_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_CANDIDATES_H_

#include <optional>
#include <vector>

#include "rules/results/cause.h"
#include "validator/inspect/causes/frame_trial.h"

namespace kiwicheck {

// Clears the bits that the rule wants to be 0. `bytes` are those of the finding.
std::optional<Fix> WithoutReservedBits(RuleId rule, const ByteView& bytes);

// The trial has just loaded the finding's frame. The likeliest change comes first.
std::vector<Fix> CandidatesFor(FrameTrial& trial, RuleId rule, const Location& where);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_CANDIDATES_H_
