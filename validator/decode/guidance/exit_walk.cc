#include "validator/decode/guidance/exit_walk.h"

#include <optional>
#include <span>
#include <utility>

namespace kiwicheck {

namespace {

using Fault = Guidance::CourseFault::Kind;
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

class ExitWalker {
 public:
  ExitWalker(RoadNetwork& network, const FormatOptions& format, Guidance& guidance)
      : network_(network),
        home_(network.home()),
        classes_(guidance.classes),
        outside_of_record_(format.outside_of_record),
        guidance_(guidance),
        records_(guidance.records.all()),
        names_(guidance.names.all()),
        points_(guidance.points.all()),
        nodes_(guidance.nodes.all()),
        stops_(guidance.stops.Add(guidance.points.size() + guidance.nodes.size())),
        exit_(std::exchange(network.exits_walked, network.exits_walked + guidance.points.size())) {}

  void Walk() {
    for (Guidance::Record& record : records_) FindJunction(record);

    std::span<Stop> stops = stops_;
    std::span<const Node> nodes = nodes_;
    for (Point& point : points_) {
      const size_t count = point.nodes().count;
      Follow(point, stops.first(count + 1), nodes.first(count));
      stops = stops.subspan(count + 1);
      nodes = nodes.subspan(count);
    }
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
    record.closed_into = own.IsOpen() ? static_cast<uint8_t>(own.ways_closed_into()) : uint8_t{};
    if (!own.IsOpen()) [[unlikely]]
      return;
    WalkRing(own, kInvalidIdentification, [&](const RoadNode& member) {
      guidance_.ring_members.Add().Assign(member);
      ++record.ring.count;
    });
  }

  [[gnu::noinline, gnu::cold]] void FailToStart(const Guidance::Record& record, Point& point,
                                                Stop& start) {
    if (!record.own.Exists() || point.identification() == kInvalidIdentification) {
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

  [[gnu::always_inline]] void Follow(Point& point, std::span<Stop> stops,
                                     std::span<const Node> nodes) {
    const Guidance::Name& name = names_[point.name];
    const Guidance::Record& record = records_[name.record];
    // Where the walk stands is kept in local variables. Reading it back from the last stop would
    // make each step wait for the one before it.
    auto from = stops.begin();
    uint32_t ways = from->ways = WaysOf(point::kDirection.Of(point.header));
    if (point.identification() >= record.ring.count) [[unlikely]]
      return FailToStart(record, point, *from);
    const RoadNode& start = guidance_.ring_members[record.ring.first + point.identification()];
    NodesAround around = start.around();
    const RoadParcel* parcel = &home_;
    from->Set(start, Fit::kFollows);
    const uint32_t exit = ++exit_;
    name.leg().LastExit(record.own.around()) = exit;  // The approach is the exit's first link.

    for (const Node node : nodes) {
      Stop& to = from[1];
      const RoadNode found = classes_.Find(*parcel, node.word);
      const bool usual = !connected::IsOutside(node.word) && !outside_of_record_ &&
                         node.direction() != direction::kBoth && found.IsOpen();
      const auto is_there = [&found](PackedPlace place) { return place == found.stored_place(); };
      const uint32_t moves = usual ? MovesTo(around, ways, is_there) : 0;
      if (moves != 0) [[likely]] {
        const NodesAround left = std::exchange(around, found.around());
        to.Set(found, Fit::kFollows);
        Leave(point, exit, *from, left, LegOf(moves));
      } else {
        if (!FinishStep(point, node, *from, to)) return;
        Leave(point, exit, *from, std::exchange(around, to.around()), LegOf(from->way));
        parcel = to.parcel;
      }
      ways = to.ways = static_cast<uint8_t>(node.direction());
      ++from;
    }
    point.end = Fit::kFollows;
    if (ways == direction::kNone || from->EndsIn(ways)) [[unlikely]] {
      EndWithoutLink(point, *from);
    } else {
      Leave(point, exit, *from, around, LegOf(ways));
    }
  }

  // Notes the link by which an exit leaves a stop. A mark on each link keeps the work linear.
  [[gnu::always_inline]] void Leave(const Point& point, uint32_t exit, Stop& from,
                                    NodesAround around, const Leg& leg) {
    const uint8_t way = leg.way;
    const NodeEntry& owner = leg.Owner(around);
    uint32_t& last_exit = leg.LastExit(around);
    from.way = way;
    if (std::exchange(last_exit, exit) == exit) [[unlikely]]
      NoteCourse(point, from, Fault::kRepeatedLink);
    if ((owner.closed_ways & way) != 0) [[unlikely]]
      NoteCourse(point, from, Fault::kClosedLink);
  }

  // On the border the road goes on in the next parcel.
  [[gnu::noinline]] void EndWithoutLink(Point& point, Stop& last) {
    last.way = direction::kNone;
    if (last.IsOnBorder()) return;
    if (last.ways == direction::kNone) return NoteCourse(point, last, Fault::kNoLastLink);
    point.end = Fit::kRunsOff;
  }

  uint32_t IndexOf(const Point& point, const Stop& stop) const {
    return static_cast<uint32_t>(&stop - StopsOf(point).data());
  }

  [[gnu::noinline, gnu::cold]] void NoteCourse(const Point& point, const Stop& stop, Fault kind) {
    // Without a link, the mark is the node's own, and an exit may stay at one node twice.
    if (kind == Fault::kRepeatedLink && stop.way == direction::kNone) return;
    const Guidance::CourseFault fault = {IndexOf(point), IndexOf(point, stop), kind};
    const std::span<Guidance::CourseFault> faults = guidance_.course_faults.all();
    if (faults.empty() || faults.back().point != fault.point) {
      guidance_.course_faults.Add() = fault;
    } else if (kind > faults.back().kind) {
      faults.back() = fault;
    }
  }

  // For a step that may cross a border, or that did not lead to the next node. False if the walk
  // ends there.
  [[gnu::noinline]] bool FinishStep(Point& point, Node node, Stop& from, Stop& to) {
    const Arrival arrival = Arrive(point, from, node);
    from.way = arrival.way;
    to.Set(arrival.node, arrival.fit);
    to.ways = static_cast<uint8_t>(node.direction());
    if (to.fit != Fit::kFollows) NoteMisfit(point, IndexOf(point, to));
    return to.holds();
  }

  Arrival Arrive(const Point& point, const Stop& from, Node node) {
    if (node_info::IsInvalid(node.word) || node.direction() == direction::kBoth) return {};
    if (outside_of_record_) return ArriveSeenFromRecord(point, from, node.word);
    return connected::IsOutside(node.word) ? Cross(from, node.word, *from.parcel)
                                           : StepTo(from, classes_.Find(*from.parcel, node.word));
  }

  Arrival Cross(const Stop& from, uint32_t word, const RoadParcel& base) {
    ++guidance_.crossings;
    return StepAcross(network_, classes_, from, word, base);
  }

  // Reading 16, where a policy makes the outside flag and the position count from the record.
  [[gnu::noinline]] Arrival ArriveSeenFromRecord(const Point& point, const Stop& from,
                                                 uint32_t word) {
    const uint32_t stop = IndexOf(point, from);
    const uint32_t previous = stop == 0 ? 0 : nodes_[point.first_node + stop - 1].word;
    const auto side = [](uint32_t node) {
      return connected::IsOutside(node) ? std::optional(node_info::kPosition.Of(node))
                                        : std::nullopt;
    };
    if (side(word) != side(previous)) return Cross(from, word, home_);
    const Arrival here = StepTo(from, classes_.Find(*from.parcel, word));
    if (here.fit == Fit::kFollows || from.parcel == &home_) return here;
    // Several parcels can lie on one side of the record's parcel.
    const Arrival further = Cross(from, word, home_);
    return further.fit > here.fit ? further : here;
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
      const uint32_t word = nodes_[point.first_node + i - 1].word;
      in_home &= !nodes_[point.first_node + i - 1].outside();
      if (i < stop || (i == stop && point.end != Fit::kNoNode)) continue;
      const bool known = in_home && !node_info::IsInvalid(word);
      const RoadNode node = known ? classes_.Find(home_, word) : RoadNode();
      const bool dangling = known && !node.Exists();
      stops[i].Set(node, dangling ? Fit::kDangling : Fit::kNotReached);
      if (dangling && i > stop) guidance_.misfits.Add() = {index, i};
    }
  }

  RoadNetwork& network_;
  const RoadParcel& home_;
  const ClassReading classes_;
  const bool outside_of_record_;
  Guidance& guidance_;
  const std::span<Guidance::Record> records_;
  const std::span<const Guidance::Name> names_;
  const std::span<Point> points_;
  const std::span<const Node> nodes_;
  const std::span<Stop> stops_;
  uint32_t exit_;  // The number of the exit that is being walked.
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
  guidance.course_faults.ShrinkTo(0);
  ExitWalker(network, format, guidance).Walk();
}

}  // namespace kiwicheck
