#include "validator/decode/roads/step.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>
#include <optional>

namespace kiwicheck {

namespace {

constexpr std::array kWays = {direction::kForward, direction::kBackward};

// Whether a place is that of the node, as seen from the stop (reading 18).
auto IsPlaceOf(const RoadNode& node, const Stop& from) {
  return [tolerance = node.parcel == from.parcel ? 0 : kBorderTolerance,
          place = node.place()](const Place& other) {
    return std::abs(place.x - other.x) <= tolerance && std::abs(place.y - other.y) <= tolerance;
  };
}

// These two call `test` with places until it returns true, and say whether it did.
template <typename Test>
[[gnu::always_inline]] inline bool AnyAllowed(const Stop& from, Test test) {
  const AllowedPlaces allowed(from.node().around(), from.ways);
  const Place origin = from.parcel->origin();
  // Where a way leads to no other node, the next in this order stands in, which takes no branch.
  const PackedPlace behind = allowed.behind != kNoPlace ? allowed.behind : allowed.own;
  const bool leads_ahead =
      (int{allowed.ahead != kNoPlace} & int{from.Allows(direction::kForward)}) != 0;
  for (const PackedPlace place : {leads_ahead ? allowed.ahead : behind, behind, allowed.own}) {
    if (test(origin + Unpack(place))) return true;
  }
  return false;
}

template <typename Test>
bool AnyAhead(const Stop& from, Test test) {
  for (const uint32_t way : kWays) {
    for (std::optional<RoadNode> next = from.Next(way); next; next = next->Next(way)) {
      if (test(next->place())) return true;
    }
  }
  return false;
}

// Units along one axis, both ends included.
struct Stretch {
  int64_t first = 0;
  int64_t last = 0;
};

// The units that touch the coordinate `at`, and lie before, between or past two edges for a `side`
// of -1, 0 or 1.
Stretch Touching(int64_t at, int64_t side, int64_t low, int64_t high) {
  constexpr int64_t kFar = std::numeric_limits<int64_t>::max();
  const std::array edges = {-kFar, low, high, kFar};
  return {std::max(at - kBorderTolerance - 1, edges[static_cast<size_t>(side + 1)]),
          std::min(at + kBorderTolerance, edges[static_cast<size_t>(side + 2)] - 1)};
}

// For a parcel that a walk cannot enter.
Fit FitOutside(RoadParcel::State state) {
  switch (state) {
    case RoadParcel::State::kVoid: return Fit::kVoid;
    case RoadParcel::State::kRoads: return Fit::kOwnScale;
    case RoadParcel::State::kTooFar: return Fit::kTooFar;
    default: return Fit::kUnreadable;
  }
}

}  // namespace

Fit FitOf(const Stop& from, const RoadNode& to) {
  const Fit fit = FitAsNext(to, [&] { return AnyAllowed(from, IsPlaceOf(to, from)); });
  return fit == Fit::kElsewhere ? FitFurtherOn(from, to) : fit;
}

Fit FitFurtherOn(const Stop& from, const RoadNode& to) {
  const auto at_allowed = [&](uint32_t number) {
    return AnyAllowed(from, IsPlaceOf(to.At(number), from));
  };
  const bool skips =
      AnyAhead(from, IsPlaceOf(to, from)) ||
      (to.parcel != from.parcel && (at_allowed(0) || at_allowed(to.link->nodes - 1U)));
  return skips ? Fit::kSkips : Fit::kElsewhere;
}

uint32_t WayThatFits(Stop from, const RoadNode& to) {
  for (const uint32_t way : kWays) {
    from.ways = static_cast<uint16_t>(way);
    if (AnyAllowed(from, IsPlaceOf(to, from))) return way;
  }
  return direction::kNone;
}

uint32_t WayTo(const Stop& from, const RoadNode& to) {
  const AllowedPlaces allowed(from.node().around(), from.ways);
  const auto is_at = [origin = from.parcel->origin(),
                      is_place = IsPlaceOf(to, from)](PackedPlace place) {
    return place != kNoPlace && is_place(origin + Unpack(place));
  };
  if (is_at(allowed.own)) return direction::kNone;
  return (is_at(allowed.ahead) ? direction::kForward : 0) +
         (is_at(allowed.behind) ? direction::kBackward : 0);
}

void StepAcross(RoadNetwork& network, const ClassReading& classes, const Stop& from, uint32_t word,
                const RoadParcel& base, Stop& to) {
  if (from.parcel->own_scale) return to.Set({}, Fit::kOwnScale);
  to.Set({}, Fit::kOffBorder);
  const Place side =
      connected::IsOutside(word) ? node_info::kSides[node_info::kPosition.Of(word)] : Place{};
  const auto enter = [&](Place unit) -> const RoadParcel& {
    const RoadParcel& parcel = network.At(unit);
    const bool open = parcel.state == RoadParcel::State::kRoads && !parcel.own_scale;
    const RoadNode node = open ? classes.Find(parcel, word) : RoadNode();
    const Fit fit = open ? FitOf(from, node) : FitOutside(parcel.state);
    if (fit > to.fit) to.Set(node, fit);
    return parcel;
  };
  // Tries the parcels on that side which touch the place. At a seam there are up to four.
  const auto cross = [&](const Place& place) {
    const Stretch xs = Touching(place.x, side.x, base.bounds.low.x, base.bounds.high.x);
    const Stretch ys = Touching(place.y, side.y, base.bounds.low.y, base.bounds.high.y);
    if (xs.first > xs.last || ys.first > ys.last ||
        enter({xs.first, ys.first}).bounds.Holds({xs.last, ys.last}))
      return to.fit;
    for (const Place corner : {Place{xs.last, ys.first}, {xs.first, ys.last}, {xs.last, ys.last}})
      enter(corner);
    return to.fit;
  };
  AnyAllowed(from, [&](const Place& place) { return cross(place) == Fit::kFollows; });
  if (to.fit != Fit::kOffBorder) return;
  // The exit may have left out the nodes on its way to the border.
  if (AnyAhead(from, [&](const Place& place) { return cross(place) >= Fit::kSkips; })) {
    to.fit = Fit::kSkips;
  } else {
    to.Set({}, Fit::kOffBorder);
  }
}

}  // namespace kiwicheck
