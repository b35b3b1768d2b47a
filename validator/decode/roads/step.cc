#include "validator/decode/roads/step.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <limits>
#include <optional>

namespace kiwicheck {

namespace {

constexpr std::array kWays = {direction::kForward, direction::kBackward};

// Reading 18: how far apart two nodes at one place may be stored.
int64_t ToleranceOf(const Stop& from, const RoadNode& to) {
  return to.parcel == from.parcel ? 0 : kBorderTolerance;
}

bool AreNear(const Place& one, const Place& other, int64_t tolerance) {
  return std::max(std::abs(one.x - other.x), std::abs(one.y - other.y)) <= tolerance;
}

// MovesTo() for an open node of any parcel.
uint32_t MovesToNode(const Stop& from, const RoadNode& to) {
  const Place goal = to.place() - from.parcel->origin();
  const int64_t tolerance = ToleranceOf(from, to);
  return MovesTo(from.node().around(), from.ways, [&](PackedPlace place) {
    return (int{place != kNoPlace} & int{AreNear(Unpack(place), goal, tolerance)}) != 0;
  });
}

// These two call `test` with places until it returns true, and say whether it did. The first takes
// the places that MovesTo() allows, and the second those of all nodes in the stop's ways.
template <typename Test>
[[gnu::always_inline]] inline bool AnyAllowed(const Stop& from, Test test) {
  const NodesAround around = from.node().around();
  const Place origin = from.parcel->origin();
  // Where a way leads to no other node, the next in this order stands in, which takes no branch.
  const auto place_or = [&](uint32_t way, PackedPlace next, PackedPlace other) {
    return (int{next != kNoPlace} & int{from.Allows(way)}) != 0 ? next : other;
  };
  const PackedPlace own = around[1].place;
  const PackedPlace behind = place_or(direction::kBackward, around[0].place, own);
  const PackedPlace ahead = place_or(direction::kForward, around[2].place, behind);
  for (const PackedPlace place : {ahead, behind, own}) {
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

// For an open node that lies at no allowed place: kSkips if the exit only leaves out nodes on its
// way there, else kElsewhere.
Fit FitFurtherOn(const Stop& from, const RoadNode& to) {
  const auto at_allowed = [&](uint32_t number) { return MovesToNode(from, to.At(number)) != 0; };
  const auto is_there = [&](const Place& place) {
    return AreNear(place, to.place(), ToleranceOf(from, to));
  };
  const bool skips =
      AnyAhead(from, is_there) ||
      (to.parcel != from.parcel && (at_allowed(0) || at_allowed(to.link->nodes - 1U)));
  return skips ? Fit::kSkips : Fit::kElsewhere;
}

}  // namespace

void StepTo(const Stop& from, const RoadNode& node, Stop& to) {
  uint32_t moves = 0;
  const Fit fit = FitAsNext(node, [&] {
    moves = MovesToNode(from, node);
    return moves != 0;
  });
  to.Set(node, fit == Fit::kElsewhere ? FitFurtherOn(from, node) : fit, moves);
}

uint32_t WayThatFits(Stop from, const RoadNode& to) {
  for (const uint32_t way : kWays) {
    from.ways = static_cast<uint16_t>(way);
    if (MovesToNode(from, to) != 0) return way;
  }
  return direction::kNone;
}

uint32_t WayTo(const Stop& from, const RoadNode& to) {
  const uint32_t moves = MovesToNode(from, to);
  return moves < kStays ? moves : direction::kNone;
}

void StepAcross(RoadNetwork& network, const ClassReading& classes, const Stop& from, uint32_t word,
                const RoadParcel& base, Stop& to) {
  if (from.parcel->own_scale) return to.Set({}, Fit::kOwnScale);
  to.Set({}, Fit::kOffBorder);
  const Place side =
      connected::IsOutside(word) ? node_info::kSides[node_info::kPosition.Of(word)] : Place{};
  const auto enter = [&](Place unit) -> const RoadParcel& {
    const RoadParcel& parcel = network.At(unit);
    Stop there = {.fit = FitOutside(parcel.state)};
    if (parcel.state == RoadParcel::State::kRoads && !parcel.own_scale)
      StepTo(from, classes.Find(parcel, word), there);
    if (there.fit > to.fit) to.Set(there.node(), there.fit, there.moves);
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
