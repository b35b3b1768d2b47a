// 8.4 Guidance Data Frame: decodes it once, follows its exits, and applies the rules.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_GUIDANCE_FRAME_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_GUIDANCE_FRAME_H_

#include "validator/decode/core/context.h"
#include "validator/decode/guidance/guidance.h"
#include "validator/decode/guidance/surroundings.h"

namespace kiwicheck {

// Leaves the decoded frame in `guidance`, whose memory the caller may use for the next frame.
void CheckGuidanceFrame(Context& context, const Path& path, const ByteView& frame,
                        const Surroundings& around, Guidance& guidance);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_GUIDANCE_FRAME_H_
