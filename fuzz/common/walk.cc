#include "fuzz/common/walk.h"

#include <optional>
#include <utility>

#include "validator/decode/release/release.h"

namespace kiwicheck::fuzz {

namespace {

WalkEnd CheckFrames(Context& context, MemoryRelease& source, const ReleasePlan& plan) {
  PlannedFrameChecker checker(source, plan);
  for (const PlannedFrame& frame : plan.frames) {
    if (!checker.Check(context, frame)) return WalkEnd::kReadFailed;
    if (context.tally().neighbour_bytes > plan.neighbour_budget) return WalkEnd::kTooMuchOverlap;
  }
  if (plan.end == WalkEnd::kDone && context.tally().errors == 0)
    CheckForGuidance(context, Tally(context.tally()), source.Size(ReleaseSource::kMainFile));
  return plan.end;
}

}  // namespace

Walked Walk(Context& context, const Files& input) {
  if (input.frame) {
    CheckLoneFrame(context, *input.frame, ByteView(input.files[0]));
    return {};
  }
  MemoryRelease source(input);
  ReleasePlan plan = PlanRelease(context, source, input.limits);
  const WalkEnd end = CheckFrames(context, source, plan);
  return {end, source.traffic(), std::move(plan)};
}

Files FuzzedInput(std::optional<FrameKind> frame, Input bytes) {
  return {frame, {bytes, bytes}, {.read_factor = 2, .read_floor = 0, .most_extents = 24}};
}

}  // namespace kiwicheck::fuzz
