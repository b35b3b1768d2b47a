#include <algorithm>
#include <filesystem>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/text.h"
#include "rules/support/status.h"
#include "validator/check/run.h"
#include "validator/cli/baseline_file.h"
#include "validator/cli/commands.h"
#include "validator/cli/destinations.h"
#include "validator/cli/output.h"
#include "validator/cli/progress.h"
#include "validator/inspect/causes/causes.h"
#include "validator/inspect/drawings/illustrator.h"

namespace kiwicheck {

namespace {

// The baseline may be read and then written again; no other input may.
absl::Status CheckDestinationsOf(const CheckArguments& arguments, std::vector<std::string> inputs) {
  const SettingsFiles& settings = arguments.settings;
  if (settings.policy) inputs.push_back(*settings.policy);
  std::vector<Destination> reports;
  reports.reserve(arguments.reports.size());
  for (const ReportRequest& report : arguments.reports)
    reports.push_back({report.path, Writes::kReport});
  std::vector<Destination> all = reports;
  if (settings.write_baseline) all.push_back({*settings.write_baseline, Writes::kBaseline});
  if (arguments.prune_baseline && settings.baseline) {
    if (IsStream(*settings.baseline))
      return Error("--prune-baseline cannot rewrite ", *settings.baseline, "; name a regular file");
    all.push_back({*settings.baseline, Writes::kPrunedBaseline});
  }
  KIWI_RETURN_IF_ERROR(CheckDestinations(all, inputs));
  return settings.baseline ? CheckDestinations(reports, {*settings.baseline}) : absl::OkStatus();
}

// A run that is killed can say nothing, and must not leave the last run's verdict behind.
absl::Status WithdrawOldReports(const CheckArguments& arguments) {
  std::vector<Output> outputs;
  for (const ReportRequest& report : arguments.reports) {
    std::error_code error;
    if (!IsStream(report.path) && std::filesystem::is_regular_file(report.path, error) &&
        !std::filesystem::is_empty(report.path, error))
      outputs.push_back(Output::Of(
          report.path,
          NotCheckedReport(report.format,
                           "the run has not finished; if it was stopped, run it again")));
  }
  return WriteOutputs(outputs);
}

// The policy may add rules, so the names are looked up only once it has been read.
absl::StatusOr<std::vector<RuleId>> RulesToList(const RuleSet& rules, std::string_view typed) {
  PerRule<bool> named;
  for (const std::string_view word : typed.empty() ? std::vector{typed} : Split(typed, ',')) {
    const std::optional<RuleId> rule = rules.Find(Trimmed(word));
    const Family* const family = rules.FindFamily(Trimmed(word));
    if (!rule && family == nullptr)
      return Error("--list: ", rules.Unknown(Trimmed(word)), "; see `kiwicheck check --help`");
    for (const RuleId one : rule ? std::vector{*rule} : rules.Of(*family)) named[one] = true;
  }
  return rules.Where([&named](RuleId rule) { return named[rule]; });
}

absl::StatusOr<Result> Run(const CheckArguments& arguments, const Settings& settings) {
  const auto wants = [&arguments](ReportFormat format) {
    return arguments.format == format ||
           std::ranges::count(arguments.reports, format, &ReportRequest::format) > 0;
  };
  ProgressLine progress;
  RunOptions options;
  options.gate = settings.gate;
  options.baselines = settings.baselines;
  options.gate.max_findings = arguments.max_findings.value_or(options.gate.max_findings);
  options.sha256 = arguments.sha256;
  options.file_checksums = wants(ReportFormat::kStatement);
  options.releases = arguments.releases;
  options.gate.list.area = arguments.list_area;
  if (arguments.list) {
    KIWI_ASSIGN_OR_RETURN(options.gate.list.rules,
                          RulesToList(settings.gate.policy->rules, *arguments.list));
  }
  AskForExplanations(options);
  AskForDetails(options, {wants(ReportFormat::kHtml), wants(ReportFormat::kGeoJson)});
  options.open.kind = arguments.kind;
  if (!arguments.quiet) options.open.watch.progress = progress.Callback();
  options.schedule.jobs = arguments.jobs == 0 ? DefaultJobs() : arguments.jobs;
  return RunOnPaths(arguments.paths, std::move(options));
}

std::vector<Output> OutputsOf(const CheckArguments& arguments, const Settings& settings,
                              const Result& result) {
  const auto report = [&](const std::string& path, ReportFormat format, bool color) {
    return Output{
        path, [&result, format, style = TextStyle{color, !arguments.max_findings}](TextSink& out) {
          WriteReport(format, result, style, out);
          return result.scratch->status();
        }};
  };
  std::vector<Output> outputs;
  outputs.reserve(arguments.reports.size() + 3);
  for (const ReportRequest& request : arguments.reports)
    outputs.push_back(report(request.path, request.format, false));
  if (const std::optional<WrittenBaseline>& written = result.written)
    outputs.push_back(
        {written->name,
         [writer = settings.baselines.writer](TextSink& out) { return writer->Write(out); }, true});
  if (arguments.prune_baseline) {
    outputs.push_back({settings.baselines.known->name(),
                       [&settings](TextSink& out) {
                         settings.baselines.known->WritePruned(out);
                         return settings.gate.scratch->status();
                       },
                       true});
  }
  const bool color = arguments.color.value_or(WantsColor());
  const bool is_free = std::ranges::count(outputs, "-", &Output::path) == 0;
  const bool for_people = is_free && arguments.format == ReportFormat::kText;
  if (arguments.statistics)
    outputs.push_back(
        Output::Of(for_people ? "-" : "/dev/stderr", Statistics(result, {for_people && color})));
  if (for_people ? !arguments.statistics && !arguments.quiet : is_free)
    outputs.push_back(report("-", arguments.format, color));
  return outputs;
}

// By their resolved paths, so that all runs take their locks in one order.
using BaselineFiles = std::map<std::filesystem::path, BaselineFile>;

absl::StatusOr<Settings> LoadUnderLock(const SettingsFiles& names, BaselineFiles& files) {
  for (const std::optional<std::string>& path : {names.baseline, names.write_baseline}) {
    if (path) files.try_emplace(Resolved(*path), *path);
  }
  for (auto& [path, file] : files) file.LockToRead();
  absl::StatusOr<Settings> settings = LoadSettings(names);
  for (auto& [path, file] : files) file.Unlock();
  return settings;
}

// Locks the baselines that the run changes, and takes over what other runs have changed in them
// since they were read.
absl::Status LockAndMerge(const CheckArguments& arguments, BaselineFiles& files,
                          Settings& settings) {
  const std::optional<std::string>& written = arguments.settings.write_baseline;
  for (auto& [path, file] : files) {
    const bool is_written = written && Resolved(*written) == path;
    if (!is_written && !arguments.prune_baseline) continue;
    file.LockToChange();
    if (!file.HasChanged()) continue;
    const absl::StatusOr<std::shared_ptr<Baseline>> current =
        LoadBaseline(file.path(), settings.gate);
    if (is_written) {
      // Writing it anew is the way out for a file that is damaged.
      if (current.ok()) settings.baselines.writer->CopyAgainFrom(**current);
    } else {
      KIWI_RETURN_IF_ERROR(current.status());
      (*current)->KeepAsIn(*settings.baselines.known);
      settings.baselines.known = *current;
    }
  }
  return absl::OkStatus();
}

}  // namespace

absl::StatusOr<int> CheckCommand(const CheckArguments& arguments) {
  KIWI_RETURN_IF_ERROR(CheckDestinationsOf(arguments, arguments.paths));
  KIWI_RETURN_IF_ERROR(WithdrawOldReports(arguments));
  BaselineFiles baseline_files;
  KIWI_ASSIGN_OR_RETURN(Settings settings, LoadUnderLock(arguments.settings, baseline_files));
  KIWI_ASSIGN_OR_RETURN(Result result, Run(arguments, settings));
  // An empty file of a release is known as one only now.
  std::vector<std::string> read_files;
  read_files.reserve(result.delivery.files.size());
  for (const CheckedFile& file : result.delivery.files) read_files.push_back(file.disk_path);
  KIWI_RETURN_IF_ERROR(CheckDestinationsOf(arguments, read_files));
  if (result.baseline) result.baseline->pruned = arguments.prune_baseline;
  KIWI_RETURN_IF_ERROR(LockAndMerge(arguments, baseline_files, settings));
  KIWI_RETURN_IF_ERROR(WriteOutputs(OutputsOf(arguments, settings, result)));
  return result.passed ? 0 : 1;
}

}  // namespace kiwicheck
