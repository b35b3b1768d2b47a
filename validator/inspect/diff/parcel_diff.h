// The changes on one ground: a parcel, or the parcels that were joined or divided there.
#ifndef KIWICHECK_VALIDATOR_INSPECT_DIFF_PARCEL_DIFF_H_
#define KIWICHECK_VALIDATOR_INSPECT_DIFF_PARCEL_DIFF_H_

#include <cstdint>
#include <span>
#include <vector>

#include "rules/results/difference.h"
#include "validator/inspect/diff/junction_pairs.h"

namespace kiwicheck {

// The same ground in one release.
struct ParcelSide {
  const OpenedTarget* target = nullptr;
  std::span<const PlannedFrame* const> frames;
  ParcelContent* content = nullptr;
};

struct ParcelChanges {
  std::vector<Change> changes;  // The parcel's own first, if it has any.
  uint64_t moved_junctions = 0;
  // Around each junction that is on one side only. It may have moved to or from another parcel.
  std::vector<Box> unpaired;
};

// `geometry` is that of the contents' places. It uses the sides' records up.
ParcelChanges CompareParcels(const ParcelSide& before, const ParcelSide& now,
                             const Geometry& geometry, const Tolerance& tolerance);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DIFF_PARCEL_DIFF_H_
