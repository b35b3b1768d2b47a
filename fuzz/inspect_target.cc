// All that is done with a release, one use for each input: reports, show, extract, drawings, probe,
// diff, baselines and containers. And the embedded pictures, with their libraries.

#include <algorithm>
#include <array>
#include <memory>
#include <nlohmann/json.hpp>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/writer/containers.h"
#include "fuzz/explanation_oracles.h"
#include "fuzz/report_oracles.h"
#include "fuzz/succession.h"
#include "fuzz/targets.h"
#include "reports/difference_report.h"
#include "reports/export/export_writer.h"
#include "rules/policy/policy_reader.h"
#include "rules/support/status.h"
#include "validator/check/run.h"
#include "validator/decode/release/volume.h"
#include "validator/inspect/causes/causes.h"
#include "validator/inspect/diff/diff.h"
#include "validator/inspect/drawings/illustrator.h"
#include "validator/inspect/export/export.h"
#include "validator/inspect/extract/extract.h"
#include "validator/inspect/probe/probe.h"
#include "validator/inspect/show/nearby.h"

namespace kiwicheck::fuzz {

namespace {

std::vector<Target> TargetsOf(Input input) {
  return FindTargets("ALLDATA.KWI", FileOfBytes(input), {}).value_or(std::vector<Target>());
}

absl::StatusOr<Result> Check(Input input, RunOptions options = {},
                             const std::string& name = "ALLDATA.KWI") {
  options.gate.max_findings = 0;
  return RunOnFile(name, FileOfBytes(input), std::move(options));
}

void Show(Input input, const Result& result, uint64_t choice) {
  if (result.findings.size() == 0) return;
  const ListedFinding finding = result.findings[choice % result.findings.size()];
  const bool by_path = choice % 3 == 0;
  const Selection selection = by_path ? Selection{std::nullopt, finding.path, ""}
                                      : Selection{finding.location.offset, std::nullopt, ""};
  const absl::StatusOr<Listing> listing = Inspect(TargetsOf(input), selection, Policy());
  if (finding.rule->family() == "GUI" || finding.rule->family() == "TWD" ||
      finding.rule->family() == "EXT")
    Require(listing.ok() && std::ranges::count(listing->findings, finding.rule, &Finding::rule) > 0,
            "show lists the finding that it is pointed at");
  if (finding.position && finding.position->of_node && choice % 2 == 0)
    FindNearby(TargetsOf(input), *finding.position, Policy()).IgnoreError();
}

void Extract(Input input, const Result& result, uint64_t choice) {
  if (result.findings.size() == 0) return;
  const ListedFinding finding = result.findings[choice % result.findings.size()];
  const absl::StatusOr<ExtractedFrame> frame =
      ExtractFrame(TargetsOf(input), {finding.location.offset, std::nullopt, ""}, Policy());
  const std::string_view family = finding.rule->family();
  if (!frame.ok() || family == "REL" || family == "RGF" || family == "REF" || family == "EXT")
    return;
  const absl::StatusOr<Result> alone = Check(frame->bytes, {}, "a.parcel");
  Require(alone.ok() && alone->tally.fired[finding.rule] > 0,
          "an extracted frame gives the same finding");
  Require(std::ranges::count(frame->not_alone, finding.rule) == 0,
          "extract warns only of findings that do not show");
}

void Draw(Input input, const Result& result, uint64_t choice) {
  RunOptions options;
  options.gate.max_findings = 3;
  AskForExplanations(options);
  AskForDetails(options, {true, true});
  const absl::StatusOr<Result> drawn = RunOnFile("ALLDATA.KWI", FileOfBytes(input), options);
  Require(drawn.ok() && drawn->tally == result.tally, "drawing changes no total");
  RequireWellFormed(choice % 3 == 0 ? ReportFormat::kGeoJson : ReportFormat::kHtml, *drawn);
}

void ApplyFixes(Input input, const Result& /*result*/, uint64_t choice) {
  RequireTrueFixes(input, choice, 2);
}

void ExtractAsRelease(Input input, const Result& result, uint64_t choice) {
  if (result.findings.size() > 0)
    RequireSmallRelease(input, result.findings[choice % result.findings.size()].location.offset);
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

void TryReadings(Input input, const Result& /*result*/, uint64_t /*choice*/) {
  const absl::StatusOr<std::string> policy = Probe(TargetsOf(input));
  Require(!policy.ok() || ReadPolicy("probed", *policy).ok(), "probe prints a policy");
}

void DiffWithItself(Input input, const Result& /*result*/, uint64_t /*choice*/) {
  const absl::StatusOr<Difference> difference = Diff(TargetsOf(input), TargetsOf(input), {}, 1);
  Require(!difference.ok() || difference->same(), "a release is the same as itself");
}

void DiffWithAnother(Input input, const Result& /*result*/, uint64_t choice) {
  std::vector<uint8_t> other(input.begin(), input.end());
  other[other.size() - 1 - choice % (other.size() / 2 + 1)] ^=
      static_cast<uint8_t>(1U << choice % 7);
  GateOptions with_drawings;
  with_drawings.detailed = choice % 3 == 2;
  const absl::StatusOr<Difference> there =
      Diff(TargetsOf(input), TargetsOf(other), with_drawings, 1);
  const absl::StatusOr<Difference> back = Diff(TargetsOf(other), TargetsOf(input), {}, 1);
  if (!there.ok() || !back.ok()) return;
  for (size_t what = 0; what < there->counts.size(); ++what) {
    const auto [added, removed, changed] = there->counts[what];
    Require(back->counts[what] == std::array{removed, added, changed},
            "what is added one way is removed the other");
  }
  const auto format = static_cast<DifferenceFormat>(choice % 3);
  constexpr ReportFormat kLike[] = {ReportFormat::kText, ReportFormat::kJson, ReportFormat::kHtml};
  Require(ReportProblem(kLike[choice % 3],
                        Collected([&](TextSink& out) { WriteDifference(format, *there, out); }))
              .empty(),
          "a difference is well formed");
}

void AgainstItsBaseline(Input input, const Result& result, uint64_t /*choice*/) {
  RunOptions options;
  options.baselines.RecordAs("known", options.gate.scratch);
  const absl::StatusOr<Result> first = Check(input, options);
  if (!first.ok() || !first->written) std::abort();
  const std::string text = Collected([&options](TextSink& out) {
    Require(options.baselines.writer->Write(out).ok(), "a baseline can be written");
  });
  absl::StatusOr<Baseline> baseline = Baseline::Read("known", PiecesOf(text));
  Require(baseline.ok(), "a written baseline can be read");
  options = {};
  options.baselines.known = std::make_shared<Baseline>(*std::move(baseline));
  const absl::StatusOr<Result> again = Check(input, options);
  if (!again.ok()) std::abort();
  PerRule<uint64_t> fired = again->tally.fired;
  const uint64_t nothing_checked = fired["REL018"] + fired["REL021"];
  for (const RuleId rule : {RuleId("REL018"), RuleId("REL021")})
    fired[rule] = result.tally.fired[rule];
  Require(again->passed == (nothing_checked == 0) && fired == result.tally.fired,
          "a release passes against its own baseline, unless it has no guidance");
  const BaselineOutcome outcome = again->baseline.value_or(BaselineOutcome());
  Require(outcome.added + outcome.fixed.count + outcome.gone.count == nothing_checked,
          "nothing is new, fixed or gone against a release's own baseline");
}

// The input only seeds the city.
void OverQuarters(Input /*input*/, const Result& /*result*/, uint64_t choice) {
  const std::string problem = SuccessionProblem(choice);
  Require(problem.empty(), Cat("city ", choice, ": ", problem).c_str());
}

void InContainers(Input input, const Result& result, uint64_t choice) {
  const kiwicorpus::Bytes release(input.begin(), input.end());
  const kiwicorpus::Bytes packed = choice % 2 == 0
                                       ? kiwicorpus::ZipArchive(release)
                                       : kiwicorpus::Gzipped(kiwicorpus::TarArchive(release));
  // A stored member can put a version text at the container's byte 160, which makes that a release.
  if (LooksLikeRelease(ByteView(packed))) return;
  // The containers also hold it as PARCEL.KWI, which is a second release unless the first names it.
  const absl::StatusOr<Result> inside = Check(packed, {}, "packed");
  if (!inside.ok() || inside->inputs[0].files.size() > 1) return;
  const auto same = [](const CheckedInput::RuleCount& a, const CheckedInput::RuleCount& b) {
    return a.rule == b.rule && a.states == b.states;
  };
  Require(inside->inputs[0].decoded == result.inputs[0].decoded &&
              std::ranges::equal(inside->inputs[0].rules, result.inputs[0].rules, same),
          "a container changes no total");
}

}  // namespace

void FuzzInspect(Input input) {
  constexpr std::array kUses = {Show,
                                Extract,
                                Draw,
                                TryReadings,
                                DiffWithItself,
                                DiffWithAnother,
                                AgainstItsBaseline,
                                InContainers,
                                Report,
                                ApplyFixes,
                                ExtractAsRelease,
                                ExportAll,
                                OverQuarters};
  const absl::StatusOr<Result> result = Check(input);
  if (!result.ok() || !result->inputs[0].container.empty()) return;
  const uint64_t choice = std::accumulate(input.begin(), input.end(), uint64_t{0});
  kUses[choice % kUses.size()](input, *result, choice / kUses.size());
}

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
