// The rules about the links that an exit and its approach travel: EXT007, EXT008 and EXT009.
#include <algorithm>
#include <map>
#include <span>
#include <utility>
#include <vector>

#include "validator/decode/guidance/judge.h"

namespace kiwicheck {

namespace {

using Leg = Guidance::Leg;
using Point = Guidance::Point;

// The first leg of each kind of fault in one exit.
struct Faults {
  const Leg* repeated = nullptr;
  bool repeats_approach = false;
  const Leg* closed = nullptr;
};

// Takes a step for each leg, however long an exit is. By the index of the point.
std::map<uint32_t, Faults> FindFaults(const Guidance& guidance) {
  std::map<uint32_t, Faults> faults;
  // For each link, the leg that travelled it last, counted from 1.
  std::vector<uint32_t> last_leg(guidance.numbered_links);
  uint32_t count = 0;
  uint32_t first_of_exit = 1;
  uint32_t point = 0;
  for (const Leg& leg : guidance.legs) {
    ++count;
    first_of_exit = std::exchange(point, leg.point) == leg.point ? first_of_exit : count;
    const uint32_t before = std::exchange(last_leg[leg.link], count);
    if (before < first_of_exit && leg.closed == 0) [[likely]]
      continue;
    Faults& found = faults[leg.point];
    if (before >= first_of_exit && found.repeated == nullptr) {
      found.repeated = &leg;
      found.repeats_approach = guidance.legs[before - 1].stop == Leg::kApproach;
    }
    if (leg.closed != 0 && found.closed == nullptr) found.closed = &leg;
  }
  return faults;
}

// Points at the direction that leads away from a stop of the exit.
template <typename... Values>
void ReportAt(const Judge& judge, RuleId rule, const Point& point, uint32_t stop,
              Format<sizeof...(Values) + 1> format, Values... values) {
  const uint32_t node = judge.guidance.classes.Stored(judge.guidance.StopsOf(point)[stop].node());
  judge.AtDirection(point, stop, [&](const Path& path, const Location& where) {
    judge.context.Report(rule, path, where, format, node, values...);
  });
}

void CheckCourse(const Judge& judge, const Point& point, const Faults& faults) {
  const std::span<const Stop> stops = judge.guidance.StopsOf(point);
  if (point.end != Fit::kFollows || std::ranges::count(stops, Fit::kSkips, &Stop::fit) > 0) return;
  judge.ListAtStop(point, point.nodes().count + 1);
  if (faults.repeated != nullptr) {
    ReportAt(
        judge, "EXT008", point, faults.repeated->stop,
        "the exit leaves node {n} by a link that {t}; a driver cannot take such an exit",
        faults.repeats_approach ? "its approach has just travelled" : "it has travelled before");
  } else if (faults.closed != nullptr) {
    ReportAt(judge, "EXT007", point, faults.closed->stop,
             "the exit leaves node {n} {t}, but the road's one-way code closes that link in this "
             "direction",
             direction::NameOf(faults.closed->closed));
  } else if (!stops.back().node().IsOnBorder()) {
    ReportAt(judge, "EXT009", point, point.nodes().count,
             "the exit ends at node {n} with direction 00, so it names no road to leave by; "
             "expected forward or backward");
  }
}

}  // namespace

void CheckCourses(const Judge& judge) {
  const Guidance& guidance = judge.guidance;
  // The findings must come in the order of the bytes, so both kinds are found first.
  std::vector<const Guidance::Name*> approaches;
  for (const Guidance::Name& name : guidance.names) {
    const Guidance::Record& record = guidance.records[name.record];
    if (record.ring.count > 0 && record.own.IsClosedInto(name.approach()))
      approaches.push_back(&name);
  }
  std::map<uint32_t, Faults> exits = FindFaults(guidance);
  for (uint32_t i = 0; i < guidance.points.size(); ++i) {
    // An exit's start always allows some direction, so this is a connected node's 00.
    if (guidance.StopsOf(guidance.points[i]).back().ways == direction::kNone) exits.try_emplace(i);
  }

  auto approach = approaches.begin();
  const auto report_approaches_before = [&](uint64_t at) {
    for (; approach != approaches.end() && (*approach)->at < at; ++approach) {
      const Guidance::Name& name = **approach;
      judge.Report("EXT007", name, toward::kDirection,
                   "the approach reaches node {n} going {t}, but the road's one-way code closes "
                   "that link in this direction",
                   guidance.classes.Stored(guidance.records[name.record].own),
                   direction::NameOf(name.approach()));
    }
  };
  for (const auto& [index, faults] : exits) {
    report_approaches_before(guidance.points[index].at);
    CheckCourse(judge, guidance.points[index], faults);
  }
  report_approaches_before(guidance.frame.size());
}

}  // namespace kiwicheck
