#include "validator/check/run.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "absl/time/clock.h"
#include "absl/time/time.h"
#include "validator/check/description.h"
#include "validator/check/leftovers.h"
#include "validator/engine/reading_trial.h"
#include "validator/succession/losses.h"
#include "validator/succession/release_key.h"
#include "validator/succession/survey.h"

namespace kiwicheck {

namespace {

class Run {
 public:
  Run(RunOptions options, bool several_paths)
      : options_(std::move(options)),
        several_paths_(several_paths),
        checkpoint_(std::move(options_.gate), std::move(options_.baselines)) {}

  absl::StatusOr<Result> Check(std::vector<Target> targets) && {
    KIWI_ASSIGN_OR_RETURN(
        const ReleaseSelection selection,
        ReleaseSelection::Make(options_.releases, policy(), several_paths_, targets));
    KIWI_ASSIGN_OR_RETURN(const std::vector<InputIdentity> known, Recognise(targets, selection));
    Describer describer(gate_.result(), targets,
                        {several_paths_, options_.open.checksums, options_.sha256});
    for (size_t i = 0; i < targets.size(); ++i) {
      OpenedTarget opened(std::move(targets[i]));
      KIWI_RETURN_IF_ERROR(About(opened.target().given, CheckOne(opened, known[i], describer)));
    }
    Context whole({}, {&checkpoint_});
    KIWI_RETURN_IF_ERROR(SettleReleases(checkpoint_, whole, selection, pairings_));
    if (!gate_.result().delivery.partial) CheckFloors(whole, policy(), gate_.result().tally);
    Result result = std::move(gate_).Finish(whole.tally());
    if (baseline() != nullptr)
      KeepRejected(*checkpoint_.baselines().known, pairings_.known, result);
    KIWI_RETURN_IF_ERROR(result.scratch->status());
    return result;
  }

 private:
  const Policy& policy() const { return *gate_.options().policy; }
  const Baseline* baseline() const { return checkpoint_.baselines().known.get(); }
  bool HasCounts() const { return checkpoint_.baselines().HasCounts(); }

  absl::StatusOr<std::vector<InputIdentity>> Recognise(const std::vector<Target>& targets,
                                                       const ReleaseSelection& selection) {
    const Baseline* const replaced = checkpoint_.baselines().replaced.get();
    std::vector<ReleaseKey> keys(targets.size());
    if (HasCounts() || replaced != nullptr) {
      KIWI_ASSIGN_OR_RETURN(keys, KeysOf(targets, several_paths_));
    }
    pairings_ = {selection.Pair(baseline(), keys), selection.Pair(replaced, keys)};
    std::vector<InputIdentity> known;
    known.reserve(keys.size());
    for (size_t i = 0; i < keys.size(); ++i)
      known.push_back({pairings_.known.section_of[i], pairings_.replaced.section_of[i],
                       keys[i].geometry, PathsOf(targets[i], policy().format.text_encoding)});
    if (pairings_.known.fits) return known;
    const std::vector<Baseline::Release>& releases = baseline()->releases();
    return Error(
        baseline()->name(), ": the baseline matches no release of the input: it has ",
        releases.empty() ? "none" : Cat(releases[0].key.path, " (", releases[0].key.identity, ")"),
        releases.size() > 1 ? Cat(" and ", releases.size() - 1, " more") : "", ", and the input ",
        keys[0].path, " (", keys[0].identity,
        "); give that product's baseline, or make one with --write-baseline");
  }

  // Returns the parcels that have lost their guidance.
  std::vector<ParcelCounts> CompareWithBaseline(Context& context, const OpenedTarget& opened,
                                                const Baseline::Release& before,
                                                const std::vector<ParcelCounts>& census,
                                                const Tally& tally) {
    Excuses& excuses = checkpoint_.excuses();
    excuses.Settle(opened.plan(), [&](RuleId rule) { return gate_.InputFails(tally, rule); });
    const Geometry geometry = GeometryOf(opened.plan());
    SettleEntries(checkpoint_, Translation(before.key.geometry, geometry), tally);
    return CheckLosses(context, {before, geometry, census, excuses}, policy().max_loss);
  }

  absl::Status CheckOne(OpenedTarget& opened, const InputIdentity& known, Describer& describer) {
    const auto first_file = static_cast<uint32_t>(gate_.result().delivery.files.size());
    checkpoint_.StartInput(known, &opened, options_.schedule.jobs);
    const PerRule<uint64_t> quota = gate_.WantedOutsideFrames();
    KIWI_RETURN_IF_ERROR(opened.watch().Tell("walking the release", 0, 0));
    KIWI_RETURN_IF_ERROR(opened.Open(
        {{.sink = &checkpoint_, .quota = &quota}, options_.walk, options_.schedule.jobs}));
    CheckedFrames frames = CheckFrames(opened, checkpoint_, options_.schedule);
    KIWI_RETURN_IF_ERROR(opened.status());
    frames.tally.Add(opened.management_tally());

    Context last({}, {&checkpoint_});
    if (!opened.target().frame_kind() && !gate_.InputFails(frames.tally))
      CheckForGuidance(last, frames.tally, opened.Size(OpenedTarget::kMainFile));
    const std::vector<ParcelCounts> census =
        checkpoint_.baselines().any() || gate_.options().detailed
            ? TakeCensus(opened, frames.counts)
            : std::vector<ParcelCounts>();
    std::vector<ParcelCounts> lost;
    if (HasCounts() && known.in_baseline)
      lost = CompareWithBaseline(last, opened, baseline()->releases()[*known.in_baseline], census,
                                 frames.tally);
    CheckCoverage(last, policy().coverage, frames.tally);
    frames.tally.Add(last.tally());

    KIWI_RETURN_IF_ERROR(describer.Describe(opened));
    if (gate_.options().detailed) describer.MapParcels(opened.plan(), census, lost);
    gate_.result().inputs.back().other_reading = SuspectReading(opened, frames.faulty);
    const size_t first_finding =
        checkpoint_.EndInput(frames.tally, KeyOf(opened, several_paths_), census);
    for (const Inspection& inspect : options_.inspections)
      inspect({opened, frames, gate_.result(), first_finding, first_file, options_.schedule.jobs});
    return opened.Verify();
  }

  RunOptions options_;
  bool several_paths_;
  Pairings pairings_;
  Checkpoint checkpoint_;
  Gate& gate_ = checkpoint_.gate();
};

void PrepareIntake(RunOptions& options) {
  options.open.jobs = options.schedule.jobs;
  options.open.checksums = options.sha256 || options.gate.detailed || options.file_checksums;
}

}  // namespace

absl::CivilDay Today() { return absl::ToCivilDay(absl::Now(), absl::UTCTimeZone()); }

absl::StatusOr<Result> RunOnPaths(const std::vector<std::string>& paths, RunOptions options) {
  if (paths.empty()) return Error("there is nothing to check; name a release");
  if (std::ranges::count(paths, "-") > 1)
    return Error("standard input can be checked only once; give - once");
  PrepareIntake(options);
  std::vector<Target> targets;
  for (const std::string& path : paths) {
    KIWI_ASSIGN_OR_RETURN(std::vector<Target> found,
                          FindTargets(path, WithPolicy(options.open, options.gate.policy)));
    std::ranges::move(found, std::back_inserter(targets));
  }
  return Run(std::move(options), paths.size() > 1).Check(std::move(targets));
}

absl::StatusOr<Result> RunOnFile(const std::string& name, const FilePtr& file, RunOptions options) {
  PrepareIntake(options);
  KIWI_ASSIGN_OR_RETURN(std::vector<Target> targets,
                        FindTargets(name, file, WithPolicy(options.open, options.gate.policy)));
  return Run(std::move(options), false).Check(std::move(targets));
}

}  // namespace kiwicheck
