// The changes of one field that might clear a finding. None of them is proved yet.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_CANDIDATES_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_CANDIDATES_H_

#include <optional>
#include <vector>

#include "rules/results/cause.h"
#include "validator/engine/trial.h"

namespace kiwicheck {

// The offsets and sizes among the bytes of the rule's findings, which count 16-bit words.
std::vector<Field> WordCountsOf(RuleId rule);

// The trial has just loaded the finding's bytes. The likeliest change comes first.
std::vector<Fix> CandidatesFor(Trial& trial, RuleId rule, const Location& where);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_CANDIDATES_H_
