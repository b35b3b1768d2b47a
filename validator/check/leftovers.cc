#include "validator/check/leftovers.h"

#include <algorithm>
#include <optional>
#include <set>
#include <vector>

#include "rules/support/status.h"
#include "validator/succession/losses.h"

namespace kiwicheck {

namespace {

using Fate = SectionPairing::Fate;

// Format 1 does not say which release an entry is of, or where that lies.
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

absl::Status CarryOver(Checkpoint& checkpoint, const Pairings& pairings) {
  const Baselines& baselines = checkpoint.baselines();
  const Baseline* const from =
      baselines.replaced != nullptr ? baselines.replaced.get() : baselines.known.get();
  if (baselines.writer == nullptr || from == nullptr) return absl::OkStatus();
  if (from->format() == 1 && checkpoint.gate().result().delivery.partial)
    return Error(from->name(),
                 ": a baseline of format 1 does not say which release a finding is of, so writing "
                 "it with --release would lose the others; write it once without --release");
  const std::vector<Fate>& fates =
      (baselines.replaced != nullptr ? pairings.replaced : pairings.known).fates;
  for (size_t i = 0; i < fates.size(); ++i) {
    if (fates[i] == Fate::kChecked || fates[i] == Fate::kMissed) {
      baselines.writer->Supersede(from->releases()[i].key);
    } else {
      baselines.writer->Copy(*from, i);
    }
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
                            const ReleaseSelection& selection, const Pairings& pairings) {
  Result& result = checkpoint.gate().result();
  result.delivery.partial = !selection.left_out().empty();
  result.delivery.found.insert(result.delivery.found.end(), selection.left_out().begin(),
                               selection.left_out().end());
  KIWI_RETURN_IF_ERROR(CarryOver(checkpoint, pairings));
  Baseline* const baseline = checkpoint.baselines().known.get();
  if (baseline == nullptr) return absl::OkStatus();
  if (baseline->format() == 1) SettleFormatOne(checkpoint, *baseline);
  for (size_t i = 0; i < baseline->releases().size(); ++i) {
    const Fate fate = pairings.known.fates[i];
    if (fate == Fate::kChecked) continue;
    const Baseline::Release& release = baseline->releases()[i];
    if (fate != Fate::kMissed) {
      baseline->KeepRelease(i);
      result.delivery.partial |= fate == Fate::kUnwanted;
      if (result.baseline) result.baseline->left_out.push_back(release.key.path);
      continue;
    }
    checkpoint.gate().StartOther(selection.PathsOf(release));
    ReportMissingRelease(context, release);
    if (result.baseline)
      result.baseline->missed.emplace_back(WithoutMachineFolders(release.key.path));
    checkpoint.gate().StartOther({});
    baseline->ForEachLeft(
        i, [&checkpoint](const Baseline::Left& left) { checkpoint.AddLeft(left, false, true); });
  }
  return absl::OkStatus();
}

void KeepRejected(Baseline& baseline, const SectionPairing& pairing, Result& result) {
  for (size_t i = 0; i < result.inputs.size() && result.baseline; ++i) {
    const std::optional<size_t> section = pairing.section_of[i];
    if (result.inputs[i].passed || !section) continue;
    BaselineOutcome& outcome = *result.baseline;
    outcome.rejected.push_back(result.inputs[i].short_name);
    baseline.ForEachLeft(*section, [&](const Baseline::Left& left) {
      outcome.kept += EntersBaselines(left.rule) ? left.count : 0;
      baseline.Keep(left.entry);
    });
  }
}

}  // namespace kiwicheck
