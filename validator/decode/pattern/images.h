// 8.7.4 Image Data Frame: a directory, then records of attribute header, image data and route data.
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_IMAGES_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_IMAGES_H_

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/pattern/palette_sets.h"

namespace kiwicheck {

void CheckImages(Context& context, const Path& pattern, const ByteView& frame,
                 const PaletteSets& sets);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_IMAGES_H_
