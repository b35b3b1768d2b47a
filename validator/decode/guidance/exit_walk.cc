#include "validator/decode/guidance/exit_walk.h"

#include <algorithm>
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

class ExitWalker {
 public:
  ExitWalker(RoadNetwork& network, const FormatOptions& format, Guidance& guidance)
      : network_(network),
        home_(network.home()),
        home_roads_(home_.roads->tables()),
        classes_(guidance.classes),
        outside_of_record_(format.outside_of_record),
        guidance_(guidance),
        points_(guidance.points.all()),
        nodes_(guidance.nodes.all()),
        stops_(guidance.stops.Add(guidance.points.size() + guidance.nodes.size())) {}

  void Walk() {
    for (Guidance::Record& record : guidance_.records.all()) FindJunction(record);
    auto stops = stops_.begin();
    for (Point& point : points_) {
      const Guidance::Record& record = guidance_.records[guidance_.names[point.name].record];
      const std::span<Stop> own_stops(stops, point.nodes().count + 1);
      stops += std::ssize(own_stops);
      own_stops[0].ways = WaysOf(point::kDirection.Of(point.header));
      if (point.identification() < record.ring.count) [[likely]] {
        own_stops[0].Set(guidance_.ring_members[record.ring.first + point.identification()],
                         Fit::kFollows);
        Follow(point, own_stops);
      } else {
        FailToStart(record, point, own_stops[0]);
      }
    }
  }

 private:
  uint32_t IndexOf(const Point& point) const { return guidance_.points.IndexOf(point); }
  std::span<Stop> StopsOf(const Point& point) const {
    return stops_.subspan(point.first_node + IndexOf(point), point.nodes().count + 1);
  }

  // As ClassReading::Find(), with the parcel's tables at hand.
  RoadNode Find(const RoadParcel& parcel, const RoadFrame::Tables& roads, uint32_t word) const {
    return {&parcel, &roads.Link(classes_.IndexOf(word), node_info::kLink.Of(word)),
            node_info::kNumber.Of(word)};
  }

  // Finds the record's node, and the members of its ring that an identification can count to.
  [[gnu::always_inline]] void FindJunction(Guidance::Record& record) {
    const RoadNode own = Find(home_, home_roads_, record.node_word);
    record.own.Assign(own);
    record.ring = {guidance_.ring_members.size(), 0};
    if (!Exists(own) || !own.Open()) [[unlikely]]
      return;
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

  // Where the walk stands is kept in local variables: reading it back from the last stop would make
  // each step wait for the one before it.
  [[gnu::always_inline]] void Follow(Point& point, std::span<Stop> stops) {
    const RoadParcel* parcel = &home_;
    RoadFrame::Tables roads = home_roads_;
    PlacesAround here = roads.Around(*stops[0].link, stops[0].number);
    uint32_t ways = stops[0].ways;
    auto stop = stops.begin();
    for (const Node& node : point.nodes().Of(nodes_)) {
      Stop& to = *++stop;
      const uint32_t word = node.word();
      const AllowedPlaces allowed(here, ways);
      ways = node.direction();
      to.ways = static_cast<uint16_t>(ways);

      if (!connected::IsOutside(word) && !outside_of_record_) [[likely]] {
        const RoadNode found = Find(*parcel, roads, word);
        const Fit fit = FitAsNext(found, [&] {
          here = roads.Around(*found.link, found.number);
          return allowed.Contain(here[1]);
        });
        to.Set(found, fit);
        if (fit == Fit::kFollows && ways != direction::kBoth) [[likely]]
          continue;
      }
      if (!FinishStep(point, node)) return;
      parcel = to.parcel;
      roads = parcel->roads->tables();
      here = roads.Around(*to.link, to.number);
    }
    const bool runs_off = AllowedPlaces(here, ways).PassAnEnd() && ways != direction::kBoth &&
                          !stop->node().IsOnBorder();
    point.end = runs_off ? Fit::kRunsOff : Fit::kFollows;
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
    } else if (to.fit == Fit::kElsewhere) {
      to.fit = FitFurtherOn(from, to.node());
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
    const RoadNode inside = classes_.Find(*from.parcel, word);
    to.Set(inside, FitOf(from, inside));
    if (to.fit == Fit::kFollows || from.parcel == &home_) return;
    // Several parcels can lie on one side of the record's parcel.
    Stop further;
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
      in_home &= !connected::IsOutside(word);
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
  const RoadFrame::Tables home_roads_;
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
  ExitWalker(network, format, guidance).Walk();
}

}  // namespace kiwicheck
