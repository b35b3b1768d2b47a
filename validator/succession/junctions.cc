#include "validator/succession/junctions.h"

#include <algorithm>
#include <array>
#include <queue>
#include <set>
#include <tuple>

#include "rules/support/hash.h"

namespace kiwicheck {

Tolerance Tolerance::At(const Geometry& geometry, int32_t level, Place place, double metres) {
  const LevelGeometry* const grids = geometry.Find(level);
  if (grids == nullptr) return {};
  const UnitSize unit = grids->UnitAt(place);
  // No search goes further than two slots: a survey moves no junction so far.
  const auto units = [metres](double side) {
    return static_cast<int64_t>(std::min(metres / std::max(side, 1e-9), 2.0 * Place::kSlot));
  };
  return {metres, unit, {units(unit.east), units(unit.north)}};
}

uint32_t Junctions::RoadOf(const NodeSite& site, const std::optional<Place>& own_part) {
  const auto hash = [](const std::optional<Place>& place) {
    return place ? HashOfNumbers(place->x, place->y) : 0;
  };
  return static_cast<uint32_t>(HashOfNumbers(hash(site.before) + hash(site.after), hash(own_part)));
}

const Junctions::Record* Junctions::Find(const Whereabouts& node) const {
  if (!node.site) return nullptr;
  const std::array roads = {RoadOf(*node.site, node.part), RoadOf(*node.site, std::nullopt)};
  const Record* found = nullptr;
  index_.ForEachMeeting({node.level, Box::At(node.site->place)}, [&](const Record& record) {
    // Where a node has two records, a fault in either may hide a finding.
    if (record.road == roads[record.placed ? 1 : 0] && (found == nullptr || !record.readable))
      found = &record;
  });
  return found;
}

std::optional<Junctions::Near> Junctions::Nearest(
    int32_t level, Place place, const std::function<bool(const Record&)>& allowed) const {
  if (geometry_.Find(level) == nullptr) return std::nullopt;
  const Tolerance whole = Tolerance::At(geometry_, level, place, within_);
  const auto order = [](const Near& near) {
    return std::tuple(near.metres, near.record->place.x, near.record->place.y, near.record->road);
  };
  // The circle grows, so that a wide reach costs no more than a narrow one where records are dense.
  constexpr double kFirstMetres = 16;
  // A junction that lies behind so many others is not the one that is sought.
  constexpr int kMostRefused = 64;
  for (double metres = kFirstMetres;; metres *= 2) {
    const Tolerance circle =
        metres < within_ ? Tolerance::At(geometry_, level, place, metres) : whole;
    std::optional<Near> best;
    int refused = 0;
    index_.ForEachMeeting({level, Box::At(place).Widened(circle.reach)}, [&](const Record& record) {
      const Near near = {&record, circle.unit.MetresOf(record.place - place)};
      if (!record.placed || near.metres > circle.metres || (best && order(near) >= order(*best)))
        return;
      if (!allowed || allowed(record)) {
        best = near;
      } else {
        ++refused;
      }
    });
    if (best || metres >= within_ || circle.reach == whole.reach || refused >= kMostRefused)
      return best;
  }
}

std::vector<const Junctions::Record*> Junctions::PairOneToOne(
    int32_t level, std::span<const Place> places,
    const std::function<bool(size_t, const Record&)>& allowed) const {
  // Bounds the work in a crowd of junctions that no real map has.
  constexpr int kMostLooks = 16;
  using Offer = std::tuple<double, size_t, const Record*, int>;  // Metres, place, record, looks.
  std::priority_queue<Offer, std::vector<Offer>, std::greater<>> offers;
  std::set<const Record*> taken;
  const auto look = [&](size_t index, int looks) {
    const std::optional<Near> near = Nearest(level, places[index], [&](const Record& record) {
      return !taken.contains(&record) && allowed(index, record);
    });
    if (near) offers.emplace(near->metres, index, near->record, looks + 1);
  };
  for (size_t index = 0; index < places.size(); ++index) look(index, 0);
  std::vector<const Record*> partners(places.size());
  while (!offers.empty()) {
    const auto [metres, index, record, looks] = offers.top();
    offers.pop();
    if (taken.insert(record).second) {
      partners[index] = record;
    } else if (looks < kMostLooks) {
      look(index, looks);
    }
  }
  return partners;
}

std::vector<Place> Junctions::PlacesOf(const Record& record) const {
  std::vector<Place> places = {record.place};
  const Box near = Box::At(record.place).Widened({kBorderTolerance, kBorderTolerance});
  index_.ForEachMeeting({record.level, near}, [&](const Record& other) {
    if (other.placed && other.frame != record.frame && std::ranges::count(places, other.place) == 0)
      places.push_back(other.place);
  });
  return places;
}

}  // namespace kiwicheck
