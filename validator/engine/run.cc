#include "validator/engine/run.h"

#include <sched.h>

#include <algorithm>
#include <iterator>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "absl/time/clock.h"
#include "absl/time/time.h"
#include "validator/engine/description.h"
#include "validator/engine/losses.h"
#include "validator/engine/reading_trial.h"
#include "validator/engine/release_key.h"
#include "validator/engine/unmatched_entries.h"

namespace kiwicheck {

namespace {

// The rows of 16 bytes that hold the finding, at most four.
absl::Status AddExcerpt(const File& file, ListedFinding& finding) {
  if (finding.location.length == 0) return absl::OkStatus();
  finding.excerpt_offset = finding.location.offset / 16 * 16;
  const uint64_t rows =
      std::min<uint64_t>((finding.location.end() - finding.excerpt_offset + 15) / 16, 4);
  KIWI_ASSIGN_OR_RETURN(finding.excerpt, file.ReadUpTo(finding.excerpt_offset, rows * 16));
  return absl::OkStatus();
}

class Run {
 public:
  Run(RunOptions options, bool several_paths)
      : options_(std::move(options)),
        several_paths_(several_paths),
        gate_(std::move(options_.gate)) {}

  absl::StatusOr<Result> Check(std::vector<Target> targets) && {
    KIWI_ASSIGN_OR_RETURN(const std::vector<KnownAs> known, Recognise(targets));
    Describer describer(
        gate_.result(), targets,
        {several_paths_, options_.sha256 || gate_.options().detailed, options_.sha256});
    for (size_t i = 0; i < targets.size(); ++i) {
      OpenedTarget opened(std::move(targets[i]));
      KIWI_RETURN_IF_ERROR(About(opened.target().given, CheckOne(opened, known[i], describer)));
    }
    GateSink sink(gate_, gate_.result().inputs.back().files[0]);
    Context whole(policy().format, &sink);
    if (baseline() != nullptr) SettleBaseline(whole, known);
    CheckFloors(whole, policy(), gate_.result().tally);
    KIWI_RETURN_IF_ERROR(gate_.options().scratch->status());
    return std::move(gate_).Finish(whole.tally());
  }

 private:
  const Policy& policy() const { return *gate_.options().policy; }
  const Baseline* baseline() const { return gate_.options().baseline.get(); }
  bool HasCounts() const { return baseline() != nullptr && baseline()->format() > 1; }

  absl::StatusOr<std::vector<KnownAs>> Recognise(const std::vector<Target>& targets) const {
    const Baseline* const replaced = gate_.options().replaced.get();
    std::vector<ReleaseKey> keys(targets.size());
    if (HasCounts() || replaced != nullptr) {
      KIWI_ASSIGN_OR_RETURN(keys, KeysOf(targets, several_paths_));
    }
    const auto match = [&keys](const Baseline* in) {
      return in == nullptr ? std::vector<std::optional<size_t>>(keys.size()) : in->Match(keys);
    };
    const std::vector<std::optional<size_t>> in_baseline = match(baseline());
    const std::vector<std::optional<size_t>> in_replaced = match(replaced);
    std::vector<KnownAs> known;
    known.reserve(keys.size());
    for (size_t i = 0; i < keys.size(); ++i) known.push_back({in_baseline[i], in_replaced[i]});
    if (baseline() == nullptr ||
        std::ranges::count(in_baseline, std::optional<size_t>()) < std::ssize(keys))
      return known;
    const std::vector<Baseline::Release>& releases = baseline()->releases();
    return Error(
        baseline()->name(), ": the baseline matches no release of the input: it has ",
        releases.empty() ? "none" : Cat(releases[0].key.path, " (", releases[0].key.identity, ")"),
        releases.size() > 1 ? Cat(" and ", releases.size() - 1, " more") : "", ", and the input ",
        keys[0].path, " (", keys[0].identity,
        "); give that product's baseline, or make one with --write-baseline");
  }

  // The entries that no input has dealt with.
  void SettleBaseline(Context& context, const std::vector<KnownAs>& known) {
    std::vector<bool> settled(baseline()->releases().size());
    for (const KnownAs& input : known) {
      if (input.in_baseline && HasCounts()) settled[*input.in_baseline] = true;
    }
    for (size_t i = 0; i < settled.size(); ++i) {
      if (settled[i]) continue;
      if (HasCounts()) ReportMissingRelease(context, baseline()->releases()[i]);
      baseline()->ForEachLeft(i, [this](RuleId rule, std::string_view subject, uint64_t count) {
        gate_.AddLeft(rule, subject, count, !HasCounts());
      });
    }
  }

  absl::Status CheckOne(OpenedTarget& opened, const KnownAs& known, Describer& describer) {
    const auto first_file = static_cast<uint32_t>(gate_.result().files.size());
    gate_.StartInput(known, [&opened, first_file](ListedFinding& finding) {
      opened.Fail(AddExcerpt(*opened.members()[finding.location.file - first_file].file, finding));
    });
    GateSink sink(gate_, first_file);
    Context first(policy().format, &sink);
    first.SetQuota(gate_.Wanted());
    KIWI_RETURN_IF_ERROR(opened.watch().Tell("walking the release", 0, 0));
    KIWI_RETURN_IF_ERROR(opened.Plan(first, options_.walk, options_.schedule.jobs));
    CheckedFrames frames = CheckFrames(opened, sink, options_.schedule);
    KIWI_RETURN_IF_ERROR(opened.status());
    frames.tally.Add(first.tally());

    Context last(policy().format, &sink);
    if (!opened.target().frame_kind() && !gate_.InputFails(frames.tally))
      CheckForGuidance(last, frames.tally, opened.Size(OpenedTarget::kMainFile));
    const Census census = HasCounts() || gate_.options().write_baseline || gate_.options().detailed
                              ? TakeCensus(opened, frames.counts)
                              : Census();
    std::vector<ParcelCounts> lost;
    if (HasCounts() && known.in_baseline) {
      lost = CheckLosses(last, opened, census, baseline()->releases()[*known.in_baseline],
                         policy().max_loss);
      ClassifyUnmatchedEntries(gate_, *known.in_baseline, opened, frames.tally);
    }
    frames.tally.Add(last.tally());

    KIWI_RETURN_IF_ERROR(describer.Describe(opened));
    if (gate_.options().detailed) describer.MapParcels(opened.plan(), census, lost);
    gate_.result().inputs.back().other_reading = SuspectReading(opened, policy().format, frames);
    const size_t first_finding =
        gate_.EndInput(frames.tally, KeyOf(opened, several_paths_), census.parcels);
    if (options_.illustrate) options_.illustrate(opened, gate_.result(), first_finding, first_file);
    return opened.Verify();
  }

  RunOptions options_;
  bool several_paths_;
  Gate gate_;
};

}  // namespace

uint32_t DefaultJobs() {
  cpu_set_t allowed;
  if (sched_getaffinity(0, sizeof allowed, &allowed) != 0) return 1;
  return static_cast<uint32_t>(std::clamp(CPU_COUNT(&allowed), 1, 16));
}

absl::CivilDay Today() { return absl::ToCivilDay(absl::Now(), absl::UTCTimeZone()); }

absl::StatusOr<Result> RunOnPaths(const std::vector<std::string>& paths, RunOptions options) {
  if (paths.empty()) return Error("there is nothing to check; name a release");
  if (std::ranges::count(paths, "-") > 1)
    return Error("standard input can be checked only once; give - once");
  std::vector<Target> targets;
  for (const std::string& path : paths) {
    KIWI_ASSIGN_OR_RETURN(std::vector<Target> found,
                          FindTargets(path, WithSkips(options.open, options.gate.policy)));
    std::ranges::move(found, std::back_inserter(targets));
  }
  return Run(std::move(options), paths.size() > 1).Check(std::move(targets));
}

absl::StatusOr<Result> RunOnFile(const std::string& name, const FilePtr& file, RunOptions options) {
  KIWI_ASSIGN_OR_RETURN(std::vector<Target> targets,
                        FindTargets(name, file, WithSkips(options.open, options.gate.policy)));
  return Run(std::move(options), false).Check(std::move(targets));
}

}  // namespace kiwicheck
