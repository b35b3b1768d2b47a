// The two passes over a release.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_H_

#include <cstdint>
#include <optional>
#include <vector>

#include "validator/decode/core/context.h"
#include "validator/decode/release/release_plan.h"
#include "validator/decode/release/release_source.h"
#include "validator/decode/release/road_cache.h"

namespace kiwicheck {

// Checks the management data, and finds every route guidance frame.
ReleasePlan PlanRelease(Context& context, ReleaseSource& source, const WalkLimits& limits = {});

// Checks planned frames, reusing its buffers. Each thread has its own.
class PlannedFrameChecker : private Locator {
 public:
  PlannedFrameChecker(ReleaseSource& source, const ReleasePlan& plan)
      : source_(source), plan_(plan), roads_(source, plan) {}

  // False if a read failed.
  bool Check(Context& context, const PlannedFrame& frame, ExitListener* listener = nullptr);

  // Those of the frame that is being checked, or was last. Null if it has none.
  RoadNetwork* roads() { return has_roads_ ? &roads_ : nullptr; }
  // That frame's node, as a record stores it, if the roads tell where it is.
  std::optional<RoadNode> NodeNamed(uint32_t node) const {
    if (!has_roads_) return std::nullopt;
    const RoadNode found = roads_.classes.Find(roads_.home(), node);
    if (!Exists(found) || !found.Open()) return std::nullopt;
    return RoadNode{found.parcel, found.link, found.number};
  }
  // Its own, or inside a divided parcel that of the parcel's centre.
  Position PositionOf(const RoadNode& node) const;
  Position CentreOf(const RoadParcel& parcel) const;

 private:
  void Locate(Finding& finding) override;

  ReleaseSource& source_;
  const ReleasePlan& plan_;
  RoadCache roads_;
  bool has_roads_ = false;
  std::vector<uint8_t> buffer_;
};

// What can be judged only once every frame has been checked. `tally` is the whole release's.
void FinishRelease(Context& context, const Tally& tally);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_H_
