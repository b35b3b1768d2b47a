#include "fuzz/walk.h"

#include "validator/decode/release/release.h"

namespace kiwicheck::fuzz {

Walked Walk(Context& context, const Files& input) {
  if (input.frame) {
    CheckLoneFrame(context, *input.frame, ByteView(input.files[0]));
    return {};
  }
  MemoryRelease source(input);
  const ReleasePlan plan = PlanRelease(context, source, input.limits);
  PlannedFrameChecker checker(source, plan);
  for (const PlannedFrame& frame : plan.frames) {
    if (!checker.Check(context, frame)) return {WalkEnd::kReadFailed, source.reads()};
    if (context.tally().neighbour_bytes > plan.neighbour_budget)
      return {WalkEnd::kTooMuchOverlap, source.reads()};
  }
  FinishRelease(context, Tally(context.tally()));
  return {plan.end, source.reads()};
}

Files FuzzedInput(std::optional<FrameKind> frame, Input bytes) {
  return {frame, {bytes, bytes}, {.read_factor = 2, .read_floor = 0, .most_extents = 24}};
}

}  // namespace kiwicheck::fuzz
