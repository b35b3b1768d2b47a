#include "validator/tables/junctions.h"

#include <algorithm>
#include <limits>

#include "validator/decode/guidance/table_kinds.h"

namespace kiwicheck {
namespace {

PackedPlace StoredPlaceOf(const RoadJunction& junction) { return junction.node.stored_place(); }

// A node on the parcel's north or east edge counts as lying just inside.
bool LiesOn(const Box& ground, const RoadNode& node) {
  const Box& bounds = node.parcel->bounds;
  return ground.Holds({std::clamp(node.place().x, bounds.low.x, bounds.high.x - 1),
                       std::clamp(node.place().y, bounds.low.y, bounds.high.y - 1)});
}

}  // namespace

uint32_t CountOfTable(const Guidance& guidance, const Guidance::Record& record, size_t kind) {
  for (const Guidance::Table& table : record.tables.Of(guidance.tables)) {
    if (table.kind == kind) return table.count;
  }
  return 0;
}

RoadJunctions::RoadJunctions(const RoadParcel& parcel, const Box& ground,
                             const Guidance& guidance) {
  AddAll(parcel);
  for (const Guidance::Record& record : guidance.whole_records()) {
    if (const std::optional<uint32_t> index = record.deleted() ? std::nullopt : At(record.own)) {
      ++all_[*index].records;
      all_[*index].toward_names += CountOfTable(guidance, record, kTowardTable);
    }
  }
  if (ground == parcel.bounds || parcel.own_scale) return;
  std::erase_if(all_, [&ground](const RoadJunction& one) {
    return one.records == 0 && !LiesOn(ground, one.node);
  });
}

void RoadJunctions::AddAll(const RoadParcel& parcel) {
  const RoadFrame& roads = *parcel.roads;
  // A node's place, its link string's name and its number, in one number that sorts by all three.
  std::vector<uint64_t> nodes;
  nodes.reserve(roads.nodes().size());
  for (uint32_t index = 0; index < RoadFrame::kClasses; ++index) {
    for (uint32_t i = 0; i < roads.LinkCount(index); ++i) {
      const LinkString& link = roads.Link(index, i);
      complete_ &= link.nodes == 0 || link.HasOpenNode(0);
      for (uint32_t node = 0; link.HasOpenNode(node); ++node)
        nodes.push_back(uint64_t{link.Around(node)[1].place} << 32 | index << 28 | i << 16 | node);
    }
  }
  std::ranges::sort(nodes);
  for (size_t next = 0; next < nodes.size();) {
    RoadJunction junction;
    for (const uint64_t place = nodes[next] >> 32;
         next < nodes.size() && nodes[next] >> 32 == place; ++next) {
      const auto name = static_cast<uint32_t>(nodes[next]);
      const RoadNode node = {&parcel, &roads.Link(name >> 28, name >> 16 & 0xFFF), name & 0xFFFF};
      if (junction.node.parcel == nullptr) junction.node = node;
      junction.links +=
          (node.number > 0 ? 1U : 0U) + (node.number + 1 < node.link->nodes ? 1U : 0U);
      if (const std::optional<uint32_t> type = roads.RoadTypeOf(*node.link))
        junction.road_type = std::min(*type, junction.road_type.value_or(*type));
    }
    if (junction.links >= 3) all_.push_back(junction);
  }
}

std::optional<uint32_t> RoadJunctions::At(const RoadNode& node) const {
  if (!IfOpen(node)) return std::nullopt;
  const auto found = std::ranges::lower_bound(all_, node.stored_place(), {}, StoredPlaceOf);
  if (found == all_.end() || StoredPlaceOf(*found) != node.stored_place()) return std::nullopt;
  return static_cast<uint32_t>(found - all_.begin());
}

double RoadJunctions::MetresToNext(uint32_t index, const UnitSize& unit) const {
  // Bounds the work where junctions stand in one long column.
  constexpr int64_t kMostLooks = 256;
  double nearest = std::numeric_limits<float>::max();
  for (const int64_t step : {-1, 1}) {
    for (int64_t i = index + step;
         i >= 0 && i < std::ssize(all_) && std::abs(i - index) <= kMostLooks; i += step) {
      const Place way = all_[static_cast<size_t>(i)].node.place() - all_[index].node.place();
      if (unit.MetresOf({way.x, 0}) >= nearest) break;
      nearest = std::min(nearest, unit.MetresOf(way));
    }
  }
  return nearest;
}

}  // namespace kiwicheck
