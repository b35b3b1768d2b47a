// Finds what many findings of a release share, and the values that would clear listed findings.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_CAUSES_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_CAUSES_H_

#include "validator/check/run.h"

namespace kiwicheck {

// A release without findings costs nothing more.
void AskForExplanations(RunOptions& options);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_CAUSES_H_
