#include "validator/decode/guidance/exit_walk.h"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>

namespace kiwicheck {

namespace {

using Node = Guidance::Node;
using Point = Guidance::Point;

// Why a ring has no further member.
Fit FitAtEnd(RingStep::Kind end) {
  switch (end) {
    case RingStep::Kind::kLeaves: return Fit::kRingLeaves;
    case RingStep::Kind::kUnopened: return Fit::kUnopened;
    case RingStep::Kind::kNoNode:
    case RingStep::Kind::kElsewhere: return Fit::kBadPointer;
    default: return Fit::kPastRing;
  }
}

// Where a walk stands. It is kept in local variables: reading it back from the last stop would make
// each step wait for the one before it.
struct Walker {
  explicit Walker(const RoadNode& node)
      : parcel(node.parcel), around(node.around()), link(node.link_number()) {}

  // MovesTo() within one parcel.
  uint32_t MovesToPlace(uint32_t ways, PackedPlace goal) const {
    return MovesTo(around, ways, [goal](PackedPlace place) { return place == goal; });
  }

  const RoadParcel* parcel;
  NodesAround around;
  uint32_t link;  // The number of the link to the next node.
};

// Writes down the legs of the exits.
struct Course {
  // Adds a leg if `way` is forward or backward. That is hard to predict, so every call writes a
  // leg, and the next call may overwrite it. `link` leads forward from the node that is left.
  void Add(uint32_t link, uint32_t way, uint32_t stop = 0, uint32_t closed_ways = 0) {
    static constexpr std::array<uint8_t, 2 * size_t{kStays}> kLegs = {0, 1, 1};  // By `way`.
    legs[count] = {link - way / direction::kBackward, point, static_cast<uint8_t>(stop),
                   static_cast<uint8_t>(closed_ways & way)};
    count += kLegs[way];
  }

  std::span<Guidance::Leg> legs;
  size_t count = 0;
  uint16_t point = 0;
};

class ExitWalker {
 public:
  ExitWalker(RoadNetwork& network, const FormatOptions& format, Guidance& guidance)
      : network_(network),
        home_(network.home()),
        classes_(guidance.classes),
        outside_of_record_(format.outside_of_record),
        guidance_(guidance),
        points_(guidance.points.all()),
        nodes_(guidance.nodes.all()),
        stops_(guidance.stops.Add(guidance.points.size() + guidance.nodes.size())) {}

  void Walk() {
    for (Guidance::Record& record : guidance_.records.all()) FindJunction(record);

    auto stops = stops_.begin();
    Course course = {guidance_.legs.Add(guidance_.points.size() * 2 + guidance_.nodes.size())};
    for (Point& point : points_) {
      const Guidance::Record& record = guidance_.RecordOf(point);
      const std::span<Stop> own_stops(stops, point.nodes().count + 1);
      stops += std::ssize(own_stops);
      own_stops[0].ways = WaysOf(point::kDirection.Of(point.header));
      if (point.identification() < record.ring.count) [[likely]] {
        own_stops[0].Set(guidance_.ring_members[record.ring.first + point.identification()],
                         Fit::kFollows);
        // The approach is the link by which the opposite direction leaves the record's node.
        course.Add(record.own_link, direction::Opposite(guidance_.names[point.name].approach()));
        Follow(point, own_stops, course);
      } else {
        FailToStart(record, point, own_stops[0]);
      }
      ++course.point;
    }
    guidance_.legs.ShrinkTo(static_cast<uint32_t>(course.count));
    guidance_.numbered_links = network_.numbered_links();
  }

 private:
  uint32_t IndexOf(const Point& point) const { return guidance_.points.IndexOf(point); }
  std::span<Stop> StopsOf(const Point& point) const {
    return stops_.subspan(point.first_node + IndexOf(point), point.nodes().count + 1);
  }

  // Finds the record's node, and the members of its ring that an identification can count to.
  [[gnu::always_inline]] void FindJunction(Guidance::Record& record) {
    const RoadNode own = classes_.Find(home_, record.node_word);
    record.own.Assign(own);
    record.ring = {guidance_.ring_members.size(), 0};
    record.closed_into = direction::kNone;
    if (!Exists(own) || !own.Open()) [[unlikely]]
      return;
    record.own_link = own.link_number();
    record.closed_into = own.ways_closed_into();
    WalkRing(own, kInvalidIdentification, [&](const RoadNode& member) {
      guidance_.ring_members.Add().Assign(member);
      ++record.ring.count;
    });
  }

  [[gnu::noinline, gnu::cold]] void FailToStart(const Guidance::Record& record, Point& point,
                                                Stop& start) {
    if (!Exists(record.own) || point.identification() == kInvalidIdentification) {
      start.Set({}, Fit::kNoNode);
    } else if (record.ring.count == 0) {
      start.Set(record.own, Fit::kUnopened);
    } else {
      const RoadNode& last = record.ring.Of(guidance_.ring_members).back();
      const RingStep step = NextInRing(last);
      start.Set(step.kind == RingStep::Kind::kUnopened ? step.node : last, FitAtEnd(step.kind));
    }
    NoteMisfit(point, 0);
  }

  [[gnu::always_inline]] void Follow(Point& point, std::span<Stop> stops, Course& course) {
    Walker here({&home_, stops[0].link, stops[0].number});
    uint32_t ways = stops[0].ways;
    uint32_t left = 0;  // The stop that the next step leaves.
    for (const Node& node : point.nodes().Of(nodes_)) {
      Stop& to = stops[left + 1];
      const Walker from = here;
      const RoadNode found = classes_.Find(*here.parcel, node.word());
      const uint32_t from_ways = std::exchange(ways, node.direction());
      to.ways = static_cast<uint16_t>(ways);
      uint32_t moves = 0;
      const auto is_allowed = [&] {
        here = Walker(found);
        moves = from.MovesToPlace(from_ways, here.around[1].place);
        return moves != 0;
      };
      const bool inside = !connected::IsOutside(node.word()) && !outside_of_record_;
      if (inside && ways != direction::kBoth && FitAsNext(found, is_allowed) == Fit::kFollows)
          [[likely]] {
        to.Set(found, Fit::kFollows, moves);
      } else {
        if (!FinishStep(point, node)) return;
        moves = to.moves;
        here = Walker(to.node());
      }
      course.Add(from.link, moves, left++, from.around[1].closed_ways);
    }
    course.Add(here.link, ways, left, here.around[1].closed_ways);
    const bool passes_end = here.MovesToPlace(ways, kNoPlace) != 0 && direction::IsOneWay(ways);
    point.end = passes_end && !stops[left].node().IsOnBorder() ? Fit::kRunsOff : Fit::kFollows;
    point.ends_without_way = ways == direction::kNone;
  }

  // For a step that may cross a border, or that did not lead to the next node. False if the walk
  // ends there.
  [[gnu::noinline]] bool FinishStep(Point& point, const Node& node) {
    const uint32_t index = guidance_.nodes.IndexOf(node) - point.first_node;
    const Stop& from = StopsOf(point)[index];
    Stop& to = StopsOf(point)[index + 1];
    if (node_info::IsInvalid(node.word()) || node.direction() == direction::kBoth) {
      to.Set({}, Fit::kNoNode);
    } else if (outside_of_record_) {
      StepSeenFromRecord(index == 0 ? 0 : nodes_[point.first_node + index - 1].word(), node.word(),
                         from, to);
    } else if (connected::IsOutside(node.word())) {
      Cross(from, node.word(), *from.parcel, to);
    } else {
      StepTo(from, classes_.Find(*from.parcel, node.word()), to);
    }
    if (to.fit != Fit::kFollows) NoteMisfit(point, index + 1);
    return to.holds();
  }

  void Cross(const Stop& from, uint32_t word, const RoadParcel& base, Stop& to) {
    ++guidance_.crossings;
    StepAcross(network_, classes_, from, word, base, to);
  }

  // Reading 16, where a policy makes the outside flag and the position count from the record.
  [[gnu::noinline]] void StepSeenFromRecord(uint32_t previous, uint32_t word, const Stop& from,
                                            Stop& to) {
    const auto side = [](uint32_t node) {
      return connected::IsOutside(node) ? std::optional(node_info::kPosition.Of(node))
                                        : std::nullopt;
    };
    if (side(word) != side(previous)) return Cross(from, word, home_, to);
    StepTo(from, classes_.Find(*from.parcel, word), to);
    if (to.fit == Fit::kFollows || from.parcel == &home_) return;
    // Several parcels can lie on one side of the record's parcel.
    Stop further = to;
    Cross(from, word, home_, further);
    if (further.fit > to.fit) to = further;
  }

  // Unless the stop only skips nodes, the walk ends at it. The nodes that are left are still looked
  // up, as far as their parcel is known: that is before the first node that is marked outside.
  [[gnu::noinline, gnu::cold]] void NoteMisfit(Point& point, uint32_t stop) {
    const uint32_t index = IndexOf(point);
    const std::span<Stop> stops = StopsOf(point);
    guidance_.misfits.Add() = {index, stop};
    if (stops[stop].holds()) return;
    point.end = stops[stop].fit;
    bool in_home = point.end != Fit::kRingLeaves;
    for (uint32_t i = 1; i < stops.size(); ++i) {
      const uint32_t word = nodes_[point.first_node + i - 1].word();
      in_home &= !nodes_[point.first_node + i - 1].outside();
      if (i < stop || (i == stop && point.end != Fit::kNoNode)) continue;
      const bool known = in_home && !node_info::IsInvalid(word);
      const RoadNode node = known ? classes_.Find(home_, word) : RoadNode();
      const bool dangling = known && !Exists(node);
      stops[i].Set(node, dangling ? Fit::kDangling : Fit::kNotReached);
      if (dangling && i > stop) guidance_.misfits.Add() = {index, i};
    }
  }

  RoadNetwork& network_;
  const RoadParcel& home_;

  const ClassReading classes_;
  const bool outside_of_record_;
  Guidance& guidance_;
  const std::span<Point> points_;
  const std::span<const Node> nodes_;
  const std::span<Stop> stops_;
};

}  // namespace

void WalkExits(RoadNetwork& network, const ClassReading& classes, const FormatOptions& format,
               Guidance& guidance) {
  guidance.home = &network.home();
  guidance.classes = classes;
  guidance.crossings = 0;
  guidance.ring_members.ShrinkTo(0);
  guidance.stops.ShrinkTo(0);
  guidance.misfits.ShrinkTo(0);
  guidance.legs.ShrinkTo(0);
  ExitWalker(network, format, guidance).Walk();
}

}  // namespace kiwicheck
