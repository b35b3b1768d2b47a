// 8.7.4.2.2.3 Pattern Data Record (vector)
//
//   | size (4) | operation number | shapes | reserved (6) | shapes...
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_VECTOR_PATTERN_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_VECTOR_PATTERN_H_

#include "validator/decode/core/context.h"
#include "validator/decode/pattern/image_header.h"

namespace kiwicheck {

void CheckVectorPatterns(Context& context, const Path& path, const Image& image);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_VECTOR_PATTERN_H_
