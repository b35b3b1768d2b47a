// The two passes over a release.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_H_

#include <cstdint>
#include <vector>

#include "validator/decode/core/context.h"
#include "validator/decode/release/release_plan.h"
#include "validator/decode/release/release_source.h"
#include "validator/decode/roads/road_index.h"

namespace kiwicheck {

// Checks the management data, and finds every route guidance frame.
ReleasePlan PlanRelease(Context& context, ReleaseSource& source, const WalkLimits& limits = {});

// Checks planned frames, reusing its buffers. Each thread has its own.
class PlannedFrameChecker {
 public:
  PlannedFrameChecker(ReleaseSource& source, const ReleasePlan& plan)
      : source_(source), plan_(plan) {}

  // False if a read failed.
  bool Check(Context& context, const PlannedFrame& frame);

 private:
  ReleaseSource& source_;
  const ReleasePlan& plan_;
  RoadIndex roads_;
  std::vector<uint8_t> buffer_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_H_
