// 8.7.4.2.2.3 Pattern Data Record (vector)
//
//   | size (4) | operation number | shapes | reserved (6) | shapes...
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_VECTOR_PATTERN_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_VECTOR_PATTERN_H_

#include <vector>

#include "validator/decode/core/context.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/pattern/pattern.h"

namespace kiwicheck {

namespace pattern_record {
inline constexpr Field kIdReserved =
    Field{"pattern identification", 4, 2, Kind::kReserved}.Bits(15, 8);
}  // namespace pattern_record

// Adds the shapes that can be read to `shapes`.
void CheckVectorPatterns(Context& context, const Path& path, const Image& image,
                         std::vector<Pattern::Outline>& shapes);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_VECTOR_PATTERN_H_
