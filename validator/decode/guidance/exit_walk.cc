#include "validator/decode/guidance/exit_walk.h"

#include <algorithm>
#include <optional>
#include <span>
#include <utility>

namespace kiwicheck {

namespace {

using Node = Guidance::Node;
using Point = Guidance::Point;
using Record = Guidance::Record;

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

// The link that leaves the middle node in this way. Its entry is the node's own if there is no way.
TravelledLink LinkAmong(NodesAround around, uint32_t way) {
  return {&around[way == direction::kBackward ? 0 : 1], way};
}

// What the links of an exit add up to. The rules look at single links only if these facts give
// them a reason, which saves a fifth of a dense run.
struct Course {
  void Add(TravelledLink link) {
    // A link has a bit in each of two sets. Few other links have the same two.
    const uintptr_t entry = reinterpret_cast<uintptr_t>(link.first_node) / sizeof(NodeEntry);
    const uint64_t exists = link.way != direction::kNone ? 1 : 0;
    const uint64_t low = exists << entry % 64;
    const uint64_t high = exists << (entry + entry / 64) % 64;
    may_repeat |= std::min(low_bits & low, high_bits & high) != 0;
    low_bits |= low;
    high_bits |= high;
    closed |= (link.first_node->ClosedWays(one_way) & link.way) != 0;
  }

  OneWay one_way;
  uint64_t low_bits = 0;
  uint64_t high_bits = 0;
  bool may_repeat = false;
  bool closed = false;
};

class ExitWalker {
 public:
  ExitWalker(RoadNetwork& network, const FormatOptions& format, Guidance& guidance)
      : network_(network),
        home_(network.home()),
        classes_(guidance.classes),
        outside_of_record_(format.outside_of_record),
        guidance_(guidance) {}

  void Walk() {
    for (Record& record : guidance_.records.all()) FindJunction(record);
    std::span<Stop> stops = guidance_.stops.Add(guidance_.points.size() + guidance_.nodes.size());
    for (Point& point : guidance_.points.all()) {
      const std::span<const Node> nodes = point.nodes().Of(guidance_.nodes);
      Follow(point, nodes, stops.first(nodes.size() + 1));
      stops = stops.subspan(nodes.size() + 1);
    }
  }

 private:
  // Finds the record's node, and the members of its ring that an identification can count to.
  void FindJunction(Record& record) {
    record.own = classes_.Find(home_, record.node_word);
    record.ring = {guidance_.ring_members.size(), 0};
    if (!record.own.IsOpen()) return;
    WalkRing(record.own, kInvalidIdentification, [&](const RoadNode& member) {
      guidance_.ring_members.Add() = member;
      ++record.ring.count;
    });
  }

  // For a point whose identification counts to no member of the ring.
  Arrival NoStart(const Record& record, const Point& point) const {
    const std::span<const RoadNode> ring = record.ring.Of(guidance_.ring_members);
    if (!record.own.Exists() || point.identification() == kInvalidIdentification) return {};
    if (ring.empty()) return {record.own, Fit::kUnopened};
    const RingStep step = NextInRing(ring.back());
    return {step.kind == RingStep::Kind::kUnopened ? step.node : ring.back(), FitAtEnd(step.kind)};
  }

  // `stops` has the start, and then one stop for each of the nodes.
  void Follow(Point& point, std::span<const Node> nodes, std::span<Stop> stops) {
    const Guidance::Name& name = guidance_.names[point.name];
    const Record& record = guidance_.records[name.record];
    const uint32_t ways = WaysOf(point::kDirection.Of(point.header));
    point.skips = false;
    if (point.identification() >= record.ring.count) {
      const Arrival start = NoStart(record, point);
      stops[0].Set(start.node, ways, point.end = start.fit);
      return LookUpRest(nodes, stops, 0);
    }
    stops[0].Set(guidance_.ring_members[record.ring.first + point.identification()], ways,
                 Fit::kFollows);
    Course course = {network_.one_way};
    course.Add(LinkAmong(record.own.around(), WayOf(direction::Opposite(name.approach()))));
    course.closed = false;  // The approach is judged by itself.

    NodesAround around = stops[0].around();
    for (size_t i = 0; i < nodes.size(); ++i) {
      Stop& from = stops[i];
      Stop& to = stops[i + 1];
      if (!StepInParcel(from, around, nodes[i], to)) {
        const Arrival arrival = Arrive(from, nodes, i);
        from.way = arrival.way;
        to.Set(arrival.node, nodes[i].direction(), arrival.fit);
        point.skips |= arrival.fit == Fit::kSkips;
        if (!to.holds()) {
          point.end = to.fit;
          return LookUpRest(nodes, stops, i + 1);
        }
      }
      course.Add(LinkAmong(std::exchange(around, to.around()), from.way));
    }
    Stop& last = stops.back();
    if (last.EndsIn(last.ways)) {
      point.end = last.RoadGoesOn() ? Fit::kFollows : Fit::kRunsOff;
    } else {
      point.end = Fit::kFollows;
      last.way = WayOf(last.ways);
      course.Add(LinkAmong(around, last.way));
    }
    point.may_repeat_link = course.may_repeat;
    point.takes_closed_link = course.closed;
    point.ends_on_link = last.way != direction::kNone;
  }

  // The usual step, to the next node in the same parcel. False for any other. `around` are the
  // nodes around `from`.
  bool StepInParcel(Stop& from, NodesAround around, const Node& node, Stop& to) const {
    const RoadNode found = classes_.Find(*from.parcel, node.word);
    if (connected::IsOutside(node.word) || outside_of_record_ ||
        node.direction() == direction::kBoth || !found.IsOpen())
      return false;
    const uint32_t moves = MovesTo(
        around, from.ways, [&found](PackedPlace place) { return place == found.stored_place(); });
    from.way = WayOf(moves);
    to.Set(found, node.direction(), Fit::kFollows);
    return moves != 0;
  }

  // The step to connected node `index`.
  Arrival Arrive(const Stop& from, std::span<const Node> nodes, size_t index) {
    const uint32_t word = nodes[index].word;
    if (node_info::IsInvalid(word) || nodes[index].direction() == direction::kBoth) return {};
    if (outside_of_record_)
      return ArriveSeenFromRecord(from, index == 0 ? 0 : nodes[index - 1].word, word);
    return connected::IsOutside(word) ? Cross(from, word, *from.parcel)
                                      : StepTo(from, classes_.Find(*from.parcel, word));
  }

  Arrival Cross(const Stop& from, uint32_t word, const RoadParcel& base) {
    ++guidance_.crossings;
    return StepAcross(network_, classes_, from, word, base);
  }

  // Reading 16, where a policy makes the outside flag and the position count from the record.
  Arrival ArriveSeenFromRecord(const Stop& from, uint32_t previous, uint32_t word) {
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

  // The walk has ended at stop `end`. The nodes that are left are still looked up, as far as their
  // parcel is known: that is before the first node that is marked outside.
  void LookUpRest(std::span<const Node> nodes, std::span<Stop> stops, size_t end) const {
    // A node whose direction is undefined has not been looked up yet.
    const size_t first = stops[end].fit == Fit::kNoNode ? end : end + 1;
    bool in_home = stops[end].fit != Fit::kRingLeaves;
    for (size_t i = 1; i < stops.size(); ++i) {
      const Node& node = nodes[i - 1];
      in_home &= !node.outside();
      if (i < first) continue;
      const bool known = in_home && !node_info::IsInvalid(node.word);
      stops[i] = {known ? classes_.Find(home_, node.word) : RoadNode()};
      if (known && !stops[i].Exists()) stops[i].fit = Fit::kDangling;
    }
  }

  RoadNetwork& network_;
  const RoadParcel& home_;
  const ClassReading classes_;
  const bool outside_of_record_;
  Guidance& guidance_;
};

}  // namespace

void WalkExits(RoadNetwork& network, const ClassReading& classes, const FormatOptions& format,
               Guidance& guidance) {
  guidance.home = &network.home();
  guidance.classes = classes;
  guidance.crossings = 0;
  guidance.ring_members.ShrinkTo(0);
  guidance.stops.ShrinkTo(0);
  ExitWalker(network, format, guidance).Walk();
}

}  // namespace kiwicheck
