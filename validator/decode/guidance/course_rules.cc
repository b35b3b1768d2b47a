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
  const Leg* closed = nullptr;
};

// Whether the exit leaves its last node where the link string ends, as it may on the border.
bool LeavesTheRoad(const Guidance& guidance, const Leg& leg) {
  const Stop& stop = guidance.StopsOf(guidance.points[leg.point])[leg.stop];
  return stop.node().EndsIn(stop.ways);
}

bool RepeatsApproach(const Guidance& guidance, const Leg& leg) {
  const Leg& first = *std::ranges::lower_bound(guidance.legs, leg.point, {}, &Leg::point);
  return first.link == leg.link &&
         direction::IsOneWay(guidance.names[guidance.points[leg.point].name].approach());
}

// The exits that may break a rule, by the index of their point. It takes one step for each leg,
// however long an exit is.
std::map<uint32_t, Faults> FindFaults(const Guidance& guidance) {
  std::map<uint32_t, Faults> faults;
  // For each link, the point whose exit travelled it last.
  std::vector<uint16_t> last_point(guidance.numbered_links, UINT16_MAX);
  for (const Leg& leg : guidance.legs) {
    const uint16_t point = leg.point;
    const bool repeated = std::exchange(last_point[leg.link], point) == point;
    if (!repeated && leg.closed == 0) [[likely]]
      continue;
    if (LeavesTheRoad(guidance, leg)) continue;
    Faults& found = faults[point];
    if (repeated && found.repeated == nullptr) found.repeated = &leg;
    if (leg.closed != 0 && found.closed == nullptr) found.closed = &leg;
  }
  for (const Point& point : guidance.points) {
    if (point.ends_without_way) faults.try_emplace(guidance.points.IndexOf(point));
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
    ReportAt(judge, "EXT008", point, faults.repeated->stop,
             "the exit leaves node {n} by a link that {t}; a driver cannot take such an exit",
             RepeatsApproach(judge.guidance, *faults.repeated) ? "its approach has just travelled"
                                                               : "it has travelled before");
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
  // Approaches and exits share EXT007, whose findings must come in the order of the bytes.
  const std::map<uint32_t, Faults> exits = FindFaults(guidance);
  auto exit = exits.begin();
  const auto check_exits_before = [&](uint32_t point) {
    for (; exit != exits.end() && exit->first < point; ++exit)
      CheckCourse(judge, guidance.points[exit->first], exit->second);
  };
  for (const Guidance::Name& name : guidance.names) {
    const Guidance::Record& record = guidance.records[name.record];
    if ((record.closed_into & name.approach()) == 0 || name.approach() == direction::kBoth)
      continue;
    check_exits_before(name.first_point);
    judge.Report("EXT007", name, toward::kDirection,
                 "the approach reaches node {n} going {t}, but the road's one-way code closes that "
                 "link in this direction",
                 guidance.classes.Stored(record.own), direction::NameOf(name.approach()));
  }
  check_exits_before(guidance.points.size());
}

}  // namespace kiwicheck
