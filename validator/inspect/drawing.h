// An image's parts as a picture, and a finding as a mark on it.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DRAWING_H_
#define KIWICHECK_VALIDATOR_INSPECT_DRAWING_H_

#include "rules/catalogue/catalogue.h"
#include "rules/results/picture.h"
#include "validator/inspect/image_survey.h"

namespace kiwicheck {

// The record must hold its attribute header. Memory is bounded, whatever size that claims.
Picture Draw(const ImageParts& image, const Palette* palette);

// `offset` is the finding's.
Mark MarkOn(const ImageParts& image, const Picture& picture, RuleId rule, uint64_t offset);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DRAWING_H_
