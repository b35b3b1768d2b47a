#include "validator/engine/run.h"

#include <sched.h>

#include <algorithm>
#include <utility>

#include "absl/time/clock.h"
#include "absl/time/time.h"
#include "validator/engine/checksum.h"
#include "validator/engine/reading_trial.h"

namespace kiwicheck {

namespace {

class Run {
 public:
  Run(RunOptions options, bool several_paths)
      : options_(std::move(options)),
        detailed_(options_.gate.detailed),
        several_paths_(several_paths),
        gate_(std::move(options_.gate)) {}

  const OpenOptions& open_options() const { return options_.open; }

  absl::Status Check(absl::StatusOr<std::vector<Target>> targets) {
    if (!targets.ok()) return targets.status();
    for (Target& target : *targets) {
      OpenedTarget opened(std::move(target));
      KIWI_RETURN_IF_ERROR(About(opened.target().given, CheckOne(opened)));
    }
    return absl::OkStatus();
  }

  Result Finish() && { return std::move(gate_).Finish(); }

 private:
  absl::Status CheckOne(OpenedTarget& opened) {
    Result& result = gate_.result();
    const auto first_file = static_cast<uint32_t>(result.files.size());
    result.inputs.emplace_back();
    GateSink sink(gate_, first_file);
    Context context(result.policy->format, &sink);
    context.SetQuota(gate_.Wanted());
    if (options_.open.progress) options_.open.progress("walking the release", 0, 0);
    KIWI_RETURN_IF_ERROR(opened.Plan(context, options_.walk));
    Tally tally = CheckFrames(opened, sink, options_.schedule, options_.open.progress);
    KIWI_RETURN_IF_ERROR(opened.status());
    tally.Add(context.tally());
    if (!opened.target().frame_kind()) {
      Context last(result.policy->format, &sink);
      FinishRelease(last, tally);
      tally.Add(last.tally());
    }
    result.tally.Add(tally);
    result.inputs.back().other_reading = SuspectReading(opened, result.policy->format, tally);
    KIWI_RETURN_IF_ERROR(opened.status());
    KIWI_RETURN_IF_ERROR(Describe(opened, result));

    absl::Status status;
    const Illustrate illustrate =
        options_.illustrator ? options_.illustrator(opened, result.policy->format) : nullptr;
    gate_.EndInput([&](ListedFinding& finding) {
      const uint32_t file = finding.location.file - first_file;
      status.Update(AddExcerpt(*opened.members()[file].file, finding));
      if (illustrate) illustrate(file, finding);
    });
    status.Update(opened.Verify());
    return status;
  }

  // The rows of 16 bytes that hold the finding, at most four.
  static absl::Status AddExcerpt(const File& file, ListedFinding& finding) {
    finding.excerpt_offset = finding.location.offset / 16 * 16;
    const uint64_t rows =
        std::clamp<uint64_t>((finding.location.end() - finding.excerpt_offset + 15) / 16, 1, 4);
    KIWI_ASSIGN_OR_RETURN(finding.excerpt, file.ReadUpTo(finding.excerpt_offset, rows * 16));
    return absl::OkStatus();
  }

  absl::Status Describe(const OpenedTarget& opened, Result& result) const {
    const Target& target = opened.target();
    const ReleaseIdentity& identity = opened.plan().identity;
    const bool packed = !target.container.empty();
    const std::string prefix = packed ? target.given + "/" : target.root;
    CheckedInput& input = result.inputs.back();
    input = {prefix + target.member,
             std::string(kInputKindNames[static_cast<size_t>(target.kind)]),
             target.container,
             identity.title,
             identity.format_version,
             identity.data_version,
             identity.media_version,
             {},
             std::move(input.other_reading)};
    for (const OpenedTarget::Member& member : opened.members()) {
      input.files.push_back(static_cast<uint32_t>(result.files.size()));
      result.files.push_back({several_paths_ ? prefix + member.path : member.path,
                              packed ? target.given : prefix + member.path,
                              packed ? member.path : "", member.file->size(), ""});
      if (!detailed_) continue;
      KIWI_ASSIGN_OR_RETURN(result.files.back().sha256,
                            Sha256(*member.file, options_.open.progress));
    }
    if (!detailed_ || target.frame_kind()) return absl::OkStatus();
    for (const PlannedFrame& frame : opened.plan().frames) {
      result.parcels.try_emplace({result.inputs.size() - 1, frame.id.level_number,
                                  frame.id.parcel.row, frame.id.parcel.column});
    }
    return absl::OkStatus();
  }

  RunOptions options_;
  bool detailed_;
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
  Run run(std::move(options), paths.size() > 1);
  for (const std::string& path : paths)
    KIWI_RETURN_IF_ERROR(run.Check(FindTargets(path, run.open_options())));
  return std::move(run).Finish();
}

absl::StatusOr<Result> RunOnFile(const std::string& name, const FilePtr& file, RunOptions options) {
  Run run(std::move(options), false);
  KIWI_RETURN_IF_ERROR(run.Check(FindTargets(name, file, run.open_options())));
  return std::move(run).Finish();
}

}  // namespace kiwicheck
