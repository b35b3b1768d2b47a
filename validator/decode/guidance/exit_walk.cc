#include "validator/decode/guidance/exit_walk.h"

#include <optional>
#include <span>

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

  // The member of the ring that the point's identification counts to.
  Arrival StartOf(const Point& point) const {
    const Record& record = guidance_.RecordOf(point);
    const std::span<const RoadNode> ring = record.ring.Of(guidance_.ring_members);
    if (point.identification() < ring.size()) return {ring[point.identification()], Fit::kFollows};
    if (!record.own.Exists() || point.identification() == kInvalidIdentification) return {};
    if (ring.empty()) return {record.own, Fit::kUnopened};
    const RingStep step = NextInRing(ring.back());
    return {step.kind == RingStep::Kind::kUnopened ? step.node : ring.back(), FitAtEnd(step.kind)};
  }

  // `stops` has the start, and then one stop for each of the nodes.
  void Follow(Point& point, std::span<const Node> nodes, std::span<Stop> stops) {
    const Arrival start = StartOf(point);
    stops[0] = {start.node, WaysOf(point::kDirection.Of(point.header)), direction::kNone,
                start.fit};
    point.skips = false;
    size_t reached = 0;
    for (; reached < nodes.size() && stops[reached].holds(); ++reached) {
      const Arrival arrival = Arrive(stops[reached], nodes, reached);
      stops[reached].way = arrival.way;
      stops[reached + 1] = {arrival.node, static_cast<uint8_t>(nodes[reached].direction()),
                            direction::kNone, arrival.fit};
      point.skips |= arrival.fit == Fit::kSkips;
    }
    Stop& last = stops[reached];
    if (!last.holds()) {
      point.end = last.fit;
      LookUpRest(nodes, stops, reached);
    } else if (last.EndsIn(last.ways)) {
      // On the border the road goes on in the next parcel.
      point.end = last.IsOnBorder() ? Fit::kFollows : Fit::kRunsOff;
    } else {
      point.end = Fit::kFollows;
      last.way = WayOf(last.ways);
    }
  }

  // The step to connected node `index`.
  Arrival Arrive(const Stop& from, std::span<const Node> nodes, size_t index) {
    const uint32_t word = nodes[index].word;
    if (node_info::IsInvalid(word) || nodes[index].direction() == direction::kBoth) return {};
    if (outside_of_record_)
      return ArriveSeenFromRecord(from, index == 0 ? 0 : nodes[index - 1].word, word);
    return connected::IsOutside(word) ? Cross(from, word, *from.parcel)
                                      : StepWithin(from, classes_.Find(*from.parcel, word));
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
    const Arrival here = StepWithin(from, classes_.Find(*from.parcel, word));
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
