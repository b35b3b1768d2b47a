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

// What the links of an exit add up to. These facts err on the safe side. The rules look at single
// links only if the facts give them a reason, which saves a fifth of a dense run.
class Course {
 public:
  // For each place in a road frame, modulo the size: the last exit that took a link from there.
  using LastExits = std::array<uint16_t, 4096>;

  Course(LastExits& last_exits, uint16_t exit, OneWay reading)
      : last_exits_(last_exits),
        exit_(exit),
        turn_(reading == OneWay::kReversed ? direction::kBoth : direction::kNone) {}

  void AddApproach(TravelledLink link) {
    LastExitOn(link) = link.way != direction::kNone ? exit_ : 0;
  }
  void Add(TravelledLink link) {
    repeated_ways_ |= uint32_t{std::exchange(LastExitOn(link), exit_) == exit_} * link.way;
    closed_ways_ |= link.first_node->closed_ways & (link.way ^ turn_);
  }

  bool may_repeat() const { return repeated_ways_ != direction::kNone; }
  bool may_be_closed() const { return closed_ways_ != direction::kNone; }

 private:
  uint16_t& LastExitOn(TravelledLink link) {
    return last_exits_[link.first_node->shape % last_exits_.size()];
  }

  LastExits& last_exits_;
  const uint16_t exit_;
  const uint32_t turn_;
  uint32_t closed_ways_ = direction::kNone;
  uint32_t repeated_ways_ = direction::kNone;
};

// The hints here, and those in `core/` and `roads/`, keep the usual step in one piece and the rare
// steps out of its way. Together they save a twentieth of a dense run.
class ExitWalker {
 public:
  ExitWalker(RoadNetwork& network, const FormatOptions& format, Guidance& guidance)
      : network_(network),
        home_(network.home()),
        classes_(guidance.classes),
        outside_of_record_(format.outside_of_record),
        one_way_(network.one_way),
        guidance_(guidance),
        records_(guidance.records.all()),
        names_(guidance.names.all()) {}

  void Walk() {
    for (Record& record : records_) FindJunction(record);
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
    const RoadNode own = classes_.Find(home_, record.node_word);
    record.own.Assign(own);
    record.ring = {guidance_.ring_members.size(), 0};
    record.open_approaches = direction::kNone;
    if (!own.IsOpen()) return;
    record.open_approaches = own.OpenWaysIn(one_way_);
    WalkRing(own, kInvalidIdentification, [&](const RoadNode& member) {
      guidance_.ring_members.Add().Assign(member);
      ++record.ring.count;
    });
  }

  // For a point whose identification counts to no member of the ring.
  [[gnu::noinline]] Arrival NoStart(const Record& record, const Point& point) const {
    const std::span<const RoadNode> ring = record.ring.Of(guidance_.ring_members);
    if (!record.own.Exists() || point.identification() == kInvalidIdentification) return {};
    if (ring.empty()) return {record.own, Fit::kUnopened};
    const RingStep step = NextInRing(ring.back());
    return {step.kind == RingStep::Kind::kUnopened ? step.node : ring.back(), FitAtEnd(step.kind)};
  }

  // `stops` has the start, and then one stop for each of the nodes.
  void Follow(Point& point, std::span<const Node> nodes, std::span<Stop> stops) {
    const Guidance::Name& name = names_[point.name];
    const Record& record = records_[name.record];
    uint32_t ways = WaysOf(point::kDirection.Of(point.header));
    point.skips = false;
    if (point.identification() >= record.ring.count) [[unlikely]] {
      const Arrival start = NoStart(record, point);
      stops[0].Set(start.node, ways, point.end = start.fit);
      return LookUpRest(nodes, stops, 0);
    }
    const RoadNode& start = guidance_.ring_members[record.ring.first + point.identification()];
    stops[0].Set(start, ways, Fit::kFollows);
    Course course(last_exits_, ++exits_, one_way_);
    course.AddApproach(LinkAmong(record.own.around(), WayOf(direction::Opposite(name.approach()))));

    // Where the walk stands is kept in local variables. Reading it back from the last stop would
    // make each step wait for the step before it.
    NodesAround around = start.around();
    const RoadParcel* parcel = &home_;
    auto from = stops.begin();
    for (const Node node : nodes) {
      Stop& to = from[1];
      // The usual step leads to the next node in the same parcel.
      const RoadNode found = classes_.Find(*parcel, node.word);
      const bool usual = !connected::IsOutside(node.word) && !outside_of_record_ &&
                         node.direction() != direction::kBoth && found.IsOpen();
      const auto is_there = [&found](PackedPlace place) { return place == found.stored_place(); };
      if (const uint32_t moves = usual ? MovesTo(around, ways, is_there) : 0) [[likely]] {
        const uint8_t way = from->way = WayOf(moves);
        course.Add(LinkAmong(std::exchange(around, found.around()), way));
        to.Set(found, node.direction(), Fit::kFollows);
      } else {
        if (!TakeOtherStep(point, nodes, stops, static_cast<size_t>(from - stops.begin()))) return;
        course.Add(LinkAmong(std::exchange(around, to.around()), from->way));
        parcel = to.parcel;
      }
      ways = node.direction();
      ++from;
    }
    Stop& last = *from;
    if (last.EndsIn(ways)) [[unlikely]] {
      point.end = last.RoadGoesOn() ? Fit::kFollows : Fit::kRunsOff;
    } else {
      point.end = Fit::kFollows;
      last.way = WayOf(ways);
      course.Add(LinkAmong(around, last.way));
    }
    point.may_repeat_link = course.may_repeat();
    point.may_take_closed_link = course.may_be_closed();
    point.has_last_direction = ways != direction::kNone;
  }

  // A step that may cross a border, or that does not lead to the next node. False if the walk ends
  // there.
  [[gnu::noinline]] bool TakeOtherStep(Point& point, std::span<const Node> nodes,
                                       std::span<Stop> stops, size_t index) {
    Stop& to = stops[index + 1];
    const Arrival arrival = Arrive(stops[index], nodes, index);
    stops[index].way = arrival.way;
    to.Set(arrival.node, nodes[index].direction(), arrival.fit);
    point.skips |= arrival.fit == Fit::kSkips;
    if (to.holds()) return true;
    point.end = to.fit;
    LookUpRest(nodes, stops, index + 1);
    return false;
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
  [[gnu::noinline]] void LookUpRest(std::span<const Node> nodes, std::span<Stop> stops,
                                    size_t end) const {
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
  const OneWay one_way_;
  Guidance& guidance_;
  const std::span<Record> records_;
  const std::span<const Guidance::Name> names_;
  Course::LastExits last_exits_{};
  uint16_t exits_ = 0;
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
