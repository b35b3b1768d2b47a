#include "validator/decode/release/lone_frame.h"

#include "validator/decode/guidance/guidance_frame.h"
#include "validator/decode/pattern/pattern_frame.h"
#include "validator/decode/release/declared_rules.h"
#include "validator/decode/release/route_frame.h"

namespace kiwicheck {

void CheckLoneFrame(Context& context, FrameKind kind, const ByteView& frame,
                    DecodedFrame& decoded) {
  const uint64_t earlier_errors = context.tally().errors;
  context.Expect(frame.size());
  decoded.frame = frame;
  if (kind == FrameKind::kParcel) {
    CheckRouteFrame(context, kRootPath, frame, {}, decoded);
  } else if (kind == FrameKind::kGuidance) {
    context.Skip(Unchecked::kFramesWithoutRoads);
    context.Skip(Unchecked::kLoneGuidanceFrames);
    decoded.PresenceOf(Subframe::kGuidance) = Presence::kPresent;
    CheckGuidanceFrame(context, Path(kRootPath, "guidance"), frame, {}, decoded.guidance);
    if (context.format().layouts.get() != nullptr) CheckDeclared(context, kRootPath, decoded);
  } else {
    decoded.PresenceOf(Subframe::kPattern) = Presence::kPresent;
    CheckPatternFrame(context, Path(kRootPath, "pattern"), frame, decoded.pattern);
  }
  context.Count(Subject::kFaultyFrame, context.tally().errors > earlier_errors ? 1 : 0);
}

}  // namespace kiwicheck
