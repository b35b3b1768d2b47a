#include "validator/engine/bare_parcels.h"

#include <cstdint>
#include <vector>

#include "rules/results/spatial_index.h"
#include "validator/decode/release/map_slots.h"

namespace kiwicheck {
namespace {

class BareParcels {
 public:
  BareParcels(OpenedTarget& target, const std::function<bool(const PlannedFrame&)>& take)
      : plan_(target.plan()), slots_(target, plan_), take_(take) {
    std::vector<Ground> grounds;
    grounds.reserve(plan_.frames.size());
    for (const PlannedFrame& frame : plan_.frames) grounds.push_back(frame.ground());
    guided_ = GroundIndex(grounds);
  }

  void TakeAll() {
    for (const auto& [key, list] : plan_.map_lists) {
      const auto [index, column, row] = key;
      const Level& level = plan_.levels[index];
      for (uint32_t i = 0; i < level.parcels.size() && list.slot_size != 0; ++i) {
        const GridPosition slot = level.parcels.Within({column, row}, i);
        if (!plan_.hidden.Holds(index, level, slot) &&
            !TakeSlot({index, level.number, slot, std::nullopt}))
          return;
      }
    }
  }

 private:
  bool TakeSlot(ParcelId id) {
    const MapSlots::Content first = slots_.At(id.level, CornerOf(id.parcel));
    if (slots_.read_failed()) return false;
    if (!first.division) return TakeCell(id, BoxOf(id.parcel, {}), first);
    for (uint32_t i = 0; i < first.division->size(); ++i) {
      id.part = first.division->PositionOf(i);
      const Box share = ShareOf(id.parcel, *first.division, *id.part);
      if (!TakeCell(id, share, slots_.At(id.level, share.low))) return false;
    }
    return true;
  }

  // A cell is a slot, or a share of a divided slot.
  bool TakeCell(const ParcelId& id, const Box& cell, const MapSlots::Content& content) {
    if (content.state != RoadParcel::State::kRoads || guided_.Meets({id.level_number, cell}))
      return true;
    RoadParcel parcel = {.id = id, .map = content.frame};
    slots_.Integrate(parcel, content.division);
    // Of a parcel that has guidance for some of its cells, each other cell is taken by itself.
    const bool whole = !guided_.Meets({id.level_number, parcel.bounds});
    if (whole && parcel.bounds.low != cell.low) return true;
    PlannedFrame frame;
    frame.map = content.frame;
    frame.id = id;
    frame.slots = whole ? parcel.slots : Grid();
    frame.share = whole ? parcel.bounds : cell;
    for (uint32_t type = 1; content.division && frame.map_division == 0; ++type)
      frame.map_division = plan_.LevelOf(id).GridOf(type) == *content.division ? type : 0;
    return take_(frame);
  }

  const ReleasePlan& plan_;
  MapSlots slots_;
  GroundIndex guided_;
  const std::function<bool(const PlannedFrame&)>& take_;
};

}  // namespace

void ForEachBareParcel(OpenedTarget& target, const std::function<bool(const PlannedFrame&)>& take) {
  if (!target.plan().map_lists.empty()) BareParcels(target, take).TakeAll();
}

Tally VisitBareParcels(OpenedTarget& target, const Visit& visit, const Look& look) {
  constexpr size_t kMostHeld = 16384;
  Tally tally;
  std::vector<PlannedFrame> held;
  const auto visit_held = [&] {
    FrameList frames;
    frames.reserve(held.size());
    for (const PlannedFrame& frame : held) frames.push_back(&frame);
    tally.Add(VisitFrames(target, frames, visit, look));
    held.clear();
    return target.WithinLimits(tally) && target.status().ok();
  };
  ForEachBareParcel(target, [&](const PlannedFrame& frame) {
    held.push_back(frame);
    return held.size() < kMostHeld || visit_held();
  });
  visit_held();
  return tally;
}

}  // namespace kiwicheck
