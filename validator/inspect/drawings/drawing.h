// An image's parts as a picture, and a finding as a mark on it.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_DRAWING_H_
#define KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_DRAWING_H_

#include "rules/catalogue/catalogue.h"
#include "rules/results/picture.h"
#include "validator/decode/pattern/pattern.h"

namespace kiwicheck {

// The record must hold its attribute header. Memory is bounded, whatever size that claims.
Picture Draw(const Pattern& pattern, const Pattern::ImageRecord& image);

// `offset` is the finding's.
Mark MarkOn(const Pattern& pattern, const Pattern::ImageRecord& image, const Picture& picture,
            RuleId rule, uint64_t offset);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_DRAWING_H_
