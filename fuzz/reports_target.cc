// A release through the engine, the gate and a report. The release's title is also its file's name
// and a waiver's reason.

#include <numeric>

#include "fuzz/report_oracles.h"
#include "fuzz/targets.h"
#include "validator/decode/release/volume.h"
#include "validator/engine/run.h"
#include "validator/inspect/illustrator.h"

namespace kiwicheck::fuzz {

void FuzzReports(Input input) {
  const ByteView bytes(input);
  const std::string text =
      Cat(bytes.Has(volume::kTitle) ? bytes.Sub(volume::kTitle).Text() : "", kBait);
  auto policy = std::make_shared<Policy>();
  policy->name = text;
  policy->severity["TWD005"] = Severity::kOff;
  policy->budgets["TWD002"] = Budget{1, 0.5};
  policy->waivers.push_back({"GUI003", {"GUI003"}, nullptr, text, std::nullopt});
  RunOptions options;
  options.open.kind = InputKind::kRelease;
  options.gate.policy = policy;
  options.gate.max_findings = 3;
  // One format for each input, as rendering is most of the work. The others repeat the whole
  // catalogue, which is slow and always the same.
  using enum ReportFormat;
  constexpr ReportFormat kOften[] = {kText, kJson, kCsv, kGeoJson};
  constexpr ReportFormat kSeldom[] = {kSarif, kGithubSarif, kJunit, kHtml};
  const uint64_t choice = std::accumulate(input.begin(), input.end(), uint64_t{0});
  const ReportFormat format = (choice % 29 == 0 ? kSeldom : kOften)[choice % 4];
  AskForDetails(options, {format == kHtml, format == kGeoJson});
  const absl::StatusOr<Result> result = RunOnFile(text, FileOfBytes(input), std::move(options));
  if (!result.ok()) return;
  const std::string problem = ReportProblem(format, Render(format, *result));
  Require(problem.empty(), problem.c_str());
}

}  // namespace kiwicheck::fuzz
