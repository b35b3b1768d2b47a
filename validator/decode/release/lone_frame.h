// A frame that is checked without its release.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_LONE_FRAME_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_LONE_FRAME_H_

#include <cstdint>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/release/route_frame.h"

namespace kiwicheck {

enum class FrameKind : uint8_t { kParcel, kGuidance, kPattern };

void CheckLoneFrame(Context& context, FrameKind kind, const ByteView& frame, DecodedFrame& decoded);
inline void CheckLoneFrame(Context& context, FrameKind kind, const ByteView& frame) {
  DecodedFrame decoded;
  CheckLoneFrame(context, kind, frame, decoded);
}

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_LONE_FRAME_H_
