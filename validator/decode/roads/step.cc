#include "validator/decode/roads/step.h"

#include <algorithm>
#include <array>
#include <bit>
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

// Slots along one axis, both ends included.
struct Stretch {
  int64_t first = 0;
  int64_t last = 0;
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

Fit FitWithoutRoads(RoadParcel::State state) {
  switch (state) {
    case RoadParcel::State::kVoid: return Fit::kVoid;
    case RoadParcel::State::kDivided: return Fit::kDivided;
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

void StepAcross(RoadNetwork& network, const ClassReading& classes, const Stop& from, uint32_t word,
                const RoadParcel& base, Stop& to) {
  if (from.parcel->id.part) return to.Set({}, Fit::kDivided);
  to.Set({}, Fit::kOffBorder);
  const Place side =
      connected::IsOutside(word) ? node_info::kSides[node_info::kPosition.Of(word)] : Place{};
  const Stretch columns = Beside(side.x, base.id.parcel.column, base.slots.columns);
  const Stretch rows = Beside(side.y, base.id.parcel.row, base.slots.rows);
  // Tries the parcels on that side which touch the place.
  const auto cross = [&](const Place& place) {
    const Stretch xs = Touching(columns, place.x);
    const Stretch ys = Touching(rows, place.y);
    for (int64_t y = ys.first; y <= ys.last; ++y) {
      for (int64_t x = xs.first; x <= xs.last; ++x) {
        const RoadParcel& parcel = network.At(x, y);
        const bool has_roads = parcel.state == RoadParcel::State::kRoads;
        const RoadNode node = has_roads ? classes.Find(parcel, word) : RoadNode();
        const Fit fit = has_roads ? FitOf(from, node) : FitWithoutRoads(parcel.state);
        if (fit > to.fit) to.Set(node, fit);
      }
    }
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
