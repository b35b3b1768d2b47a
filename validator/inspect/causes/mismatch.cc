#include "validator/inspect/causes/mismatch.h"

#include <algorithm>
#include <optional>
#include <span>
#include <vector>

#include "rules/support/text.h"
#include "validator/inspect/causes/hypotheses.h"

namespace kiwicheck {

namespace {

// Whether an exit names a node that is missing or lies elsewhere, whichever way the exit goes. A
// wrong direction, identification or border is no sign of other roads.
bool Strays(const Guidance& guidance, const Guidance::Point& point) {
  const std::span<const Stop> stops = guidance.StopsOf(point);
  const Guidance::Record& record = guidance.RecordOf(point);
  if (record.names_node() && !record.own.Exists()) return true;
  for (size_t i = 1; i < stops.size(); ++i) {
    if (guidance.nodes[point.first_node + i - 1].outside()) return false;
    if (stops[i].fit == Fit::kDangling) return true;
    if (stops[i].fit != Fit::kElsewhere) continue;
    const auto leads_there = [&](const RoadNode& node) {
      return WayThatFits({node}, stops[i]) != direction::kNone;
    };
    return i == 1 ? std::ranges::none_of(record.ring.Of(guidance.ring_members), leads_there)
                  : !leads_there(stops[i - 1]);
  }
  return false;
}

}  // namespace

std::optional<Cause> RoadsMismatch(const Flood& flood, Trial& trial,
                                   const std::vector<SampledFrame>& frames) {
  Evidence evidence;
  double weight = 0;
  double all_weight = 0;
  for (const SampledFrame& frame : frames) {
    if (!trial.Load(flood.FrameOf(frame.index)) || trial.roads() == nullptr) continue;
    const Guidance& guidance = trial.decoded().guidance;
    const PerRule<uint64_t>& fired = trial.before().tally.fired;
    PerRule<uint64_t> explained;
    uint64_t findings = 0;
    for (const RuleId rule : flood.rules().all()) {
      if (rule->traits.stage == Stage::kSignOnRoads) explained[rule] = fired[rule];
      findings += explained[rule];
    }
    uint64_t strays = 0;
    uint64_t records = 0;
    uint64_t stray_records = 0;
    for (const Guidance::Record& record : guidance.whole_records()) {
      const auto count = static_cast<uint64_t>(std::ranges::count_if(
          record.points.Of(guidance.points),
          [&](const Guidance::Point& point) { return Strays(guidance, point); }));
      strays += count;
      records += record.points.count > 0 ? 1 : 0;
      stray_records += count > 0 ? 1 : 0;
    }
    all_weight += frame.stands_for * static_cast<double>(findings);
    if (strays == 0 || strays * 4 < guidance.points.size() || stray_records * 2 < records) continue;
    weight += frame.stands_for * static_cast<double>(findings);
    flood.Add(evidence, frame, explained, fired);
    evidence.explained += strays;
    evidence.subjects += guidance.points.size();
  }
  if (weight < all_weight * 0.7 ||
      weight * 5 < static_cast<double>(flood.CountOf(BrokenExits().rules)) ||
      evidence.explained * 10 < evidence.subjects * 4 ||
      !flood.IsSystematic(evidence, Subject::kGuidancePoint))
    return std::nullopt;
  return flood.CauseOf(Cause::kRoadsMismatch,
                       Cat("The guidance seems to be made for other roads, such as those of "
                           "another build: no simple change mends it, and ",
                           Grouped(evidence.explained), " of ", Grouped(evidence.subjects),
                           " exits name a node that is missing or lies elsewhere"),
                       evidence);
}

}  // namespace kiwicheck
