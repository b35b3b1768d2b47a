// The rules about the links that an exit and its approach travel: EXT007, EXT008 and EXT009. The
// walk has found the faults of the exits.
#include <algorithm>
#include <span>
#include <utility>

#include "validator/decode/guidance/judge.h"

namespace kiwicheck {

namespace {

using CourseFault = Guidance::CourseFault;
using Name = Guidance::Name;
using Point = Guidance::Point;

bool LeavesByApproach(const Guidance& guidance, const Point& point, const Stop& stop) {
  return &LegOf(stop.way).LastExit(stop.around()) ==
         &guidance.names[point.name].leg().LastExit(guidance.RecordOf(point).own.around());
}

void ReportCourse(const Judge& judge, const CourseFault& fault) {
  const Guidance& guidance = judge.guidance;
  const Point& point = guidance.points[fault.point];
  const std::span<const Stop> stops = guidance.StopsOf(point);
  if (point.end != Fit::kFollows || std::ranges::count(stops, Fit::kSkips, &Stop::fit) > 0) return;
  const Stop& stop = stops[fault.stop];
  const uint32_t node = guidance.classes.Stored(stop);
  judge.ListAtStop(point, point.nodes().count + 1);
  judge.AtDirection(point, fault.stop, [&](const Path& path, const Location& where) {
    if (fault.kind == CourseFault::Kind::kRepeatedLink) {
      judge.context.Report(
          "EXT008", path, where,
          "the exit leaves node {n} by a link that {t}; a driver cannot take such an exit", node,
          LeavesByApproach(guidance, point, stop) ? "its approach has just travelled"
                                                  : "it has travelled before");
    } else if (fault.kind == CourseFault::Kind::kClosedLink) {
      judge.context.Report("EXT007", path, where,
                           "the exit leaves node {n} {t}, but the road's one-way code closes that "
                           "link in this direction",
                           node, direction::NameOf(stop.way));
    } else {
      judge.context.Report("EXT009", path, where,
                           "the exit ends at node {n} with direction 00, so it names no road to "
                           "leave by; expected forward or backward",
                           node);
    }
  });
}

void CheckApproaches(const Judge& judge, std::span<const Name> names) {
  const std::span<const Guidance::Record> records = judge.guidance.records.all();
  for (const Name& name : names) {
    const Guidance::Record& record = records[name.record];
    if ((record.closed_into & LegOf(name.approach()).way) == 0) continue;
    judge.Report("EXT007", name, toward::kDirection,
                 "the approach reaches node {n} going {t}, but the road's one-way code closes that "
                 "link in this direction",
                 judge.guidance.classes.Stored(record.own), direction::NameOf(name.approach()));
  }
}

}  // namespace

void CheckCourses(const Judge& judge) {
  // Approaches and exits share EXT007, whose findings must come in the order of the bytes.
  const std::span<const Name> names = judge.guidance.names.all();
  size_t checked = 0;
  for (const CourseFault& fault : judge.guidance.course_faults) {
    const size_t end = judge.guidance.points[fault.point].name + 1;
    CheckApproaches(judge, names.first(end).subspan(std::exchange(checked, end)));
    ReportCourse(judge, fault);
  }
  CheckApproaches(judge, names.subspan(checked));
}

}  // namespace kiwicheck
