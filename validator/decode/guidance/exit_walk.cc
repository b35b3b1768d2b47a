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
        stops_(guidance.stops.Add(guidance.points.size() + guidance.nodes.size())),
        legs_(guidance.legs.Add(guidance.points.size() * 2 + guidance.nodes.size())) {}

  void Walk() {
    for (Guidance::Record& record : guidance_.records.all()) FindJunction(record);
    auto stops = stops_.begin();
    for (Point& point : points_) {
      const Guidance::Record& record = guidance_.RecordOf(point);
      const std::span<Stop> own_stops(stops, point.nodes().count + 1);
      stops += std::ssize(own_stops);
      own_stops[0].ways = WaysOf(point::kDirection.Of(point.header));
      if (point.identification() < record.ring.count) [[likely]] {
        own_stops[0].Set(guidance_.ring_members[record.ring.first + point.identification()],
                         Fit::kFollows);
        Follow(record, point, own_stops);
      } else {
        FailToStart(record, point, own_stops[0]);
      }
    }
    guidance_.legs.ShrinkTo(static_cast<uint32_t>(leg_count_));
    guidance_.numbered_links = network_.numbered_links();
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

  // Where a walk stands. It is kept in local variables: reading it back from the last stop would
  // make each step wait for the one before it.
  struct Walker {
    void MoveTo(const LinkString& link, uint32_t number) {
      around = roads.Around(link, number);
      index = link.first + 1 + number;
    }
    // The link that leaves the node forward or backward. For any other way it is of no use.
    Guidance::Leg LegOf(uint32_t way, uint32_t point, uint32_t stop) const {
      const uint32_t lower = index - uint32_t{way == direction::kBackward};
      return {parcel->first_link + lower, point, static_cast<uint16_t>(stop),
              static_cast<uint16_t>(roads.closed_ways[lower] & way)};
    }

    const RoadParcel* parcel = nullptr;
    RoadFrame::Tables roads;
    PlacesAround around;
    uint32_t index = 0;
  };

  static Walker WalkerAt(const RoadFrame::Tables& roads, const RoadNode& node) {
    return {node.parcel, roads, roads.Around(*node.link, node.number), node.index()};
  }

  // Whether a leg counts is hard to predict, so each is written down, and the next one overwrites
  // it unless it counts.
  void AddLeg(const Guidance::Leg& leg, bool counts) {
    legs_[leg_count_] = leg;
    leg_count_ += size_t{counts};
  }

  [[gnu::always_inline]] void Follow(const Guidance::Record& record, Point& point,
                                     std::span<Stop> stops) {
    const uint32_t index = IndexOf(point);
    // The approach is the link by which the opposite direction leaves the record's node.
    const uint32_t back = direction::Opposite(guidance_.names[point.name].approach());
    AddLeg({home_.first_link + record.own.index() - uint32_t{back == direction::kBackward}, index,
            Guidance::Leg::kApproach},
           direction::IsOneWay(back));

    Walker here = WalkerAt(home_roads_, stops[0].node());
    uint32_t ways = stops[0].ways;
    uint32_t left = 0;  // The stop that the next step leaves.
    for (const Node& node : point.nodes().Of(nodes_)) {
      Stop& to = stops[++left];
      const uint32_t word = node.word();
      const Walker from = here;
      const AllowedPlaces allowed(from.around, ways);
      ways = node.direction();
      to.ways = static_cast<uint16_t>(ways);
      Fit fit = Fit::kNotReached;
      if (!connected::IsOutside(word) && !outside_of_record_) [[likely]] {
        const RoadNode found = Find(*here.parcel, here.roads, word);
        fit = FitAsNext(found, [&] {
          here.MoveTo(*found.link, found.number);
          return allowed.Contain(here.around[1]);
        });
        to.Set(found, fit);
      }
      uint32_t way = allowed.WayTo(here.around[1]);
      if (fit != Fit::kFollows || ways == direction::kBoth) [[unlikely]] {
        if (!FinishStep(point, node)) return;
        way = WayTo(stops[left - 1], to.node());
        here = WalkerAt(to.parcel->roads->tables(), to.node());
      }
      AddLeg(from.LegOf(way, index, left - 1), direction::IsOneWay(way));
    }
    const bool passes_end =
        direction::IsOneWay(ways) && AllowedPlaces(here.around, ways).PassAnEnd();
    AddLeg(here.LegOf(ways, index, left), direction::IsOneWay(ways) && !passes_end);
    point.end = passes_end && !stops[left].node().IsOnBorder() ? Fit::kRunsOff : Fit::kFollows;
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
  const RoadFrame::Tables home_roads_;
  const ClassReading classes_;
  const bool outside_of_record_;
  Guidance& guidance_;
  const std::span<Point> points_;
  const std::span<const Node> nodes_;
  const std::span<Stop> stops_;
  const std::span<Guidance::Leg> legs_;
  size_t leg_count_ = 0;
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
