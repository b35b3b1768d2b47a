// Gives listed findings the picture of their image, by walking its frame again with an observer.

#ifndef KIWICHECK_VALIDATOR_INSPECT_PICTURES_H_
#define KIWICHECK_VALIDATOR_INSPECT_PICTURES_H_

#include "validator/engine/run.h"

namespace kiwicheck {

// Makes a run's result detailed enough for the HTML report.
void AskForDetails(RunOptions& options);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_PICTURES_H_
