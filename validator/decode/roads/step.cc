#include "validator/decode/roads/step.h"

#include <array>
#include <bit>
#include <cstdlib>

namespace kiwicheck {

namespace {

constexpr std::array kWays = {direction::kForward, direction::kBackward};

bool Near(const Place& a, const Place& b, int64_t tolerance) {
  return std::abs(a.x - b.x) <= tolerance && std::abs(a.y - b.y) <= tolerance;
}

// Each calls `test` with places until it returns true, and says whether it did.
template <typename Test>
bool AnyAllowed(const Heading& from, Test test) {
  for (const uint32_t way : kWays) {
    const std::optional<RoadNode> next = from.node.Next(way);
    if (from.Allows(way) && next && test(next->place())) return true;
  }
  return test(from.node.place());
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

Arrival Compare(const Heading& from, const RoadNode& to) {
  if (!Exists(to)) return {Fit::kDangling, to};
  if (!to.Open()) return {Fit::kUnopened, to};
  const bool across = to.parcel != from.node.parcel;
  const auto at = [across](const RoadNode& node) {
    return [across, place = node.place()](const Place& other) {
      return Near(place, other, across ? kBorderTolerance : 0);
    };
  };
  const bool follows =
      across ? AnyAllowed(from, at(to))
             : IsAllowed(to.parcel->roads->spots(), from.node.link->first + from.node.number,
                         from.ways, to.spot());
  if (follows) return {Fit::kFollows, to};
  const bool skips =
      AnyAhead(from, at(to)) || (across && (AnyAllowed(from, at(to.At(0))) ||
                                            AnyAllowed(from, at(to.At(to.link->nodes - 1U)))));
  return {skips ? Fit::kSkips : Fit::kElsewhere, to};
}

// -1, 0 or 1: before, among or past `count` slots from `first`.
int64_t SideOf(int64_t slot, int64_t first, int64_t count) {
  return slot < first ? -1 : slot < first + count ? 0 : 1;
}

class Crossing {
 public:
  Crossing(RoadNetwork& network, const ClassReading& classes, const Heading& from, uint32_t word,
           const RoadParcel& base)
      : network_(network), classes_(classes), from_(from), word_(word), base_(base) {
    constexpr std::array<Place, 8> kSides = {
        {{0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}, {-1, -1}, {-1, 0}, {-1, 1}}};
    if (connected::kOutside.Of(word) != 0) side_ = kSides[node_info::kPosition.Of(word)];
  }

  // The best of the parcels on that side which touch the place.
  Arrival At(const Place& place) const {
    const auto slot = [](int64_t at) { return at >> std::countr_zero(uint64_t{Place::kSlot}); };
    Arrival best;
    for (int64_t y = slot(place.y - kBorderTolerance - 1); y <= slot(place.y + kBorderTolerance);
         ++y) {
      for (int64_t x = slot(place.x - kBorderTolerance - 1); x <= slot(place.x + kBorderTolerance);
           ++x) {
        const Place side = {SideOf(x, base_.id.parcel.column, base_.slots.columns),
                            SideOf(y, base_.id.parcel.row, base_.slots.rows)};
        if (side != side_) continue;
        const Arrival arrival = Into(network_.At(x, y));
        if (arrival.fit > best.fit) best = arrival;
      }
    }
    return best;
  }

 private:
  Arrival Into(const RoadParcel& parcel) const {
    switch (parcel.state) {
      case RoadParcel::State::kVoid: return {Fit::kVoid};
      case RoadParcel::State::kDivided: return {Fit::kDivided};
      case RoadParcel::State::kUnreadable: return {Fit::kUnreadable};
      case RoadParcel::State::kTooFar: return {Fit::kTooFar};
      default: return Compare(from_, classes_.Find(parcel, word_));
    }
  }

  RoadNetwork& network_;
  const ClassReading& classes_;
  const Heading& from_;
  uint32_t word_;
  const RoadParcel& base_;
  Place side_;
};

}  // namespace

Arrival StepInside(const ClassReading& classes, const Heading& from, uint32_t word) {
  return Compare(from, classes.Find(*from.node.parcel, word));
}

Arrival StepAcross(RoadNetwork& network, const ClassReading& classes, const Heading& from,
                   uint32_t word, const RoadParcel& base) {
  if (from.node.parcel->id.part) return {Fit::kDivided};
  const Crossing crossing(network, classes, from, word, base);
  Arrival best;
  AnyAllowed(from, [&](const Place& place) {
    const Arrival arrival = crossing.At(place);
    if (arrival.fit > best.fit) best = arrival;
    return best.fit == Fit::kFollows;
  });
  if (best.fit != Fit::kOffBorder) return best;
  // The exit may have left out the nodes on its way to the border.
  const bool skips = AnyAhead(from, [&](const Place& place) {
    best = crossing.At(place);
    return best.fit >= Fit::kSkips;
  });
  return skips ? Arrival{Fit::kSkips, best.node} : Arrival{};
}

}  // namespace kiwicheck
