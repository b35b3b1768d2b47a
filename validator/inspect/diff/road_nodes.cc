#include "validator/inspect/diff/road_nodes.h"

namespace kiwicheck {

void RoadNodes::Clear(const Translation& translation) {
  translation_ = &translation;
  parcels_.clear();
  added_.clear();
  nodes_.clear();
  index_.reset();
}

void RoadNodes::Add(std::span<const RoadParcel> parcels) {
  for (const RoadParcel& parcel : parcels) {
    if (parcel.state != RoadParcel::State::kRoads || parcel.own_scale ||
        !added_.emplace(parcel.bounds.low.x, parcel.bounds.low.y).second)
      continue;
    nodes_.insert(nodes_.end(), parcel.roads->nodes().begin(), parcel.roads->nodes().end());
    parcels_.push_back({parcel.id.level_number, parcel.origin(), nodes_.size()});
  }
}

const GroundIndex& RoadNodes::Index() const {
  if (index_) return *index_;
  std::vector<Ground> grounds;
  size_t next = 0;
  for (const Parcel& parcel : parcels_) {
    for (; next < parcel.end; ++next) {
      if (nodes_[next].place != kNoPlace)
        grounds.push_back({0, Box::At(translation_->Of(
                                  parcel.level, parcel.origin + Unpack(nodes_[next].place)))});
    }
  }
  return index_.emplace(grounds);
}

bool RoadNodes::HasNearer(Place place, Place besides, const Tolerance& tolerance) const {
  // Bounds the work where nodes are denser than on any real road.
  constexpr int kMostLooks = 64;
  const double metres = tolerance.unit.MetresOf(besides - place);
  bool found = false;
  int looks = 0;
  Index().AnyMeeting({0, Box::At(place).Widened(tolerance.reach)}, [&](const NumberedGround& node) {
    found = tolerance.unit.MetresOf(node.where.box.low - place) < metres;
    return found || ++looks == kMostLooks;
  });
  return found;
}

bool MayHaveMoved(const RoadNodes& before, Place from, const RoadNodes& now, Place to,
                  const Tolerance& tolerance) {
  return from == to ||
         !(now.Has(from) || before.Has(to) ||
           (now.HasNearer(from, to, tolerance) && before.HasNearer(to, from, tolerance)));
}

}  // namespace kiwicheck
