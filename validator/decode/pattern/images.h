// 8.7.4 Image Data Frame: a directory, then records of attribute header, image data and route data.
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_IMAGES_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_IMAGES_H_

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/pattern/pattern.h"

namespace kiwicheck {

// `frame` lies in `whole`, the pattern frame. `pattern` has its palette sets already.
void CheckImages(Context& context, const Path& path, const ByteView& whole, const ByteView& frame,
                 Pattern& pattern);

// Whether the bytes are a directory of one or more sound entries, whose records fill them.
bool IsImageFrame(const FormatOptions& format, const ByteView& pattern, const ByteView& bytes);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_IMAGES_H_
