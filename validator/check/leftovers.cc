#include "validator/check/leftovers.h"

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "rules/support/status.h"
#include "validator/succession/losses.h"

namespace kiwicheck {

namespace {

// The releases of a baseline that no input is.
std::vector<size_t> Unpaired(const Baseline& baseline, const std::vector<InputIdentity>& inputs,
                             std::optional<size_t> InputIdentity::* paired) {
  std::set<std::optional<size_t>> taken;
  for (const InputIdentity& input : inputs) taken.insert(input.*paired);
  std::vector<size_t> rest;
  for (size_t i = 0; i < baseline.releases().size(); ++i) {
    if (!taken.contains(i)) rest.push_back(i);
  }
  return rest;
}

// It does not say which release an entry is of, or where that lies.
void SettleFormatOne(Checkpoint& checkpoint, Baseline& baseline) {
  const Result& result = checkpoint.gate().result();
  if (result.delivery.partial) return baseline.KeepRelease(0);
  const bool hides =
      result.tally.unchecked[Unchecked::kUnreachableParts] + result.tally.bytes[Use::kUnreadable] >
      0;
  const bool has_open_error = std::ranges::any_of(result.rule_set().all(), [&result](RuleId rule) {
    return rule->severity == Severity::kError && result.rules[rule].states[State::kOpen] > 0;
  });
  const bool keep =
      (hides && has_open_error) || result.inputs.size() < baseline.releases()[0].titles.size();
  baseline.ForEachLeft(0,
                       [&](const Baseline::Left& left) { checkpoint.AddLeft(left, true, keep); });
}

absl::Status CarryOver(Checkpoint& checkpoint, const ReleaseSelection& selection,
                       const std::vector<InputIdentity>& inputs) {
  const Baselines& baselines = checkpoint.baselines();
  const Baseline* const from =
      baselines.replaced != nullptr ? baselines.replaced.get() : baselines.known.get();
  if (baselines.writer == nullptr || from == nullptr) return absl::OkStatus();
  if (from->format() == 1 && checkpoint.gate().result().delivery.partial)
    return Error(from->name(),
                 ": a baseline of format 1 does not say which release a finding is of, so writing "
                 "it with --release would lose the others; write it once without --release");
  for (const size_t i : Unpaired(*from, inputs,
                                 baselines.replaced != nullptr ? &InputIdentity::in_replaced
                                                               : &InputIdentity::in_baseline)) {
    if (selection.LeavesOut(from->releases()[i])) baselines.writer->Copy(*from, i);
  }
  return absl::OkStatus();
}

}  // namespace

void SettleEntries(Checkpoint& checkpoint, const Translation& to_release, const Tally& tally) {
  const Excuses& excuses = checkpoint.excuses();
  const bool lone_frame = tally.seen[Subject::kRelease] == 0;
  checkpoint.matcher()->ForEachLeft([&](const Baseline::Left& left, bool fixed) {
    const Whereabouts where = Whereabouts::OfKey(left.key);
    if (!where.slot && !lone_frame) {
      const bool all_read = tally.unchecked[Unchecked::kUnreachableParts] == 0;
      return checkpoint.AddLeft(left, all_read, !all_read && excuses.HidesManagement());
    }
    const Box box =
        where.site ? Box::At(where.site->place) : Box::OfSlots(where.slot.value_or(Place()));
    const Box there = to_release.Of(where.level, box);
    const bool hidden =
        fixed ? where.site && excuses.HidesAt(where.level, there.low)
              : excuses.HasErrorOn({where.level, where.site ? there.Widened({1, 1}) : there});
    checkpoint.AddLeft(left, fixed, hidden);
  });
}

absl::Status SettleReleases(Checkpoint& checkpoint, Context& context,
                            const ReleaseSelection& selection,
                            const std::vector<InputIdentity>& inputs) {
  Result& result = checkpoint.gate().result();
  result.delivery.partial = !selection.left_out().empty();
  result.delivery.found.insert(result.delivery.found.end(), selection.left_out().begin(),
                               selection.left_out().end());
  KIWI_RETURN_IF_ERROR(CarryOver(checkpoint, selection, inputs));
  Baseline* const baseline = checkpoint.baselines().known.get();
  if (baseline == nullptr) return absl::OkStatus();
  if (baseline->format() == 1) SettleFormatOne(checkpoint, *baseline);
  for (const size_t i : Unpaired(*baseline, inputs, &InputIdentity::in_baseline)) {
    const Baseline::Release& release = baseline->releases()[i];
    if (selection.LeavesOut(release)) {
      baseline->KeepRelease(i);
      result.delivery.partial |= selection.IsUnwanted(release);
      if (result.baseline) result.baseline->left_out.push_back(release.key.path);
      continue;
    }
    checkpoint.gate().StartOther(selection.PathsOf(release));
    ReportMissingRelease(context, release);
    checkpoint.gate().StartOther({});
    baseline->ForEachLeft(
        i, [&checkpoint](const Baseline::Left& left) { checkpoint.AddLeft(left, false, true); });
  }
  return absl::OkStatus();
}

}  // namespace kiwicheck
