#include "validator/decode/guidance/reference_rules.h"

#include <cstdint>
#include <optional>
#include <string>
#include <utility>

#include "rules/support/text.h"

namespace kiwicheck {

namespace {

// Calls `report` with the format and the values of the message about a node that does not exist.
template <typename Report>
void WordDangling(const Judge& judge, RuleId rule, const RoadNode& node, uint32_t word,
                  Report report) {
  const GridPosition at = node.parcel->id.parcel;
  const std::optional<GridPosition>& part = node.parcel->id.part;
  const std::string frame = node.parcel == judge.guidance.home || !judge.context.Wants(rule)
                                ? "the road frame"
                                : Cat("the road frame of parcel ", at.column, ",", at.row,
                                      part ? Cat(", part ", part->column, ",", part->row) : "");
  const uint32_t links = node.parcel->roads->LinkCount(judge.guidance.classes.IndexOf(word));
  if (node_info::kLink.Of(word) >= links) {
    report(Format<4>(
               "node {n} is not in {t}: display class {} has {} link string{s}, numbered from 0"),
           word, frame, node_info::kClass.Of(word), links);
  } else {
    report(Format<3>("node {n} is not in {t}: its link string has {} node{s}, numbered from 0"),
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

}  // namespace

void CheckOwnNodes(const Judge& judge) {
  for (const Guidance::Record& record : judge.guidance.whole_records()) {
    if (!record.names_node() || record.own.Exists()) continue;
    WordDangling(judge, "REF001", record.own, record.node(),
                 [&](auto format, const auto&... values) {
                   judge.Report("REF001", record, basic_data::kLink, format, values...);
                 });
  }
}

void CheckConnectedNodes(const Exit& exit) {
  for (uint32_t stop = 1; stop <= exit.last(); ++stop) {
    if (exit.stops()[stop].fit != Fit::kDangling) continue;
    WordDangling(exit.judge(), "REF002", exit.stops()[stop], exit.WordAt(stop),
                 [&](auto format, const auto&... values) {
                   exit.ReportNode("REF002", stop, format, values...);
                 });
  }
}

void CheckNeededRoads(const Judge& judge, std::span<const Exit> broken) {
  RoadFault fault(judge);
  for (const Guidance::Record& record : judge.guidance.records) {
    if (record.ring.count > 0 || !record.own.Exists()) continue;  // An open node is in its ring.
    // Only the link string's records could tell whether its end lies on the border.
    for (const Guidance::Name& name : record.names.Of(judge.guidance.names)) {
      if (record.own.EndsIn(direction::Opposite(name.approach())))
        fault.Note(record.own, name.at, 1);
    }
  }
  for (const Exit& exit : broken) {
    const std::optional<uint32_t> stop = exit.FirstStop(
        [](const Stop& one) { return one.fit == Fit::kUnopened || one.fit == Fit::kBadPointer; });
    if (stop) fault.Note(exit.stops()[*stop], exit.end(), *stop);
  }
  fault.Report();
}

}  // namespace kiwicheck
