#include "validator/engine/leftovers.h"

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "rules/support/status.h"
#include "validator/engine/losses.h"

namespace kiwicheck {

namespace {

// The releases of a baseline that no input is.
std::vector<size_t> Unpaired(const Baseline& baseline, const std::vector<GateInput>& inputs,
                             std::optional<size_t> GateInput::* paired) {
  std::set<std::optional<size_t>> taken;
  for (const GateInput& input : inputs) taken.insert(input.*paired);
  std::vector<size_t> rest;
  for (size_t i = 0; i < baseline.releases().size(); ++i) {
    if (!taken.contains(i)) rest.push_back(i);
  }
  return rest;
}

// It does not say which release an entry is of, or where that lies.
void SettleFormatOne(Gate& gate, Baseline& baseline) {
  const Result& result = gate.result();
  if (result.partial) return baseline.KeepRelease(0);
  const bool hides =
      result.tally.unchecked[Unchecked::kUnreachableParts] + result.tally.bytes[Use::kUnreadable] >
      0;
  const bool has_open_error = std::ranges::any_of(AllRules(), [&result](RuleId rule) {
    return rule->severity == Severity::kError && result.rules[rule].states[State::kOpen] > 0;
  });
  const bool keep =
      (hides && has_open_error) || result.inputs.size() < baseline.releases()[0].titles.size();
  baseline.ForEachLeft(0, [&](const Baseline::Left& left) { gate.AddLeft(left, true, keep); });
}

absl::Status CarryOver(Gate& gate, const ReleaseSelection& selection,
                       const std::vector<GateInput>& inputs) {
  const GateOptions& options = gate.options();
  const Baseline* const from =
      options.replaced != nullptr ? options.replaced.get() : options.baseline.get();
  if (!options.write_baseline || from == nullptr) return absl::OkStatus();
  if (from->format() == 1 && gate.result().partial)
    return Error(from->name(),
                 ": a baseline of format 1 does not say which release a finding is of, so writing "
                 "it with --release would lose the others; write it once without --release");
  for (const size_t i :
       Unpaired(*from, inputs,
                options.replaced != nullptr ? &GateInput::in_replaced : &GateInput::in_baseline)) {
    if (selection.LeavesOut(from->releases()[i])) gate.CarryOver(*from, i);
  }
  return absl::OkStatus();
}

}  // namespace

void SettleEntries(Gate& gate, const Excuses& excuses, const Translation& to_release,
                   const Tally& tally) {
  const bool lone_frame = tally.seen[Subject::kRelease] == 0;
  gate.matcher()->ForEachLeft([&](const Baseline::Left& left, bool fixed) {
    const Whereabouts where = Whereabouts::OfKey(left.key);
    if (!where.slot && !lone_frame) {
      const bool all_read = tally.unchecked[Unchecked::kUnreachableParts] == 0;
      return gate.AddLeft(left, all_read, !all_read && excuses.HidesManagement());
    }
    const Box box = where.site ? Box{where.site->place, where.site->place + Place{1, 1}}
                               : Box::OfSlots(where.slot.value_or(Place()));
    const Box there = to_release.Of(where.level, box);
    const bool hidden =
        fixed ? where.site && excuses.HidesAt(where.level, there.low)
              : excuses.HasErrorOn({where.level, where.site ? there.Widened({1, 1}) : there});
    gate.AddLeft(left, fixed, hidden);
  });
}

absl::Status SettleReleases(Gate& gate, Context& context, const ReleaseSelection& selection,
                            const std::vector<GateInput>& inputs) {
  Result& result = gate.result();
  result.partial = !selection.left_out().empty();
  result.found.insert(result.found.end(), selection.left_out().begin(), selection.left_out().end());
  KIWI_RETURN_IF_ERROR(CarryOver(gate, selection, inputs));
  Baseline* const baseline = gate.options().baseline.get();
  if (baseline == nullptr) return absl::OkStatus();
  if (baseline->format() == 1) SettleFormatOne(gate, *baseline);
  for (const size_t i : Unpaired(*baseline, inputs, &GateInput::in_baseline)) {
    const Baseline::Release& release = baseline->releases()[i];
    if (selection.LeavesOut(release)) {
      baseline->KeepRelease(i);
      result.partial |= selection.IsUnwanted(release);
      if (result.baseline) result.baseline->left_out.push_back(release.key.path);
      continue;
    }
    gate.StartOther(selection.PathsOf(release));
    ReportMissingRelease(context, release);
    gate.StartOther({});
    baseline->ForEachLeft(i,
                          [&gate](const Baseline::Left& left) { gate.AddLeft(left, false, true); });
  }
  return absl::OkStatus();
}

}  // namespace kiwicheck
