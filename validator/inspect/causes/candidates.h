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

// With more than this many, the data cannot tell which is meant, and the search stops.
inline constexpr size_t kMostCandidates = 8;

// Every value of one field that might clear the finding, but for those that make the data say less.
// `guidance` is the frame's as it is stored.
std::vector<Fix> CandidatesFor(Trial& trial, const Guidance& guidance, RuleId rule,
                               const Location& where);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_CANDIDATES_H_
