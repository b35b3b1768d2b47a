#include "validator/decode/roads/step.h"

#include <array>
#include <bit>
#include <cstdlib>
#include <limits>

namespace kiwicheck {

namespace {

constexpr std::array kWays = {direction::kForward, direction::kBackward};

bool Near(const Place& a, const Place& b, int64_t tolerance) {
  return std::abs(a.x - b.x) <= tolerance && std::abs(a.y - b.y) <= tolerance;
}

// Each calls `test` with places until it returns true, and says whether it did.
template <typename Test>
[[gnu::always_inline]] inline bool AnyAllowed(const Heading& from, Test test) {
  const Allowed allowed(from.node.parcel->roads->spots(), from.node.link->first + from.node.number,
                        from.ways);
  const Place origin = from.node.parcel->origin();
  // Where a way leads to no other node, the next in this order stands in, which takes no branch.
  const uint32_t behind = IsPlace(allowed.behind) ? allowed.behind : allowed.own;
  const bool leads_ahead = IsPlace(allowed.ahead) && from.Allows(direction::kForward);
  for (const uint32_t spot : {leads_ahead ? allowed.ahead : behind, behind, allowed.own}) {
    if (test(origin + PlaceOf(spot))) return true;
  }
  return false;
}

template <typename Test>
bool AnyAhead(const Heading& from, Test test) {
  for (const uint32_t way : kWays) {
    if (!from.Allows(way)) continue;
    for (std::optional<RoadNode> next = from.node.Next(way); next; next = next->Next(way)) {
      if (test(next->place())) return true;
    }
  }
  return false;
}

Fit Compare(const Heading& from, const RoadNode& to) {
  if (!Exists(to)) return Fit::kDangling;
  if (!to.Open()) return Fit::kUnopened;
  const bool across = to.parcel != from.node.parcel;
  const auto at = [across](const RoadNode& node) {
    return [across, place = node.place()](const Place& other) {
      return Near(place, other, across ? kBorderTolerance : 0);
    };
  };
  if (AnyAllowed(from, at(to))) return Fit::kFollows;
  const bool skips =
      AnyAhead(from, at(to)) || (across && (AnyAllowed(from, at(to.At(0))) ||
                                            AnyAllowed(from, at(to.At(to.link->nodes - 1U)))));
  return skips ? Fit::kSkips : Fit::kElsewhere;
}

// Slots along one axis, both ends included.
struct Stretch {
  int64_t first;
  int64_t last;
};

// Those before, among or past `count` slots from `first`, for a `side` of -1, 0 or 1.
Stretch Beside(int64_t side, int64_t first, int64_t count) {
  constexpr int64_t kFar = std::numeric_limits<int32_t>::max();
  const std::array edges = {-kFar, first, first + count, kFar};
  return {edges[static_cast<size_t>(side + 1)], edges[static_cast<size_t>(side + 2)] - 1};
}

// Those of `slots` that touch a coordinate.
Stretch Touching(const Stretch& slots, int64_t at) {
  constexpr int kShift = std::countr_zero(uint64_t{Place::kSlot});
  return {std::max(slots.first, (at - kBorderTolerance - 1) >> kShift),
          std::min(slots.last, (at + kBorderTolerance) >> kShift)};
}

Fit FitOf(RoadParcel::State without_roads) {
  switch (without_roads) {
    case RoadParcel::State::kVoid: return Fit::kVoid;
    case RoadParcel::State::kDivided: return Fit::kDivided;
    case RoadParcel::State::kTooFar: return Fit::kTooFar;
    default: return Fit::kUnreadable;
  }
}

}  // namespace

Arrival StepInside(const ClassReading& classes, const Heading& from, uint32_t word) {
  const RoadNode to = classes.Find(*from.node.parcel, word);
  return {Compare(from, to), to};
}

Arrival StepAcross(RoadNetwork& network, const ClassReading& classes, const Heading& from,
                   uint32_t word, const RoadParcel& base) {
  if (from.node.parcel->id.part) return {Fit::kDivided};
  Arrival best;
  const Place side = connected::kOutside.Of(word) != 0
                         ? node_info::kSides[node_info::kPosition.Of(word)]
                         : Place{};
  const Stretch columns = Beside(side.x, base.id.parcel.column, base.slots.columns);
  const Stretch rows = Beside(side.y, base.id.parcel.row, base.slots.rows);
  // Tries the parcels on that side which touch the place.
  const auto cross = [&](const Place& place) {
    const Stretch xs = Touching(columns, place.x);
    const Stretch ys = Touching(rows, place.y);
    for (int64_t y = ys.first; y <= ys.last; ++y) {
      for (int64_t x = xs.first; x <= xs.last; ++x) {
        const RoadParcel& parcel = network.At(x, y);
        if (parcel.state == RoadParcel::State::kRoads) {
          const RoadNode to = classes.Find(parcel, word);
          if (const Fit fit = Compare(from, to); fit > best.fit)
            best = {fit, {&parcel, to.link, to.number}};
        } else if (FitOf(parcel.state) > best.fit) {
          best = {FitOf(parcel.state)};
        }
      }
    }
    return best.fit;
  };
  AnyAllowed(from, [&](const Place& place) { return cross(place) == Fit::kFollows; });
  if (best.fit != Fit::kOffBorder) return best;
  // The exit may have left out the nodes on its way to the border.
  const bool skips =
      AnyAhead(from, [&](const Place& place) { return cross(place) >= Fit::kSkips; });
  return skips ? Arrival{Fit::kSkips, best.node} : Arrival{};
}

}  // namespace kiwicheck
