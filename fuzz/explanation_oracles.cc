#include "fuzz/explanation_oracles.h"

#include <algorithm>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "fuzz/mutator/anatomy.h"
#include "rules/support/status.h"
#include "validator/decode/release/release_reader.h"
#include "validator/decode/release/volume.h"
#include "validator/inspect/causes/causes.h"
#include "validator/inspect/extract/small_release.h"

namespace kiwicheck::fuzz {

namespace {

using Spot = std::pair<size_t, uint64_t>;  // A rule and an offset.

absl::StatusOr<Result> CheckAll(Input release, RunOptions options = {}) {
  options.gate.max_findings = 0;
  options.open.kind = InputKind::kRelease;
  return RunOnFile("ALLDATA.KWI", FileOfBytes(release), std::move(options));
}

std::set<Spot> SpotsOf(const Result& result) {
  std::set<Spot> spots;
  for (size_t i = 0; i < result.findings.size(); ++i)
    spots.emplace(result.findings.RuleAt(i).index(), result.findings[i].location.offset);
  return spots;
}

// A fix is proved on its own frame. Where roads or management data have the same bytes, that proof
// does not hold, as the manual says.
bool IsUsedTwice(Input release, const Fix& fix) {
  const Files files = {std::nullopt, {release, {}}};
  Context context;
  const ReleasePlan plan = Walk(context, files).plan;
  const auto meets = [&fix](const Location& bytes) {
    return bytes.offset < fix.offset + fix.bytes.size() && fix.offset < bytes.end();
  };
  size_t uses =
      static_cast<size_t>(std::ranges::count_if(plan.frames, meets, &PlannedFrame::bytes));
  uses += meets({0, 0, kVolumeSize}) ? 1U : 0U;
  const std::vector<Record> records = Dissect(files);
  for (const Record& record : records) {
    if (record.layout != &extent_record::kManagementRecord &&
        record.layout != &extent_record::kBlockRecord && record.layout != &extent_record::kMapSlot)
      continue;
    uses +=
        meets(extent_record::ExtentOf(ByteView(release).From(record.bytes.start), 0, plan.sectors))
            ? 1U
            : 0U;
  }
  return uses > 1;
}

}  // namespace

void RequireSmallRelease(Input release, uint64_t offset) {
  OpenOptions open;
  open.kind = InputKind::kRelease;
  const absl::StatusOr<std::vector<Target>> targets =
      FindTargets("ALLDATA.KWI", FileOfBytes(release), open);
  const absl::StatusOr<Result> whole = CheckAll(release);
  if (!targets.ok() || !whole.ok()) return;
  const absl::StatusOr<SmallRelease> small =
      ExtractRelease(*targets, {offset, std::nullopt, ""}, Policy());
  Context context;
  const ReleasePlan plan = Walk(context, {std::nullopt, {release, {}}}).plan;
  const auto frame = std::ranges::find_if(
      plan.frames, [offset](const PlannedFrame& one) { return one.bytes.Contains(0, offset); });
  if (frame == plan.frames.end()) return;
  Require(small.ok(), "a frame can be extracted as a release");
  const absl::StatusOr<Result> part = CheckAll(small->bytes);
  Require(part.ok(), "a small release can be checked");
  using Seen = std::tuple<size_t, std::string, double, double>;
  const auto seen = [](const ListedFinding& finding) {
    const Position at = finding.position.value_or(Position());
    return Seen(finding.rule.index(), finding.path, at.latitude, at.longitude);
  };
  std::set<Seen> shown;
  for (size_t i = 0; i < part->findings.size(); ++i) shown.insert(seen(part->findings[i]));
  for (size_t i = 0; i < whole->findings.size(); ++i) {
    const ListedFinding finding = whole->findings[i];
    // Other structures may have the frame's bytes too.
    if (finding.rule->family() == "REL" || finding.path.find("/map") != std::string::npos) continue;
    if (frame->bytes.Contains(0, finding.location.offset))
      Require(shown.contains(seen(finding)),
              "any finding in a frame survives in its small release");
  }
}

size_t RequireTrueFixes(Input release, uint64_t choice, size_t most) {
  RunOptions options;
  AskForExplanations(options);
  const absl::StatusOr<Result> before = CheckAll(release, options);
  if (!before.ok()) return 0;
  const std::set<Spot> known = SpotsOf(*before);
  size_t tried = 0;
  for (size_t i = 0; i < before->findings.size() && tried < most; ++i) {
    const ListedFinding finding = before->findings[(choice + i) % before->findings.size()];
    if (finding.fix == nullptr || IsUsedTwice(release, *finding.fix)) continue;
    ++tried;
    std::vector<uint8_t> changed(release.begin(), release.end());
    std::ranges::copy(
        finding.fix->bytes,
        std::span(changed).subspan(finding.fix->offset, finding.fix->bytes.size()).begin());
    const absl::StatusOr<Result> after = CheckAll(changed);
    Require(after.ok(), "a release with a fix can be checked");
    const std::set<Spot> left = SpotsOf(*after);
    Require(!left.contains({finding.rule.index(), finding.location.offset}),
            "a fix clears its finding");
    for (const Spot& spot : left)
      Require(
          BuiltInRules().all()[spot.first]->severity != Severity::kError || known.contains(spot),
          "a fix adds no error");
  }
  return tried;
}

}  // namespace kiwicheck::fuzz
