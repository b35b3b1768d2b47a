#include "rules/gate/junctions.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/hash.h"

namespace kiwicheck {

namespace {

auto OrderOf(const Junctions::Record& record) {
  return std::tuple(record.band, record.place.x, record.place.y);
}

}  // namespace

uint32_t Junctions::RoadOf(const NodeSite& site, const std::optional<Place>& own_part) {
  const auto hash = [](const std::optional<Place>& place) {
    return place ? HashOfNumbers(place->x, place->y) : 0;
  };
  return static_cast<uint32_t>(HashOfNumbers(hash(site.before) + hash(site.after), hash(own_part)));
}

Place Junctions::ReachAt(int32_t level, Place place) const {
  const LevelGrids* const grids = geometry_.Find(level);
  if (grids == nullptr) return {};
  const auto [east, north] = geometry_.MetresOfUnit(*grids, place);
  // No search goes further than this, however small the slots are.
  const auto units = [this](double metres) {
    return static_cast<int64_t>(std::min(within_ / std::max(metres, 1e-9), 16.0 * Place::kSlot));
  };
  return {units(east), units(north)};
}

int Junctions::ShiftOf(int32_t level) const {
  const auto [entry, is_new] = shifts_.try_emplace(level);
  if (is_new) entry->second = 64 - std::countl_zero(static_cast<uint64_t>(ReachAt(level, {}).y));
  return entry->second;
}

int64_t Junctions::BandOf(int32_t level, int64_t y) const {
  return int64_t{static_cast<int16_t>(level)} * (int64_t{1} << 46) + (y >> ShiftOf(level));
}

void Junctions::Add(int32_t level, Record record) {
  record.band = BandOf(level, record.place.y);
  records_.push_back(record);
}

void Junctions::Sort() {
  std::ranges::sort(records_, {}, [](const Record& record) {
    return std::tuple(record.band, record.place.x, record.place.y, record.road);
  });
  size_t index = 0;
  for (const Record& record : records_) {
    if (bands_.empty() || bands_.back().first != record.band)
      bands_.emplace_back(record.band, index);
    ++index;
  }
  bands_.emplace_back(INT64_MAX, index);
}

Junctions::Iterator Junctions::Seek(int64_t band, int64_t x, int64_t y) const {
  const auto found = std::ranges::lower_bound(bands_, std::pair(band, size_t{0}));
  const auto at = [this](size_t index) {
    return records_.begin() + static_cast<std::ptrdiff_t>(index);
  };
  if (found->first != band) return at(found->second);
  return std::ranges::lower_bound(at(found->second), at(std::next(found)->second),
                                  std::tuple(band, x, y), {}, OrderOf);
}

const Junctions::Record* Junctions::Find(const Whereabouts& node) const {
  if (!node.site) return nullptr;
  const Place place = node.site->place;
  const int64_t band = BandOf(node.level, place.y);
  const std::array roads = {RoadOf(*node.site, node.part), RoadOf(*node.site, std::nullopt)};
  for (auto record = Seek(band, place.x, place.y);
       record != records_.end() && record->band == band && record->place == place; ++record) {
    if (record->road == roads[record->placed ? 1 : 0]) return &*record;
  }
  return nullptr;
}

std::optional<std::pair<const Junctions::Record*, double>> Junctions::Nearest(int32_t level,
                                                                              Place place) const {
  const LevelGrids* const grids = geometry_.Find(level);
  if (grids == nullptr) return std::nullopt;
  const std::pair<double, double> unit = geometry_.MetresOfUnit(*grids, place);
  const Place reach = ReachAt(level, place);
  std::pair<const Record*, double> best = {nullptr, within_};
  for (int64_t band = BandOf(level, place.y - reach.y); band <= BandOf(level, place.y + reach.y);
       ++band) {
    // False once the records further that way cannot be nearer.
    const auto consider = [&](const Record& record) {
      const Place way = record.place - place;
      const double east = static_cast<double>(std::abs(way.x)) * unit.first;
      const double north = static_cast<double>(way.y) * unit.second;
      if (record.band != band || east > best.second || std::abs(way.x) > reach.x) return false;
      const double metres = std::sqrt(east * east + north * north);
      if (record.placed &&
          (metres < best.second || (metres == best.second && best.first == nullptr)))
        best = {&record, metres};
      return true;
    };
    const auto middle = Seek(band, place.x);
    for (auto east = middle; east != records_.end() && consider(*east);) ++east;
    for (auto west = middle; west != records_.begin() && consider(*std::prev(west));) --west;
  }
  return best.first == nullptr ? std::nullopt : std::optional(best);
}

std::vector<Place> Junctions::PlacesOf(int32_t level, const Record& record) const {
  std::vector<Place> places = {record.place};
  const Box near =
      Box{record.place, record.place + Place{1, 1}}.Widened({kBorderTolerance, kBorderTolerance});
  for (int64_t band = BandOf(level, near.low.y); band <= BandOf(level, near.high.y - 1); ++band) {
    for (auto other = Seek(band, near.low.x);
         other != records_.end() && other->band == band && other->place.x < near.high.x; ++other) {
      if (other->placed && other->frame != record.frame && near.Holds(other->place) &&
          std::ranges::count(places, other->place) == 0)
        places.push_back(other->place);
    }
  }
  return places;
}

}  // namespace kiwicheck
