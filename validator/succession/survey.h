// Looks again at the frames where a baseline has entries, for the records, images and parcels that
// are there now.
#ifndef KIWICHECK_VALIDATOR_SUCCESSION_SURVEY_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_SURVEY_H_

#include <cstdint>

#include "validator/engine/opened_target.h"
#include "validator/succession/baseline_matcher.h"

namespace kiwicheck {

// If a read fails, the target's status says so.
Survey TakeSurvey(OpenedTarget& target, uint32_t jobs, const SurveyRequest& request);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_SURVEY_H_
