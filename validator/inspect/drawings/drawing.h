// An image's parts as a picture, and a finding as a mark on it.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_DRAWING_H_
#define KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_DRAWING_H_

#include <cstdint>

#include "rules/catalogue/catalogue.h"
#include "rules/results/picture.h"
#include "validator/decode/pattern/pattern.h"

namespace kiwicheck {

// The record must hold its attribute header. Memory is bounded, whatever size that claims.
// A CLUT image is thinned out to at most `most_side` dots on each side.
Picture Draw(const Pattern& pattern, const Pattern::ImageRecord& image, uint32_t most_side = 256);

// Adds the data of a GIF, BMP or JPEG whose size is that of its header.
void Embed(const Pattern::ImageRecord& image, Picture& picture);

// A color table of the image's palette set, if the frame holds it and it has colors. Table 0 is
// taken to be that for the day, and table 1 that for the night.
const Pattern::ColorTable* ColorsOf(const Pattern& pattern, const Pattern::ImageRecord& image,
                                    bool at_night);

// `offset` is the finding's.
Mark MarkOn(const Pattern& pattern, const Pattern::ImageRecord& image, const Picture& picture,
            Drawn::Kind kind, uint64_t offset);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DRAWINGS_DRAWING_H_
