#include "rules/gate/geometry.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "re2/re2.h"
#include "rules/support/formatted.h"
#include "rules/support/text.h"

namespace kiwicheck {

namespace {

constexpr int64_t kCircle = int64_t{360} * Area::kDegree;

// How far one west edge lies east of the other, the way round in which the areas are nearest.
int64_t WestOffset(const Area& from, const Area& to) {
  const int64_t offset = int64_t{from.west} - to.west;
  const double between_centres = static_cast<double>(2 * offset + from.width() - to.width()) / 2;
  return offset - kCircle * std::llround(between_centres / kCircle);
}

int64_t HeightOf(const Area& area) { return int64_t{area.north} - area.south; }

}  // namespace

Place LevelGrids::SlotOf(int64_t set, int64_t block) const {
  return {(set % sets.x * blocks.x + block % blocks.x) * parcels.x,
          (set / sets.x * blocks.y + block / blocks.x) * parcels.y};
}

std::pair<int64_t, int64_t> LevelGrids::BlockAt(Place slot) const {
  const Place block = {slot.x / parcels.x, slot.y / parcels.y};
  return {block.y / blocks.y * sets.x + block.x / blocks.x,
          block.y % blocks.y * blocks.x + block.x % blocks.x};
}

Geometry Geometry::Of(std::string_view identity) {
  static const RE2 kArea(
      R"(area:(-?\d{1,3}\.\d+),(-?\d{1,3}\.\d+),(-?\d{1,3}\.\d+),(-?\d{1,3}\.\d+) grids)");
  static const RE2 kLevel(
      R"([:,](-?\d{1,2}):([1-9]\d{0,2})x([1-9]\d{0,2})/([1-9]\d{0,2})x([1-9]\d{0,2})/([1-9]\d{0,2})x([1-9]\d{0,2}))");
  re2::StringPiece rest(identity.data(), identity.size());
  std::array<double, 4> edges{};
  if (!RE2::Consume(&rest, kArea, edges.data(), &edges[1], &edges[2], &edges[3])) return {};
  const auto edge = [&edges](size_t i) {
    return static_cast<int32_t>(std::lround(edges[i] * Area::kDegree));
  };
  Geometry geometry = {{.north = edge(2), .south = edge(0), .west = edge(1), .east = edge(3)}, {}};
  for (LevelGrids level;
       RE2::Consume(&rest, kLevel, &level.number, &level.sets.x, &level.sets.y, &level.blocks.x,
                    &level.blocks.y, &level.parcels.x, &level.parcels.y);) {
    if (geometry.Find(level.number) == nullptr) geometry.levels.push_back(level);
  }
  return geometry;
}

std::string Geometry::Identity() const {
  const auto degrees = [](int32_t angle) { return static_cast<double>(angle) / Area::kDegree; };
  const auto sides = [](Place grid) { return Cat(grid.x, "x", grid.y); };
  std::vector<std::string> grids;
  grids.reserve(levels.size());
  for (const LevelGrids& level : levels)
    grids.push_back(Cat(level.number, ":", sides(level.sets), "/", sides(level.blocks), "/",
                        sides(level.parcels)));
  return Formatted("area:%.6f,%.6f,%.6f,%.6f grids:%s", degrees(area.south), degrees(area.west),
                   degrees(area.north), degrees(area.east), Joined(grids, ","));
}

const LevelGrids* Geometry::Find(int32_t level) const {
  const auto found = std::ranges::find(levels, level, &LevelGrids::number);
  return found == levels.end() ? nullptr : &*found;
}

Position Geometry::PositionOf(const LevelGrids& level, Place place) const {
  return area.At(
      static_cast<double>(place.x) / static_cast<double>(level.slots().x * Place::kSlot),
      static_cast<double>(place.y) / static_cast<double>(level.slots().y * Place::kSlot));
}

std::pair<double, double> Geometry::MetresOfUnit(const LevelGrids& level, Place place) const {
  const auto degrees = [](int64_t side, int64_t slots) {
    return static_cast<double>(std::abs(side)) / Area::kDegree /
           static_cast<double>(slots * Place::kSlot);
  };
  return {degrees(area.width(), level.slots().x) *
              MetresPerDegreeEast(PositionOf(level, place).latitude),
          degrees(HeightOf(area), level.slots().y) * kMetresPerDegree};
}

double Geometry::Overlap(const Geometry& other) const {
  const int64_t west = WestOffset(other.area, area);
  const int64_t width =
      std::min(area.width(), west + other.area.width()) - std::max<int64_t>(west, 0);
  const int64_t height =
      int64_t{std::min(area.north, other.area.north)} - std::max(area.south, other.area.south);
  if (levels.empty() || other.levels.empty() || width <= 0 || height <= 0) return 0;
  return static_cast<double>(width * height) /
         static_cast<double>(
             std::min(area.width() * HeightOf(area), other.area.width() * HeightOf(other.area)));
}

Translation::Translation(const Geometry& from, const Geometry& to) {
  if (to.area.width() <= 0 || HeightOf(to.area) <= 0 || from.area.width() <= 0 ||
      HeightOf(from.area) <= 0)
    return;
  // Each side is in eighths of a second.
  const auto axis = [](int64_t from_side, int64_t from_slots, int64_t offset, int64_t to_side,
                       int64_t to_slots) {
    const long double units =
        static_cast<long double>(to_slots * Place::kSlot) / static_cast<long double>(to_side);
    return Axis{static_cast<long double>(from_side) * units /
                    static_cast<long double>(from_slots * Place::kSlot),
                static_cast<long double>(offset) * units};
  };
  for (const LevelGrids& level : from.levels) {
    const LevelGrids* const other = to.Find(level.number);
    if (other == nullptr || (*other == level && from.area == to.area)) continue;
    levels_.push_back(
        {level, *other,
         axis(from.area.width(), level.slots().x, WestOffset(from.area, to.area), to.area.width(),
              other->slots().x),
         axis(HeightOf(from.area), level.slots().y, int64_t{from.area.south} - to.area.south,
              HeightOf(to.area), other->slots().y)});
  }
}

int64_t Translation::Axis::Of(int64_t at) const {
  constexpr auto kFarthest = static_cast<long double>(int64_t{1} << 42);  // Past every level's end.
  return std::llround(
      std::clamp(static_cast<long double>(at) * scale + shift, -kFarthest, kFarthest));
}

const Translation::Level* Translation::Find(int32_t level) const {
  const auto found =
      std::ranges::find(levels_, level, [](const Level& one) { return one.from.number; });
  return found == levels_.end() ? nullptr : &*found;
}

Place Translation::Of(int32_t level, Place place) const {
  const Level* const found = Find(level);
  return found == nullptr ? place : Place{found->x.Of(place.x), found->y.Of(place.y)};
}

NodeSite Translation::Of(int32_t level, const NodeSite& site) const {
  const auto of = [&](const std::optional<Place>& place) {
    return place ? std::optional(Of(level, *place)) : std::nullopt;
  };
  return {Of(level, site.place), of(site.before), of(site.after)};
}

std::optional<Place> Translation::SlotOf(int32_t level, Place slot) const {
  const Box box = Of(level, Box::OfSlots(slot));
  const Place there = {box.low.x / Place::kSlot, box.low.y / Place::kSlot};
  return box == Box::OfSlots(there) ? std::optional(there) : std::nullopt;
}

std::optional<std::pair<int64_t, int64_t>> Translation::BlockOf(int32_t level, int64_t set,
                                                                int64_t block) const {
  const Level* const found = Find(level);
  if (found == nullptr) return std::pair(set, block);
  const std::optional<Place> slot = SlotOf(level, found->from.SlotOf(set, block));
  if (!slot || found->from.parcels != found->to.parcels || !Box{{}, found->to.slots()}.Holds(*slot))
    return std::nullopt;
  const std::pair<int64_t, int64_t> there = found->to.BlockAt(*slot);
  return found->to.SlotOf(there.first, there.second) == slot ? std::optional(there) : std::nullopt;
}

}  // namespace kiwicheck
