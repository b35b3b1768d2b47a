// 8.4 Guidance Data Frame: basic data records, one after another.
//
//   | size | flags | node (4) | (offset, count) for each table flag | extended offset | tables...
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_GUIDANCE_FRAME_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_GUIDANCE_FRAME_H_

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/guidance/surroundings.h"

namespace kiwicheck {

void CheckGuidanceFrame(Context& context, const Path& path, const ByteView& frame,
                        const Surroundings& around, const Roads& roads);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_GUIDANCE_FRAME_H_
