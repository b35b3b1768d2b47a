// Where a release's roads have nodes. This tells a node that was surveyed again from another node
// close by, such as that of a ramp or of a parallel road.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DIFF_ROAD_NODES_H_
#define KIWICHECK_VALIDATOR_INSPECT_DIFF_ROAD_NODES_H_

#include <cstdint>
#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "rules/results/spatial_index.h"
#include "validator/decode/roads/network.h"
#include "validator/succession/geometry.h"
#include "validator/succession/junctions.h"

namespace kiwicheck {

class RoadNodes {
 public:
  void Clear(const Translation& translation);
  void Add(std::span<const RoadParcel> parcels);

  // Whether a node at another place than `besides` is nearer to `place` than `besides` is.
  bool HasNearer(Place place, Place besides, const Tolerance& tolerance) const;
  bool Has(Place place) const { return Index().Meets({0, Box::At(place)}); }

 private:
  struct Parcel {
    int32_t level = 0;
    Place origin;
    size_t end = 0;  // Where its nodes end in the list.
  };

  // Few parcels have a change, so the index is made only when it is asked.
  const GroundIndex& Index() const;

  const Translation* translation_ = nullptr;
  std::vector<Parcel> parcels_;
  std::set<std::pair<int64_t, int64_t>> added_;  // The corners of those parcels.
  std::vector<NodeEntry> nodes_;
  mutable std::optional<GroundIndex> index_;
};

// Whether the node that was at one place may be the node that is now at another place nearby. It is
// not if either place has a node in both releases, or if both have a nearer partner.
bool MayHaveMoved(const RoadNodes& before, Place from, const RoadNodes& now, Place to,
                  const Tolerance& tolerance);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DIFF_ROAD_NODES_H_
