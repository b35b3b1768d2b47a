// The rules about the nodes that a guidance frame names and the exits that it describes. The walk
// has found each fault; these loops only put it into words.
#include <array>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "rules/support/text.h"
#include "validator/decode/guidance/judge.h"

namespace kiwicheck {

namespace {

using Name = Guidance::Name;
using Point = Guidance::Point;
using Record = Guidance::Record;

constexpr std::array kBorders = {"upper border",       "upper right corner", "right border",
                                 "lower right corner", "lower border",       "lower left corner",
                                 "left border",        "upper left corner"};

void ReportDangling(const Judge& judge, RuleId rule, const Path& path, const Location& where,
                    const RoadNode& node, uint32_t word) {
  const GridPosition at = node.parcel->id.parcel;
  const std::optional<GridPosition>& part = node.parcel->id.part;
  const std::string frame = node.parcel == judge.guidance.home || !judge.context.Wants(rule)
                                ? "the road frame"
                                : Cat("the road frame of parcel ", at.column, ",", at.row,
                                      part ? Cat(", part ", part->column, ",", part->row) : "");
  const uint32_t links = node.parcel->roads->LinkCount(judge.guidance.classes.IndexOf(word));
  if (node_info::kLink.Of(word) >= links) {
    judge.context.Report(
        rule, path, where,
        "node {n} is not in {t}: display class {} has {} link string{s}, numbered from 0", word,
        frame, node_info::kClass.Of(word), links);
  } else {
    judge.context.Report(rule, path, where,
                         "node {n} is not in {t}: its link string has {} node{s}, numbered from 0",
                         word, frame, node.link->nodes);
  }
}

// REF005 is given once for a frame, for the first approach or exit that needs a faulty road.
class RoadFault {
 public:
  explicit RoadFault(const Judge& judge) : judge_(judge) {}

  // The node's link string cannot be opened, or else its same-node pointer is wrong.
  void Note(const RoadNode& node, uint64_t at, uint32_t later) {
    if (node.link->state == LinkString::State::kUnknownLayout || std::pair(at, later) >= rank_)
      return;
    node_ = node;
    rank_ = {at, later};
  }

  void Report() const {
    if (node_.parcel == nullptr) return;
    const ParcelPath parcel(node_.parcel->id);
    const Path map(parcel.get(), "map");
    const Path roads(map, "roads");
    const Path display_class(roads, "class", node_info::kClass.Of(node_.id()));
    const Path link(display_class, "link", node_info::kLink.Of(node_.id()));
    judge_.ListAt(rank_.first, rank_.second);
    if (!node_.IsOpen())
      return judge_.context.Report("REF005", link,
                                   node_.parcel->roads->HeaderOf(*node_.link).location(),
                                   "the link string's header, and the shape and connection records "
                                   "of its {} node{s}, do not fit in its sizes",
                                   node_.link->nodes);
    judge_.context.Report(
        "REF005", Path(link, "road-node", node_.number), node_.connection().location(),
        "the same-node pointer of {n} names {n}, which {t}; expected a node at the same place",
        node_.id(), node_.connection()[connection::kPointer],
        NextInRing(node_).kind == RingStep::Kind::kNoNode ? "is not in the road frame"
                                                          : "lies elsewhere");
  }

 private:
  const Judge& judge_;
  RoadNode node_;
  std::pair<uint64_t, uint32_t> rank_ = {UINT64_MAX, 0};
};

void CheckApproaches(const Judge& judge, RoadFault& road_fault) {
  const Guidance& guidance = judge.guidance;
  for (const Name& name : guidance.names) {
    const RoadNode& own = guidance.records[name.record].own;
    if (!own.Exists() || !own.EndsIn(direction::Opposite(name.approach()))) continue;
    if (!own.IsOpen()) {
      road_fault.Note(own, name.at, 1);
    } else if (!own.IsOnBorder()) {
      judge.Report(
          "EXT006", name, toward::kDirection,
          name.approach() == direction::kForward
              ? Format<1>("the approach is forward, but {n} is the first node of its link string "
                          "and is not on the border; a driver can reach it only going backward")
              : Format<1>("the approach is backward, but {n} is the last node of its link string "
                          "and is not on the border; a driver can reach it only going forward"),
          guidance.classes.Stored(own));
    }
  }
}

void ReportPastRing(const Judge& judge, const Point& point) {
  const Record& record = judge.guidance.RecordOf(point);
  judge.context.Report(
      "EXT001", judge.PathOf(point).get(), judge.BytesOf(point).At(point::kLinkString),
      "the link string identification is {}, but the junction at {n} has {} link "
      "string{s}, counted from 0",
      point.identification(), judge.guidance.classes.Stored(record.own), record.ring.count);
}

// Why the node of `to` cannot follow, and the direction that would reach it.
std::string WhatComesNext(const ClassReading& classes, const Stop& from, const Stop& to) {
  const auto text = [&classes](const RoadNode& node) { return NodeText(classes.Stored(node)); };
  const std::string here = text(from);
  std::vector<std::string> next;
  for (const uint32_t way : {direction::kBackward, direction::kForward}) {
    if (const std::optional<RoadNode> node = from.Onward(way)) next.push_back(text(*node));
  }
  std::string why;
  if (from.ways == direction::kNone) {
    why = Cat("the direction at node ", here, " is 00, so the next node must be at the same place");
  } else if (from.ways == direction::kBoth) {
    why = Cat("the exit starts at node ", here, ", and ",
              next.empty() ? "no other node is on its link string"
                           : Cat("can go on only to ", Joined(next, " or ")));
  } else {
    why = Cat("the exit goes ", direction::NameOf(from.ways), " from node ", here,
              next.empty() ? ", where its link string ends" : Cat(", and so comes to ", next[0]));
  }
  const uint32_t way = WayThatFits(from, to);
  return way == direction::kNone
             ? why
             : Cat(why, "; going ", direction::NameOf(way), " would reach the listed node");
}

// `index` is the connected node's, among those of its point.
void ReportStep(const Judge& judge, const Point& point, uint32_t index) {
  const Guidance& guidance = judge.guidance;
  const Guidance::Node& node = guidance.nodes[point.first_node + index];
  const Stop& from = guidance.StopsOf(point)[index];
  const Stop& to = guidance.StopsOf(point)[index + 1];
  const ItemPath path(judge.path, guidance, point, index);
  const Location where =
      guidance.BytesAt(point.AtOfNode(point.first_node + index)).At(node_info::kLink);
  const char* const border = kBorders[node_info::kPosition.Of(node.word)];
  Context& context = judge.context;
  if (to.fit == Fit::kDangling) {
    ReportDangling(judge, "REF002", path.get(), where, to, node.word);
  } else if (to.fit == Fit::kOffBorder && connected::IsOutside(node.word)) {
    context.Report("EXT003", path.get(), where,
                   "connected node {} is {n} across the {t}, but the exit has not reached that "
                   "border: it is at node {n}, and neither that node nor the next node lies there",
                   index, node.word, border, guidance.classes.Stored(from));
  } else if (to.fit == Fit::kOffBorder) {
    context.Report("EXT003", path.get(), where,
                   "connected node {} is {n} in the record's own parcel, but the exit is at node "
                   "{n} of another parcel, which is not on the border between the two",
                   index, node.word, guidance.classes.Stored(from));
  } else if (to.fit == Fit::kElsewhere) {
    context.Report("EXT003", path.get(), where, "connected node {} is {n}{t}", index, node.word,
                   context.Wants("EXT003")
                       ? Cat(to.parcel != from.parcel ? " of the next parcel" : "", ", but ",
                             WhatComesNext(guidance.classes, from, to))
                       : "");
  } else if (to.fit == Fit::kSkips) {
    context.Report("EXT004", path.get(), where,
                   "connected node {} is {n}, so the exit leaves out the nodes between node {n} "
                   "and there; it should list every node that it passes",
                   index, node.word, guidance.classes.Stored(from));
  } else if (to.fit == Fit::kVoid) {
    context.Report("EXT005", path.get(), where,
                   "connected node {} is {n} across the {t}, but the level has no map frame with "
                   "roads there",
                   index, node.word, border);
  }
}

void ReportRunsOff(const Judge& judge, const Point& point) {
  const Stop& last = judge.guidance.StopsOf(point).back();
  judge.ListAtStop(point, point.nodes().count + 1);
  judge.AtDirection(point, point.nodes().count, [&](const Path& path, const Location& where) {
    judge.context.Report("EXT002", path, where,
                         "the exit leaves node {n} going {t}, but the link string of {} node{s} "
                         "ends there, and the node is not on the parcel's border",
                         judge.guidance.classes.Stored(last), direction::NameOf(last.ways),
                         last.link->nodes);
  });
}

}  // namespace

void CheckOwnNodes(const Judge& judge) {
  for (const Record& record : judge.guidance.whole_records()) {
    if (!record.names_node() || record.own.Exists()) continue;
    judge.ListAt(record.at);
    ReportDangling(judge, "REF001", judge.PathOf(record).get(),
                   judge.BytesOf(record).At(basic_data::kLink), record.own, record.node());
  }
}

void CheckExits(const Judge& judge) {
  const Guidance& guidance = judge.guidance;
  RoadFault road_fault(judge);
  CheckApproaches(judge, road_fault);
  for (const Guidance::Misfit& misfit : guidance.misfits) {
    const Point& point = guidance.points[misfit.point];
    const Stop& stop = guidance.StopsOf(point)[misfit.stop];
    judge.ListAtStop(point, misfit.stop);
    if (stop.fit == Fit::kUnopened || stop.fit == Fit::kBadPointer) {
      road_fault.Note(stop, point.at + point.size() - 1, misfit.stop);
    } else if (stop.fit == Fit::kPastRing) {
      ReportPastRing(judge, point);
    } else if (misfit.stop > 0) {
      ReportStep(judge, point, misfit.stop - 1);
    }
  }
  for (const Point& point : guidance.points) {
    if (point.end == Fit::kRunsOff) ReportRunsOff(judge, point);
  }
  road_fault.Report();
}

}  // namespace kiwicheck
