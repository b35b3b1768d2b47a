// Looks again at the frames where a baseline has entries, for the records, images and parcels that
// are there now.
#ifndef KIWICHECK_VALIDATOR_ENGINE_SURVEY_H_
#define KIWICHECK_VALIDATOR_ENGINE_SURVEY_H_

#include <cstdint>

#include "rules/gate/baseline_matcher.h"
#include "validator/engine/opened_target.h"

namespace kiwicheck {

// If a read fails, the target's status says so.
void TakeSurvey(OpenedTarget& target, const FormatOptions& format, uint32_t jobs, Survey& survey);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_SURVEY_H_
