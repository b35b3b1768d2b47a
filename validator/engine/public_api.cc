#include <utility>

#include "kiwicheck/kiwicheck.h"
#include "rules/catalogue/version.h"
#include "validator/engine/run.h"
#include "validator/engine/settings.h"

namespace kiwicheck {

namespace {

absl::StatusOr<RunOptions> Convert(const Options& options) {
  const std::optional<InputKind> kind =
      InputKindNamed(options.kind.empty() ? "auto" : options.kind);
  if (!kind)
    return Error("unknown kind \"", options.kind,
                 "\"; allowed: auto, release, parcel, guidance, pattern");
  SettingsFiles files = {.policy = {}, .baseline = {}, .fail_on = SeverityNamed(options.fail_on)};
  if (!options.fail_on.empty() && files.fail_on.value_or(Severity::kOff) == Severity::kOff)
    return Error("unknown fail_on \"", options.fail_on, "\"; allowed: error, warning, note");
  if (!options.policy.empty()) files.policy = options.policy;
  if (!options.baseline.empty()) files.baseline = options.baseline;
  RunOptions run;
  KIWI_ASSIGN_OR_RETURN(run.gate, LoadSettings(files));
  run.gate.max_findings = options.max_findings;
  run.open.kind = *kind;
  run.schedule.jobs = options.jobs == 0 ? DefaultJobs() : options.jobs;
  return run;
}

Report Convert(const absl::StatusOr<Result>& result) {
  Report report;
  if (!result.ok()) {
    report.error = Printable(Why(result.status()));
    return report;
  }
  const Tally& tally = result->tally;
  report.verdict = result->passed ? Verdict::kPass : Verdict::kFail;
  for (const RuleId rule : AllRules()) {
    if (tally.fired[rule] > 0) report.totals.emplace(rule->code, tally.fired[rule]);
  }
  for (const ListedFinding& found : result->findings) {
    report.findings.push_back(
        {Cat(found.rule->code), Cat(found.rule->name), Cat(NameOf(result->SeverityOf(found.rule))),
         Cat(NameOf(found.state)), Printable(result->files[found.location.file].name),
         found.location.offset, found.location.length, found.path, found.message});
  }
  for (const DecodedCount& count : kDecodedCounts)
    report.decoded.emplace(count.key, tally.seen[count.subject]);
  report.coverage["guidance_bytes"] = tally.guidance_bytes;
  for (size_t i = 0; i < kUseNames.size(); ++i)
    report.coverage.emplace(kUseNames[i], tally.bytes.values[i]);
  return report;
}

}  // namespace

Report CheckPath(const std::string& path, const Options& options) {
  absl::StatusOr<RunOptions> run = Convert(options);
  if (!run.ok()) return Convert(run.status());
  return Convert(RunOnPaths({path}, std::move(run).value()));
}

Report CheckBytes(std::span<const uint8_t> bytes, const Options& options) {
  absl::StatusOr<RunOptions> run = Convert(options);
  if (!run.ok()) return Convert(run.status());
  return Convert(RunOnFile("input", FileOfBytes(bytes), std::move(run).value()));
}

std::string Version() { return std::string(kVersion); }

}  // namespace kiwicheck
