// Which members of a delivery are opened.
#ifndef KIWICHECK_VALIDATOR_INPUT_CANDIDATES_H_
#define KIWICHECK_VALIDATOR_INPUT_CANDIDATES_H_

#include <string>
#include <string_view>

#include "validator/input/intake.h"

namespace kiwicheck {

// Whether a member is a release or may hold one. `start` is empty for a link that leads nowhere.
bool IsCandidate(const Intake& intake, std::string_view path, Bytes start);
// The same, also by the member's end. One that is no candidate is noted as not opened.
absl::StatusOr<bool> SiftMember(Intake& intake, const std::string& path, const File& file);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_CANDIDATES_H_
