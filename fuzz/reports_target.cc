// A release through the engine, the gate and every report. The release's title is also its file's
// name and a waiver's reason.

#include <algorithm>
#include <memory>
#include <numeric>
#include <string>

#include "fuzz/report_oracles.h"
#include "fuzz/targets.h"
#include "rules/gate/baseline.h"
#include "validator/decode/release/volume.h"
#include "validator/engine/run.h"
#include "validator/inspect/pictures.h"

namespace kiwicheck::fuzz {
namespace {

RunOptions OptionsFor(const std::string& text) {
  auto policy = std::make_shared<Policy>();
  policy->name = text;
  policy->severity["TWD005"] = Severity::kOff;
  policy->budgets["TWD002"] = Budget{1, 0.5};
  policy->waivers.push_back({"GUI003", {"GUI003"}, nullptr, text, std::nullopt});
  RunOptions options;
  options.open.kind = InputKind::kRelease;
  options.gate.policy = policy;
  options.gate.max_findings = 3;
  options.gate.record_baseline = true;
  return options;
}

}  // namespace

void FuzzReports(Input input) {
  const ByteView bytes(input);
  const std::string text =
      Cat(bytes.Has(volume::kTitle) ? bytes.Sub(volume::kTitle).Text() : "", kBait);
  // One format for each input, as rendering is most of the work.
  const uint64_t choice = std::accumulate(input.begin(), input.end(), uint64_t{0});
  using enum ReportFormat;
  constexpr ReportFormat kOften[] = {kText, kJson, kJunit, kHtml};
  // SARIF repeats the whole catalogue, which is slow and the same for every input.
  constexpr ReportFormat kSeldom[] = {kSarif, kGithubSarif};
  const ReportFormat format = choice % 11 == 0 ? kSeldom[choice % 2] : kOften[choice % 4];
  RunOptions options = OptionsFor(text);
  if (format == ReportFormat::kHtml) AskForDetails(options);
  absl::StatusOr<Result> result = RunOnFile(text, FileOfBytes(input), options);
  if (!result.ok()) return;

  const absl::StatusOr<std::string> written = WriteBaseline(result->recorded.value_or(Baseline{}));
  Require(written.ok(), "a baseline can be written");
  const absl::StatusOr<Baseline> baseline = ReadBaseline(text, *written);
  Require(baseline.ok(), "a written baseline can be read");
  options.gate.baseline = *baseline;
  options.gate.baseline_name = text;
  absl::StatusOr<Result> again = RunOnFile(text, FileOfBytes(input), options);
  Require(again.ok() && again->passed, "a release passes against its own baseline");
  Require(again->tally == result->tally, "a baseline changes no total");

  const std::string problem =
      ReportProblem(format, Render(format, choice % 5 == 0 ? *again : *result));
  Require(problem.empty(), problem.c_str());
}

}  // namespace kiwicheck::fuzz
