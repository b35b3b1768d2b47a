// What is drawn and written about a release: reports and the export. And the embedded pictures,
// with their libraries.

#include <memory>
#include <nlohmann/json.hpp>
#include <string>
#include <string_view>
#include <vector>

#include "fuzz/release_uses.h"
#include "fuzz/report_oracles.h"
#include "fuzz/targets.h"
#include "reports/export/export_writer.h"
#include "validator/inspect/causes/causes.h"
#include "validator/inspect/drawings/illustrator.h"
#include "validator/inspect/export/export.h"

namespace kiwicheck::fuzz {
namespace {

void Draw(Input input, const Result& result, uint64_t choice) {
  RunOptions options;
  options.gate.max_findings = 3;
  AskForExplanations(options);
  AskForDetails(options, {true, true});
  const absl::StatusOr<Result> drawn = RunOnFile("ALLDATA.KWI", FileOfBytes(input), options);
  Require(drawn.ok() && drawn->tally == result.tally, "drawing changes no total");
  RequireWellFormed(choice % 3 == 0 ? ReportFormat::kGeoJson : ReportFormat::kHtml, *drawn);
}

// The release's title is also its file's name.
void Report(Input input, const Result& result, uint64_t choice) {
  const std::string text = Cat(result.inputs[0].title, kBait);
  RunOptions options;
  options.open.kind = InputKind::kRelease;
  options.gate = GateWithText(text);
  const absl::StatusOr<Result> capped = RunOnFile(text, FileOfBytes(input), options);
  Require(capped.ok() && capped->tally == result.tally, "a policy or a cap changes no total");
  RequireWellFormed(static_cast<ReportFormat>(choice % kReportFormatNames.size()), *capped);
}

void ExportAll(Input input, const Result& result, uint64_t /*choice*/) {
  std::string signposts;
  TextSink signpost_sink(
      [&signposts](std::string_view piece) { return !signposts.append(piece).empty(); });
  TextSink picture_sink([](std::string_view) { return true; });
  const auto write = [](const std::string& name, std::string_view bytes) {
    Require(
        !name.ends_with(".html") || ReportProblem(ReportFormat::kHtml, std::string(bytes)).empty(),
        "a page of the gallery is well formed");
    return absl::OkStatus();
  };
  ExportWriter writer(signpost_sink, picture_sink, write, std::make_shared<Scratch>());
  const absl::StatusOr<std::vector<ExportedRelease>> releases =
      Export(TargetsOf(input), Policy(), {}, writer);
  if (!releases.ok() || !writer.Finish(*releases, {}).ok()) return;
  signpost_sink.Flush();
  const nlohmann::json parsed = nlohmann::json::parse(signposts, nullptr, false);
  Require(
      parsed.is_object() && parsed["features"].size() == result.tally.seen[Subject::kGuidancePoint],
      "an export is JSON, with a feature for each guidance point");
}

}  // namespace

void FuzzPages(Input input) { UseRelease(input, {Draw, Report, ExportAll}); }

void FuzzPictures(Input input) {
  Context plain;
  CheckLoneFrame(plain, FrameKind::kPattern, ByteView(input));
  RunOptions options;
  options.gate.max_findings = 2;
  AskForDetails(options, {.drawings = true});
  const absl::StatusOr<Result> result = RunOnFile("a.pattern", FileOfBytes(input), options);
  if (!result.ok() || result->inputs[0].kind != "pattern") return;
  Require(result->tally.errors >= plain.tally().errors, "decoding a picture hides no error");
  Require(result->tally.CoveredBytes() == input.size(), "coverage adds up with pictures decoded");
}

}  // namespace kiwicheck::fuzz
