#include <algorithm>
#include <csignal>
#include <functional>
#include <new>
#include <optional>
#include <ostream>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "kiwicheck/kiwicheck.h"
#include "reports/report.h"
#include "rules/catalogue/version.h"
#include "rules/support/status.h"
#include "validator/check/run.h"
#include "validator/check/settings.h"
#include "validator/inspect/causes/causes.h"
#include "validator/inspect/drawings/illustrator.h"

namespace kiwicheck {

namespace {

constexpr std::string_view kBaselineOutput = "baseline";
constexpr std::string_view kPrunedOutput = "pruned-baseline";

// While it lives, a write past the file size limit or to a closed pipe fails, and raises no signal
// in the host.
class WriteSignalGuard {
 public:
  WriteSignalGuard() {
    sigemptyset(&signals_);
    for (const int signal : {SIGXFSZ, SIGPIPE}) sigaddset(&signals_, signal);
    pthread_sigmask(SIG_BLOCK, &signals_, &previous_);
  }
  WriteSignalGuard(const WriteSignalGuard&) = delete;
  WriteSignalGuard& operator=(const WriteSignalGuard&) = delete;
  ~WriteSignalGuard() {
    for (const int signal : {SIGXFSZ, SIGPIPE}) {
      if (sigismember(&previous_, signal) == 1)
        sigdelset(&signals_, signal);  // The host's own to deal with.
    }
    const timespec now = {};
    while (sigtimedwait(&signals_, nullptr, &now) > 0) {
    }
    pthread_sigmask(SIG_SETMASK, &previous_, nullptr);
  }

 private:
  sigset_t signals_{};
  sigset_t previous_{};
};

bool Wants(const Options& options, std::string_view format) {
  return std::ranges::count(options.outputs, format, &Options::Output::format) > 0;
}

absl::Status CheckOutputs(const Options& options) {
  for (const Options::Output& output : options.outputs) {
    if (!ReportFormatNamed(output.format) && output.format != kBaselineOutput &&
        output.format != kPrunedOutput)
      return Error("unknown format \"", output.format,
                   "\"; allowed: ", Joined(kReportFormatNames, ", "), ", ", kBaselineOutput, ", ",
                   kPrunedOutput);
    if (output.stream == nullptr) return Error("the output of ", output.format, " has no stream");
  }
  return Wants(options, kPrunedOutput) && options.baseline.empty()
             ? Error("a pruned baseline needs a baseline")
             : absl::OkStatus();
}

absl::StatusOr<RunOptions> Convert(const Options& options, const Watch& watch) {
  const std::optional<InputKind> kind =
      InputKindNamed(options.kind.empty() ? "auto" : options.kind);
  if (!kind)
    return Error("unknown kind \"", options.kind,
                 "\"; allowed: auto, release, parcel, guidance, pattern");
  SettingsFiles files = {.policy = {},
                         .baseline = {},
                         .write_baseline = {},
                         .fail_on = SeverityNamed(options.fail_on)};
  if (!options.fail_on.empty() && files.fail_on.value_or(Severity::kOff) == Severity::kOff)
    return Error("unknown fail_on \"", options.fail_on, "\"; allowed: error, warning, note");
  KIWI_RETURN_IF_ERROR(CheckOutputs(options));
  if (!options.policy.empty()) files.policy = options.policy;
  if (!options.baseline.empty()) files.baseline = options.baseline;
  RunOptions run;
  run.open.kind = *kind;
  run.open.limits = {.unpacked_bytes = options.limits.unpacked_bytes,
                     .members = options.limits.members,
                     .depth = options.limits.depth};
  run.open.temporary_folder = options.temporary_folder;
  run.open.watch = watch;
  KIWI_ASSIGN_OR_RETURN(static_cast<Settings&>(run), LoadSettings(files, run.open));
  run.gate.max_findings = options.max_findings;
  if (Wants(options, kBaselineOutput)) run.baselines.RecordAs("a stream", run.gate.scratch);
  run.schedule.jobs = options.jobs == 0 ? DefaultJobs() : options.jobs;
  run.sha256 = options.sha256;
  run.file_checksums = Wants(options, "statement");
  run.releases = options.releases;
  if (!options.outputs.empty()) AskForExplanations(run);
  AskForDetails(run, {Wants(options, "html"), Wants(options, "geojson")});
  return run;
}

Verdict VerdictOf(bool passed) { return passed ? Verdict::kPass : Verdict::kFail; }

Report::Finding Convert(const Result& result, const ListedFinding& found) {
  Report::Finding finding = {Cat(found.rule->code),
                             Cat(found.rule->name),
                             Cat(NameOf(result.SeverityOf(found.rule))),
                             Cat(NameOf(found.state)),
                             Printable(result.delivery.files[found.location.file].name),
                             found.location.offset,
                             found.location.length,
                             found.path,
                             found.message};
  if (found.position)
    finding.position = {found.position->latitude, found.position->longitude,
                        found.position->of_node ? "node" : "parcel"};
  return finding;
}

void DescribeInputs(const Result& result, Report& report) {
  for (const CheckedInput& input : result.inputs) {
    report.inputs.push_back(
        {Printable(input.name), VerdictOf(input.passed), Printable(input.title), {}});
    for (const CheckedInput::RuleCount& count : input.rules)
      report.inputs.back().totals.emplace(count.rule->code, Total(count.states));
  }
  for (const FoundItem& item : result.delivery.found) {
    if (item.skipped) report.skipped.push_back(Printable(item.name));
    if (!item.sha256.empty()) report.sha256[Printable(item.name)] = item.sha256;
  }
  for (const CheckedFile& file : result.delivery.files) {
    if (result.delivery.with_checksums) report.sha256[Printable(file.name)] = file.sha256;
  }
}

absl::StatusOr<Report> Convert(const Result& result, const Watch& watch) {
  Report report;
  const Tally& tally = result.tally;
  report.verdict = VerdictOf(result.passed);
  for (const RuleId rule : result.rule_set().all()) {
    if (tally.fired[rule] > 0) report.totals.emplace(rule->code, tally.fired[rule]);
  }
  for (size_t i = 0; i < result.findings.size(); ++i) {
    KIWI_RETURN_IF_ERROR(watch.GoOn());
    report.findings.push_back(Convert(result, result.findings[i]));
  }
  for (const DecodedCount& count : kDecodedCounts)
    report.decoded.emplace(count.key, tally.seen[count.subject]);
  report.coverage["guidance_bytes"] = tally.guidance_bytes;
  for (size_t i = 0; i < kUseNames.size(); ++i)
    report.coverage.emplace(kUseNames[i], tally.bytes.values[i]);
  if (const std::optional<BaselineOutcome>& baseline = result.baseline)
    report.baseline = {{"new", baseline->added},
                       {"unchanged", baseline->unchanged},
                       {"moved", baseline->moved},
                       {"fixed", baseline->fixed.count},
                       {"gone", baseline->gone.count}};
  DescribeInputs(result, report);
  KIWI_RETURN_IF_ERROR(result.scratch->status());
  return report;
}

bool Put(std::ostream& stream, std::string_view text) {
  try {
    return stream.write(text.data(), static_cast<std::streamsize>(text.size())).flush().good();
  } catch (const std::exception&) {
    return false;
  }
}

absl::Status Write(const Options::Output& output, const Result& result, const RunOptions& run) {
  TextSink sink([&](std::string_view piece) {
    return run.open.watch.GoOn().ok() && Put(*output.stream, piece);
  });
  if (const std::optional<ReportFormat> format = ReportFormatNamed(output.format)) {
    WriteReport(*format, result, {}, sink);
  } else if (output.format == kPrunedOutput) {
    run.baselines.known->WritePruned(sink);
  } else if (result.written) {
    KIWI_RETURN_IF_ERROR(run.baselines.writer->Write(sink));
  }
  if (sink.Flush()) return result.scratch->status();
  KIWI_RETURN_IF_ERROR(run.open.watch.GoOn());
  return Error("cannot write the ", output.format,
               " output: its stream failed; make room, or choose another");
}

using RunOn = std::function<absl::StatusOr<Result>(const RunOptions&)>;

// `started` counts the outputs that have been begun.
absl::StatusOr<Report> Check(const Options& options, const Watch& watch, const RunOn& run_on,
                             size_t& started) {
  KIWI_ASSIGN_OR_RETURN(const RunOptions run, Convert(options, watch));
  KIWI_ASSIGN_OR_RETURN(const Result result, run_on(run));
  KIWI_ASSIGN_OR_RETURN(Report report, Convert(result, watch));
  while (started < options.outputs.size())
    KIWI_RETURN_IF_ERROR(Write(options.outputs[started++], result, run));
  return report;
}

Report Guarded(const Options& options, const RunOn& run_on) {
  const WriteSignalGuard guard;
  std::stop_source source(std::nostopstate);  // The state is allocated below.
  const auto tell = [&](std::string_view activity, uint64_t done, uint64_t total) {
    try {
      if (options.progress) options.progress(activity, done, total);
    } catch (...) {
      source.request_stop();
    }
  };
  Watch watch;
  size_t started = 0;
  absl::StatusOr<Report> checked;
  try {
    source = {};
    const std::stop_callback forward(options.stop, [&source] { source.request_stop(); });
    watch = {tell, source.get_token()};
    checked = Check(options, watch, run_on, started);
  } catch (const std::bad_alloc&) {
    checked = Error("out of memory; allow it more, or lower the number of jobs");
  }
  if (checked.ok()) return *std::move(checked);
  Report report;
  report.error = Printable(Why(watch.GoOn().ok() ? checked.status() : watch.GoOn()));
  for (const Options::Output& output : std::span(options.outputs).subspan(started)) {
    const std::optional<ReportFormat> format = ReportFormatNamed(output.format);
    if (format && output.stream != nullptr)
      Put(*output.stream, NotCheckedReport(*format, report.error));
  }
  return report;
}

}  // namespace

Report CheckPath(const std::string& path, const Options& options) {
  return Guarded(options, [&path](const RunOptions& run) { return RunOnPaths({path}, run); });
}

Report CheckBytes(std::span<const uint8_t> bytes, const Options& options) {
  return Guarded(options, [bytes](const RunOptions& run) {
    return RunOnFile("input", FileOfBytes(bytes), run);
  });
}

std::string Version() { return std::string(kVersion); }

}  // namespace kiwicheck
