// The two passes over a release.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_H_

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "validator/decode/core/context.h"
#include "validator/decode/release/release_plan.h"
#include "validator/decode/release/release_source.h"
#include "validator/decode/release/road_cache.h"
#include "validator/decode/release/route_frame.h"

namespace kiwicheck {

// Checks the management data, and finds every route guidance frame.
ReleasePlan PlanRelease(Context& context, ReleaseSource& source, const WalkLimits& limits = {});

// Checks planned frames, reusing its buffers. Each thread has its own.
class PlannedFrameChecker : private Locator {
 public:
  PlannedFrameChecker(ReleaseSource& source, const ReleasePlan& plan)
      : source_(source), plan_(plan), roads_(source, plan) {}

  // False if a read failed.
  bool Check(Context& context, const PlannedFrame& frame);

  // The same, with these bytes in place of the frame's own. They must outlive what is decoded.
  bool Check(Context& context, const PlannedFrame& frame, const ByteView& bytes);

  // For a parcel without guidance. It judges nothing. False if a read failed.
  bool OpenRoads(Context& context, const PlannedFrame& parcel);

  // The frame that is being checked, or was last.
  DecodedFrame& decoded() { return decoded_; }
  // The roads of the frame that was last checked, or null if it has none.
  RoadNetwork* roads() { return has_roads_ ? &roads_ : nullptr; }
  // The frame's own parcel, and then the parcels whose roads its exits have needed.
  std::span<const RoadParcel> parcels() const { return roads_.parcels(); }

  // The node that a path of that frame leads to, if the roads tell where it is: a record's node, a
  // junction, or a node of a link string of any parcel that the frame's exits have entered.
  std::optional<RoadNode> NodeAt(const Locus& locus) const;
  // The node's position; the parcel's centre if its part uses another scale.
  Position PositionOf(const RoadNode& node) const;
  Position CentreOf(const RoadParcel& parcel) const;

 private:
  void Locate(Finding& finding) override;
  // The parcel whose roads a path leads into; else the frame's own.
  const RoadParcel& ParcelAt(const Locus& locus) const;

  ReleaseSource& source_;
  const ReleasePlan& plan_;
  RoadCache roads_;
  bool has_roads_ = false;
  DecodedFrame decoded_;
  std::vector<uint8_t> buffer_;
};

// Whether the frames of a tally have an image, or a live record with a table or extended data.
inline bool HasGuidanceData(const Tally& tally) {
  return tally.seen[Subject::kRecordData] + tally.seen[Subject::kImage] > 0;
}

// REL018 and REL021, once every frame has been checked. `tally` is the whole release's, and the
// main file has `file_size` bytes. The caller leaves this out where another finding fails the gate.
void CheckForGuidance(Context& context, const Tally& tally, uint64_t file_size);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_RELEASE_H_
