#include "validator/decode/guidance/lines.h"

#include <algorithm>
#include <cmath>
#include <cstdint>
#include <numbers>
#include <optional>
#include <span>

namespace kiwicheck {
namespace {

// An exit with more points than this goes on in straight lines from node to node.
constexpr size_t kMostBends = 2000;

}  // namespace

Places Between(const RoadNode& from, const RoadNode& to) {
  if (from.link != to.link || from.parcel != to.parcel ||
      (from.number + 1 != to.number && to.number + 1 != from.number))
    return {from.place(), to.place()};
  Places road = RoadFrom(from.At(std::min(from.number, to.number)));
  if (to.number < from.number) std::ranges::reverse(road);
  return road;
}

void ExtendAlong(Places& line, const Stop& from, const RoadNode& to) {
  // The node may be one of another link string, at the place where this road arrives.
  const std::optional<RoadNode> next = from.Onward(from.way);
  const Places step = line.size() < kMostBends ? Between(from, next.value_or(to))
                                               : Places{from.place(), to.place()};
  for (const Place& place : std::span(step).subspan(1)) {
    if (line.back() != place) line.push_back(place);
  }
}

Places RoadFrom(const RoadNode& node) {
  Places road = {node.place()};
  const std::optional<RoadNode> next = node.Next(direction::kForward);
  if (!next) return road;
  const ByteView bends =
      node.parcel->roads->ShapeOf(*node.link, node.number).From(node_shape::kSize);
  for (uint64_t at = 0; at < bends.size(); at += 2)
    road.push_back({road.back().x + static_cast<int8_t>(bends.U8(at)),
                    road.back().y + static_cast<int8_t>(bends.U8(at + 1))});
  road.push_back(next->place());
  return road;
}

Places ApproachOf(const Guidance::Record& record, const Guidance::Name& name) {
  const std::optional<RoadNode> from = direction::IsOneWay(name.approach())
                                           ? record.own.Next(direction::Opposite(name.approach()))
                                           : std::nullopt;
  return from ? Between(*from, record.own) : Places{record.own.place()};
}

Places CourseOf(const Guidance& guidance, const Guidance::Point& point) {
  const std::span<const Stop> stops = guidance.StopsOf(point);
  Places line = {guidance.RecordOf(point).own.place()};
  size_t held = 0;
  for (; held < stops.size() && stops[held].holds(); ++held) {
    if (held > 0) ExtendAlong(line, stops[held - 1], stops[held]);
  }
  const Stop& last = stops.back();
  if (held < stops.size()) return line;
  if (const std::optional<RoadNode> next = last.Onward(last.way)) ExtendAlong(line, last, *next);
  return line;
}

std::optional<double> HeadingOf(const Places& line, const UnitSize& unit) {
  const auto before = std::find_if(line.rbegin(), line.rend(),
                                   [&line](Place place) { return place != line.back(); });
  if (before == line.rend()) return std::nullopt;
  const Place way = line.back() - *before;
  return std::atan2(static_cast<double>(way.x) * unit.east,
                    static_cast<double>(way.y) * unit.north) *
         180 / std::numbers::pi;
}

}  // namespace kiwicheck
