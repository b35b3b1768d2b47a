#include "validator/succession/geometry.h"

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
#include "validator/succession/scanner.h"

namespace kiwicheck {

namespace {

constexpr int64_t kCircle = int64_t{360} * Area::kDegree;

// How far one west edge lies east of the other, the way round in which the areas are nearest.
int64_t WestOffset(const Area& from, const Area& to) {
  const int64_t offset = int64_t{from.west} - to.west;
  const double between_centres = static_cast<double>(2 * offset + from.width() - to.width()) / 2;
  return offset - kCircle * std::llround(between_centres / kCircle);
}

bool TakeEdge(std::string_view& text, std::string_view label, int32_t& edge) {
  double degrees = 0;
  if (!TakeNumber(text, label, degrees) || !(std::abs(degrees) < 1000)) return false;
  edge = static_cast<int32_t>(std::lround(degrees * Area::kDegree));
  return true;
}

bool TakeGrid(std::string_view& text, std::string_view label, Grid& grid) {
  constexpr uint32_t kLongestSide = 256;
  return TakeNumber(text, label, grid.columns) && TakeNumber(text, "x", grid.rows) &&
         grid.columns - 1 < kLongestSide && grid.rows - 1 < kLongestSide;
}

}  // namespace

Geometry Geometry::Parse(std::string_view identity) {
  LevelGeometry level;
  if (!TakeEdge(identity, "area:", level.area.south) || !TakeEdge(identity, ",", level.area.west) ||
      !TakeEdge(identity, ",", level.area.north) || !TakeEdge(identity, ",", level.area.east))
    return {};
  Geometry geometry;
  while (TakeNumber(identity, geometry.levels.empty() ? " grids:" : ",", level.number) &&
         TakeGrid(identity, ":", level.block_sets) && TakeGrid(identity, "/", level.blocks) &&
         TakeGrid(identity, "/", level.parcels) && geometry.levels.size() < kMostLevels)
    geometry.levels.push_back(level);
  return geometry;
}

std::string Geometry::Identity() const {
  const auto degrees = [](int32_t angle) { return static_cast<double>(angle) / Area::kDegree; };
  const auto sides = [](Grid grid) { return Cat(grid.columns, "x", grid.rows); };
  const Area area = this->area();
  std::vector<std::string> grids;
  grids.reserve(levels.size());
  for (const LevelGeometry& level : levels)
    grids.push_back(Cat(level.number, ":", sides(level.block_sets), "/", sides(level.blocks), "/",
                        sides(level.parcels)));
  return Formatted("area:%.6f,%.6f,%.6f,%.6f grids:%s", degrees(area.south), degrees(area.west),
                   degrees(area.north), degrees(area.east), Joined(grids, ","));
}

const LevelGeometry* Geometry::Find(int32_t level) const {
  const auto found = std::ranges::find(levels, level, &LevelGeometry::number);
  return found == levels.end() ? nullptr : &*found;
}

double Geometry::Overlap(const Geometry& other) const {
  const Area one = area();
  const Area two = other.area();
  const int64_t west = WestOffset(two, one);
  const int64_t width = std::min(one.width(), west + two.width()) - std::max<int64_t>(west, 0);
  const int64_t height = int64_t{std::min(one.north, two.north)} - std::max(one.south, two.south);
  if (width <= 0 || height <= 0) return 0;
  return static_cast<double>(width * height) /
         static_cast<double>(std::min(one.width() * one.height(), two.width() * two.height()));
}

Translation::Translation(const Geometry& from, const Geometry& to) {
  const Area old = from.area();
  const Area now = to.area();
  if (now.width() <= 0 || now.height() <= 0 || old.width() <= 0 || old.height() <= 0) return;
  // Each side is in eighths of a second.
  const auto axis = [](int64_t from_side, int64_t from_slots, int64_t offset, int64_t to_side,
                       int64_t to_slots) {
    const long double units =
        static_cast<long double>(to_slots * Place::kSlot) / static_cast<long double>(to_side);
    return Axis{static_cast<long double>(from_side) * units /
                    static_cast<long double>(from_slots * Place::kSlot),
                static_cast<long double>(offset) * units};
  };
  for (const LevelGeometry& level : from.levels) {
    const LevelGeometry* const other = to.Find(level.number);
    // If two levels have one number, the first counts.
    if (other == nullptr || *other == level || from.Find(level.number) != &level) continue;
    levels_.push_back(
        {level, *other,
         axis(old.width(), level.columns(), WestOffset(old, now), now.width(), other->columns()),
         axis(old.height(), level.rows(), int64_t{old.south} - now.south, now.height(),
              other->rows())});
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

std::optional<std::pair<uint32_t, uint32_t>> Translation::BlockOf(int32_t level, uint32_t set,
                                                                  uint32_t block) const {
  const Level* const found = Find(level);
  if (found == nullptr) return std::pair(set, block);
  const std::optional<Place> slot = SlotOf(level, PlaceOf(found->from.SlotOf(set, block)));
  if (!slot || found->from.parcels != found->to.parcels || !found->to.HasSlot(*slot))
    return std::nullopt;
  const auto there =
      found->to.BlockAt({static_cast<uint32_t>(slot->x), static_cast<uint32_t>(slot->y)});
  return PlaceOf(found->to.SlotOf(there.first, there.second)) == slot ? std::optional(there)
                                                                      : std::nullopt;
}

}  // namespace kiwicheck
