// Draws listed findings by walking their frames again: the image with its fault, or the junction
// with its broken exit.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_ILLUSTRATOR_H_
#define KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_ILLUSTRATOR_H_

#include "validator/check/run.h"

namespace kiwicheck {

struct Details {
  bool drawings = false;  // With the parcel map.
  bool tracks = false;
};

void AskForDetails(RunOptions& options, Details details);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_ILLUSTRATOR_H_
