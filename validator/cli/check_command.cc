#include <algorithm>
#include <utility>

#include "validator/cli/commands.h"
#include "validator/cli/output.h"
#include "validator/cli/progress.h"
#include "validator/engine/run.h"
#include "validator/inspect/pictures.h"

namespace kiwicheck {

namespace {

// The baseline may be read and then written again; no other input may.
absl::Status CheckDestinationsOf(const CheckArguments& arguments, std::vector<std::string> inputs) {
  std::vector<std::string> destinations;
  destinations.reserve(arguments.reports.size() + 1);
  for (const ReportRequest& report : arguments.reports) destinations.push_back(report.path);
  if (arguments.settings.baseline)
    KIWI_RETURN_IF_ERROR(CheckDestinations(destinations, {*arguments.settings.baseline}));
  if (arguments.write_baseline) destinations.push_back(*arguments.write_baseline);
  if (arguments.settings.policy) inputs.push_back(*arguments.settings.policy);
  return CheckDestinations(destinations, inputs);
}

absl::StatusOr<Result> Run(const CheckArguments& arguments) {
  ProgressLine progress;
  RunOptions options;
  KIWI_ASSIGN_OR_RETURN(options.gate, LoadSettings(arguments.settings));
  options.gate.max_findings = arguments.max_findings.value_or(options.gate.max_findings);
  options.gate.record_baseline = arguments.write_baseline.has_value();
  if (arguments.format == ReportFormat::kHtml ||
      std::ranges::count(arguments.reports, ReportFormat::kHtml, &ReportRequest::format) > 0)
    AskForDetails(options);
  options.open.kind = arguments.kind;
  options.open.progress = progress.Callback();
  options.schedule.jobs = arguments.jobs == 0 ? DefaultJobs() : arguments.jobs;
  return RunOnPaths(arguments.paths, std::move(options));
}

}  // namespace

absl::StatusOr<int> CheckCommand(const CheckArguments& arguments) {
  KIWI_RETURN_IF_ERROR(CheckDestinationsOf(arguments, arguments.paths));
  KIWI_ASSIGN_OR_RETURN(const Result result, Run(arguments));
  // Only now is it known which files of a folder are inputs.
  std::vector<std::string> read_files;
  read_files.reserve(result.files.size());
  for (const CheckedFile& file : result.files) read_files.push_back(file.disk_path);
  KIWI_RETURN_IF_ERROR(CheckDestinationsOf(arguments, read_files));

  const bool fold = !arguments.max_findings;
  std::vector<Output> outputs;
  outputs.reserve(arguments.reports.size() + 2);
  for (const ReportRequest& report : arguments.reports)
    outputs.push_back({report.path, Render(report.format, result, {false, fold})});
  if (arguments.write_baseline && result.recorded) {
    KIWI_ASSIGN_OR_RETURN(std::string text, WriteBaseline(*result.recorded));
    outputs.push_back({*arguments.write_baseline, std::move(text)});
  }
  if (std::ranges::count(outputs, "-", &Output::path) == 0)
    outputs.push_back({"-", Render(arguments.format, result, {WantsColor(), fold})});
  KIWI_RETURN_IF_ERROR(WriteOutputs(outputs));
  return result.passed ? 0 : 1;
}

}  // namespace kiwicheck
