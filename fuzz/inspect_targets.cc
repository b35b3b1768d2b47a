// Looking into a release: show and extract, and the advice of fixes and probe.

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "fuzz/explanation_oracles.h"
#include "fuzz/release_uses.h"
#include "fuzz/targets.h"
#include "rules/policy/policy_reader.h"
#include "validator/inspect/extract/extract.h"
#include "validator/inspect/probe/probe.h"
#include "validator/inspect/show/nearby.h"

namespace kiwicheck::fuzz {
namespace {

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

void ExtractAsRelease(Input input, const Result& result, uint64_t choice) {
  if (result.findings.size() > 0)
    RequireSmallRelease(input, result.findings[choice % result.findings.size()].location.offset);
}

void ApplyFixes(Input input, const Result& /*result*/, uint64_t choice) {
  RequireTrueFixes(input, choice, 2);
}

void TryReadings(Input input, const Result& /*result*/, uint64_t /*choice*/) {
  const absl::StatusOr<std::string> policy = Probe(TargetsOf(input));
  Require(!policy.ok() || ReadPolicy("probed", *policy).ok(), "probe prints a policy");
}

}  // namespace

void FuzzInspect(Input input) { UseRelease(input, {Show, Extract, ExtractAsRelease}); }

void FuzzAdvice(Input input) { UseRelease(input, {ApplyFixes, TryReadings}); }

}  // namespace kiwicheck::fuzz
