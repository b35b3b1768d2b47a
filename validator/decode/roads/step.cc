#include "validator/decode/roads/step.h"

#include <algorithm>
#include <array>
#include <bit>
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
  // A distance below -tolerance wraps round, and so is too large as well.
  const auto shifted = [tolerance](int64_t by) { return static_cast<uint64_t>(by + tolerance); };
  return std::max(shifted(one.x - other.x), shifted(one.y - other.y)) <= shifted(tolerance);
}

// The moves that lead to any node.
uint32_t OpenMoves(const Stop& from) {
  return MovesTo(from.around(), from.ways, [](PackedPlace place) { return place != kNoPlace; });
}

// MovesTo() for an open node of any parcel.
uint32_t MovesToNode(const Stop& from, const RoadNode& to) {
  const Place goal = to.place() - from.parcel->origin();
  const int64_t tolerance = ToleranceOf(from, to);
  return MovesTo(from.around(), OpenMoves(from),
                 [&](PackedPlace place) { return AreNear(Unpack(place), goal, tolerance); });
}

// These two call `test` with places until it returns true, and say whether it did. The first takes
// the places that MovesTo() allows, and the second those of all nodes in the stop's ways.
template <typename Test>
bool AnyAllowed(const Stop& from, Test test) {
  // Where the move of each bit leads, among the nodes around: forward, backward, and staying.
  constexpr std::array<size_t, 3> kGoals = {2, 0, 1};
  for (uint32_t moves = OpenMoves(from); moves != 0; moves &= moves - 1) {
    const size_t goal = kGoals[static_cast<size_t>(std::countr_zero(moves))];
    if (test(from.parcel->origin() + Unpack(from.around()[goal].place))) return true;
  }
  return false;
}

template <typename Test>
bool AnyAhead(const Stop& from, Test test) {
  for (const uint32_t way : kWays) {
    for (std::optional<RoadNode> next = from.Onward(way); next; next = next->Next(way)) {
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
[[gnu::noinline]] Fit FitFurtherOn(const Stop& from, RoadNode to) {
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

Arrival StepTo(const Stop& from, const RoadNode& to) {
  if (!to.IsOpen()) return {to, to.Exists() ? Fit::kUnopened : Fit::kDangling};
  const uint32_t moves = MovesToNode(from, to);
  return {to, moves != 0 ? Fit::kFollows : FitFurtherOn(from, to), WayOf(moves)};
}

uint32_t WayThatFits(Stop from, const RoadNode& to) {
  for (const uint32_t way : kWays) {
    from.ways = static_cast<uint8_t>(way);
    if (MovesToNode(from, to) != 0) return way;
  }
  return direction::kNone;
}

[[gnu::flatten]] Arrival StepAcross(RoadNetwork& network, const ClassReading& classes,
                                    const Stop& from, uint32_t word, const RoadParcel& base) {
  if (from.parcel->own_scale) return {.fit = Fit::kOwnScale};
  Arrival best = {.fit = Fit::kOffBorder};
  const Place side =
      connected::IsOutside(word) ? node_info::kSides[node_info::kPosition.Of(word)] : Place{};
  const auto enter = [&](Place unit) -> const RoadParcel& {
    const RoadParcel& parcel = network.At(unit);
    const Arrival there = parcel.state == RoadParcel::State::kRoads && !parcel.own_scale
                              ? StepTo(from, classes.Find(parcel, word))
                              : Arrival{.fit = FitOutside(parcel.state)};
    if (there.fit > best.fit) best = there;
    return parcel;
  };
  // Tries the parcels on that side which touch the place. At a seam there are up to four.
  const auto cross = [&](const Place& place) {
    const Stretch xs = Touching(place.x, side.x, base.bounds.low.x, base.bounds.high.x);
    const Stretch ys = Touching(place.y, side.y, base.bounds.low.y, base.bounds.high.y);
    if (xs.first > xs.last || ys.first > ys.last ||
        enter({xs.first, ys.first}).bounds.Holds({xs.last, ys.last}))
      return best.fit;
    for (const Place corner : {Place{xs.last, ys.first}, {xs.first, ys.last}, {xs.last, ys.last}})
      enter(corner);
    return best.fit;
  };
  AnyAllowed(from, [&](const Place& place) { return cross(place) == Fit::kFollows; });
  if (best.fit != Fit::kOffBorder) return best;
  // The exit may have left out the nodes on its way to the border.
  if (AnyAhead(from, [&](const Place& place) { return cross(place) >= Fit::kSkips; }))
    return {best.node, Fit::kSkips, best.way};
  return {.fit = Fit::kOffBorder};
}

}  // namespace kiwicheck
