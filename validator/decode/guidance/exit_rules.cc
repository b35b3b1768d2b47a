// The EXT rules. Each is one function, with its condition and its message; CheckExits() calls them.

#include <algorithm>
#include <array>
#include <optional>
#include <string>
#include <vector>

#include "rules/support/text.h"
#include "validator/decode/guidance/reference_rules.h"

namespace kiwicheck {

namespace {

using Name = Guidance::Name;

constexpr std::array kBorders = {"upper border",       "upper right corner", "right border",
                                 "lower right corner", "lower border",       "lower left corner",
                                 "left border",        "upper left corner"};

const char* BorderOf(uint32_t word) { return kBorders[node_info::kPosition.Of(word)]; }

// Which node may follow a stop.
std::string WhatComesNext(const ClassReading& classes, const Stop& from) {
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
  return why;
}

// The stop at which the walk ended, if it ended for this reason.
std::optional<uint32_t> EndedAt(const Exit& exit, Fit reason) {
  if (exit.point().end != reason) return std::nullopt;
  return exit.FirstStop([reason](const Stop& stop) { return stop.fit == reason; });
}

void ExitLinkMissing(const Exit& exit) {
  if (exit.point().end != Fit::kPastRing) return;
  exit.ReportNode("EXT001", 0,
                  "the link string identification is {}, but the junction at {n} has {} link "
                  "string{s}, counted from 0",
                  exit.point().identification(),
                  exit.judge().guidance.classes.Stored(exit.record().own),
                  exit.record().ring.count);
}

void ExitOffEnd(const Exit& exit) {
  if (exit.point().end != Fit::kRunsOff) return;
  const Stop& last = exit.stops().back();
  exit.ReportDirection("EXT002", exit.last(),
                       "the exit leaves node {n} going {t}, but the link string of {} node{s} "
                       "ends there, and the node is not on the parcel's border",
                       exit.NodeAt(exit.last()), direction::NameOf(last.ways), last.link->nodes);
}

void ExitChainBroken(const Exit& exit) {
  if (const std::optional<uint32_t> stop = EndedAt(exit, Fit::kElsewhere)) {
    const Stop& from = exit.stops()[*stop - 1];
    const Stop& to = exit.stops()[*stop];
    exit.ReportNode("EXT003", *stop, "connected node {} is {n}{t}", *stop - 1, exit.WordAt(*stop),
                    exit.judge().context.Wants("EXT003")
                        ? Cat(to.parcel != from.parcel ? " of the next parcel" : "", ", but ",
                              WhatComesNext(exit.judge().guidance.classes, from))
                        : "");
  }
  const std::optional<uint32_t> stop = EndedAt(exit, Fit::kOffBorder);
  if (!stop) return;
  const uint32_t word = exit.WordAt(*stop);
  if (connected::IsOutside(word)) {
    exit.ReportNode("EXT003", *stop,
                    "connected node {} is {n} across the {t}, but the exit has not reached that "
                    "border: it is at node {n}, and neither that node nor the next node lies there",
                    *stop - 1, word, BorderOf(word), exit.NodeAt(*stop - 1));
  } else {
    exit.ReportNode("EXT003", *stop,
                    "connected node {} is {n} in the record's own parcel, but the exit is at node "
                    "{n} of another parcel, which is not on the border between the two",
                    *stop - 1, word, exit.NodeAt(*stop - 1));
  }
}

void ExitSkipsNode(const Exit& exit) {
  for (uint32_t stop = 1; stop <= exit.last(); ++stop) {
    if (exit.stops()[stop].fit != Fit::kSkips) continue;
    exit.ReportNode("EXT004", stop,
                    "connected node {} is {n}, so the exit leaves out the nodes between node {n} "
                    "and there; it should list every node that it passes",
                    stop - 1, exit.WordAt(stop), exit.NodeAt(stop - 1));
  }
}

void ExitIntoVoid(const Exit& exit) {
  const std::optional<uint32_t> stop = EndedAt(exit, Fit::kVoid);
  if (!stop) return;
  exit.ReportNode(
      "EXT005", *stop,
      "connected node {} is {n} across the {t}, but the level has no map frame with roads there",
      *stop - 1, exit.WordAt(*stop), BorderOf(exit.WordAt(*stop)));
}

void ApproachOffEnd(const Judge& judge, const Name& name, const RoadNode& own) {
  if (!own.EndsIn(direction::Opposite(name.approach())) || own.RoadGoesOn()) return;
  judge.Report(
      "EXT006", name, toward::kDirection,
      name.approach() == direction::kForward
          ? Format<1>("the approach is forward, but {n} is the first node of its link string "
                      "and is not on the border; a driver can reach it only going backward")
          : Format<1>("the approach is backward, but {n} is the last node of its link string "
                      "and is not on the border; a driver can reach it only going forward"),
      judge.guidance.classes.Stored(own));
}

void ApproachAgainstOneWay(const Judge& judge, const Name& name, const RoadNode& own) {
  if (!own.LinkIn(name.approach()).IsClosed(judge.context.format().one_way)) return;
  judge.Report("EXT007", name, toward::kDirection,
               "the approach reaches node {n} going {t}, but the road's one-way code closes that "
               "link in this direction",
               judge.guidance.classes.Stored(own), direction::NameOf(name.approach()));
}

void ExitAgainstOneWay(const Exit& exit) {
  const std::optional<uint32_t> stop = exit.FirstStop([&exit](const Stop& one) {
    return one.link_out().IsClosed(exit.judge().context.format().one_way);
  });
  if (!stop) return;
  exit.ReportDirection("EXT007", *stop,
                       "the exit leaves node {n} {t}, but the road's one-way code closes that link "
                       "in this direction",
                       exit.NodeAt(*stop), direction::NameOf(exit.stops()[*stop].way));
}

// A U-turn or a loop. An exit may come back along a link if other links lie between, as it does
// after a roundabout.
void ExitTurnsBack(const Exit& exit) {
  std::array<const Stop*, point::kNodes.max() + 1> earlier;  // NOLINT(*-member-init)
  auto* end = earlier.begin();
  const TravelledLink approach = exit.approach();
  TravelledLink previous = approach;
  const std::optional<uint32_t> stop = exit.FirstStop([&](const Stop& one) {
    const TravelledLink link = one.link_out();
    if (!link.exists()) return false;
    if (link.first_node == previous.first_node || link == approach ||
        std::any_of(earlier.begin(), end,
                    [&link](const Stop* other) { return other->link_out() == link; }))
      return true;
    *end++ = &one;
    previous = link;
    return false;
  });
  if (!stop) return;
  exit.ReportDirection(
      "EXT008", *stop,
      "the exit leaves node {n} by a link that {t}; a driver cannot take such an exit",
      exit.NodeAt(*stop),
      end == earlier.begin() ? "its approach has just travelled" : "it has travelled before");
}

void ExitWithoutLink(const Exit& exit) {
  const Stop& last = exit.stops().back();
  if (last.ways != direction::kNone || last.IsOnBorder()) return;
  exit.ReportDirection("EXT009", exit.last(),
                       "the exit ends at node {n} with direction 00, so it names no road to "
                       "leave by; expected forward or backward",
                       exit.NodeAt(exit.last()));
}

bool IsWhole(const Guidance::Point& point) { return point.end == Fit::kFollows && !point.skips; }

// Nearly all exits are plain, and no rule above has anything to say about those. A rule that has
// must be added here.
bool IsPlain(const Guidance::Point& point) {
  return IsWhole(point) && point.has_last_direction && !point.may_take_closed_link &&
         !point.may_repeat_link;
}

// For an approach that no open link leads along. The record's node is on an open link string.
void CheckApproach(const Judge& judge, const Name& name, const RoadNode& own) {
  ApproachOffEnd(judge, name, own);
  ApproachAgainstOneWay(judge, name, own);
}

// For an exit whose walk ended early or left out nodes.
void CheckSteps(const Exit& exit) {
  CheckConnectedNodes(exit);
  ExitLinkMissing(exit);
  ExitOffEnd(exit);
  ExitChainBroken(exit);
  ExitSkipsNode(exit);
  ExitIntoVoid(exit);
}

// For every other exit. All the links that it travels are known.
void CheckCourse(const Exit& exit) {
  ExitAgainstOneWay(exit);
  ExitTurnsBack(exit);
  ExitWithoutLink(exit);
}

}  // namespace

void CheckExits(const Judge& judge) {
  const Guidance& guidance = judge.guidance;
  std::vector<Exit> exits;
  for (const Guidance::Point& point : guidance.points) {
    if (!IsPlain(point)) exits.emplace_back(judge, point);
  }
  // Approaches and exits take turns, so that each rule reports in the order of the bytes.
  auto exit = exits.begin();
  const auto check_exits_before = [&exit, &exits](size_t at) {
    for (; exit != exits.end() && exit->point().at < at; ++exit)
      (IsWhole(exit->point()) ? CheckCourse : CheckSteps)(*exit);
  };
  for (const Name& name : guidance.names) {
    const Guidance::Record& record = guidance.records[name.record];
    if ((name.approach() & ~uint32_t{record.open_approaches}) == 0 || !record.own.IsOpen())
      continue;
    check_exits_before(name.at);
    CheckApproach(judge, name, record.own);
  }
  check_exits_before(guidance.frame.size());
  CheckNeededRoads(judge, exits);
}

}  // namespace kiwicheck
