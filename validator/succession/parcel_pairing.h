// Which parcels of one release lie on the ground of which parcels of another, also where parcels
// were joined or divided, or the grid has changed.

#ifndef KIWICHECK_VALIDATOR_SUCCESSION_PARCEL_PAIRING_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_PARCEL_PAIRING_H_

#include <array>
#include <cstdint>
#include <vector>

#include "rules/results/position.h"
#include "rules/results/spatial_index.h"
#include "validator/engine/visit.h"
#include "validator/succession/geometry.h"

namespace kiwicheck {

// The frames of one release, laid on the coordinates of another.
class LaidFrames {
 public:
  LaidFrames() = default;
  // The plan must outlive this.
  LaidFrames(const ReleasePlan& plan, const Geometry& onto);

  const Translation& translation() const { return translation_; }
  // Parcel by parcel, and the ground of each frame's slots.
  const FrameList& frames() const { return frames_; }
  const std::vector<Ground>& grounds() const { return grounds_; }
  // Of the parts of a divided parcel, it has only the first.
  const SpatialIndex<NumberedGround>& index() const { return index_; }

  // The first few frames that lie in these boxes, and are not among `own`.
  FrameList Around(int32_t level, const std::vector<Box>& boxes, const FrameList& own) const;

 private:
  bool SharesGroundWithNext(size_t frame) const;

  Translation translation_;
  FrameList frames_;
  std::vector<Ground> grounds_;
  SpatialIndex<NumberedGround> index_;
};

// The frames of the old and of the new release on one ground.
struct ParcelGroup {
  std::array<FrameList, 2> frames;
  Ground ground;  // The ground of the first frame.
};

// A parcel goes with the parcel of the other release that holds its centre.
std::vector<ParcelGroup> PairParcels(const LaidFrames& before, const LaidFrames& now);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_PARCEL_PAIRING_H_
