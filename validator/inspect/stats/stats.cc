#include "validator/inspect/stats/stats.h"

#include <map>
#include <mutex>
#include <string>
#include <utility>

#include "rules/support/status.h"
#include "validator/engine/visit.h"
#include "validator/inspect/stats/field_census.h"
#include "validator/inspect/stats/structure_census.h"

namespace kiwicheck {
namespace {

// Each thread counts by itself. Counts add up in any order.
struct Census {
  FieldCensus fields;
  StructureCensus structure;
};

std::vector<Distribution> TotalsOf(const Tally& tally) {
  Distribution decoded = {"totals", "the release", "decoded"};
  for (const DecodedCount& count : kDecodedCounts)
    decoded.counts.emplace_back(count.key, tally.seen[count.subject]);
  Distribution bytes = {"totals", "the release", "guidance bytes"};
  for (size_t i = 0; i < kUseNames.size(); ++i)
    bytes.counts.emplace_back(kUseNames[i], tally.bytes.values[i]);
  Distribution exits = {
      "totals", "the release", "how exits end", {{"followed", tally.seen[Subject::kFollowedExit]}}};
  for (size_t i = 0; i < kUnchecked.size(); ++i) {
    if (!kUnchecked[i].exit_reason.empty() && tally.unchecked.values[i] > 0)
      exits.counts.emplace_back(kUnchecked[i].exit_reason, tally.unchecked.values[i]);
  }
  Distribution findings = {"totals", "the release", "findings"};
  tally.fired.ForEach([&findings](RuleId rule, uint64_t count) {
    if (count > 0) findings.counts.emplace_back(rule->code, count);
  });
  return {decoded, bytes, exits, findings};
}

absl::StatusOr<Description::Release> DescribeOne(OpenedTarget& target, uint32_t jobs) {
  KIWI_RETURN_IF_ERROR(target.Open({.jobs = jobs}));
  const bool is_pattern = target.target().kind == InputKind::kPattern;
  std::mutex mutex;
  std::map<const FrameDecoder*, Census> of_threads;
  const auto census_of = [&](const FrameDecoder& decoder) -> Census& {
    const std::lock_guard lock(mutex);
    return of_threads[&decoder];
  };
  Tally tally = VisitFrames(
      target, FramesOf(target), {.jobs = jobs},
      [&](FrameDecoder& decoder, const PlannedFrame& frame) -> InTurn {
        if (!decoder.Decode(frame)) return nullptr;
        Census& census = census_of(decoder);
        const DecodedFrame& decoded = decoder.decoded();
        census.fields.Add(decoded, is_pattern ? decoded.frame : decoded.BytesOf(Subframe::kPattern),
                          target.format());
        census.structure.Add(decoded, frame.id.level_number);
        return nullptr;
      });
  tally.Add(target.management_tally());
  KIWI_RETURN_IF_ERROR(target.Verify());

  Census& all = of_threads[nullptr];
  for (const auto& [decoder, census] : of_threads) {
    if (decoder == nullptr) continue;
    all.fields.Add(census.fields);
    all.structure.Add(census.structure);
  }
  Description::Release release = {
      std::string(kInputKindNames[static_cast<size_t>(target.target().kind)]),
      PolicyLines(target.format()), TotalsOf(tally)};
  std::map<int32_t, SubframeCounts> levels;
  for (const Level& level : target.plan().levels) levels.emplace(level.number, level.subframes);
  for (const auto& [number, counts] : levels)
    release.distributions.push_back({"totals",
                                     Cat("level ", number),
                                     "sub-frames that it counts",
                                     {{"basic", counts.basic}, {"extended", counts.extended}}});
  all.structure.AddTo(release.distributions);
  all.fields.AddTo(release.distributions);
  std::erase_if(release.distributions,
                [](const Distribution& one) { return one.counts.empty() && one.withheld == 0; });
  return release;
}

}  // namespace

absl::StatusOr<Description> DescribeReleases(std::vector<Target> targets, uint32_t jobs) {
  Description description;
  for (Target& target : targets) {
    OpenedTarget opened(std::move(target));
    absl::StatusOr<Description::Release> release = DescribeOne(opened, jobs);
    KIWI_RETURN_IF_ERROR(About(opened.target().given, release.status()));
    description.releases.push_back(*std::move(release));
  }
  description.left_out = {
      ("Every text, color, outline, position, area, file name, title, version and checksum. Of the "
       "management data and the roads, all but the numbers of sub-frames."),
      ("The exact values of offsets, node numbers, image numbers and coordinates. Only their "
       "ranges "
       "between powers of two are given."),
      Cat("The values of a field that occurs fewer than ", kLeastSample,
          " times, and each value that occurs fewer than ", kLeastOccurrences,
          " times. These count as withheld. Reserved bits, flags, gaps and remainders are always "
          "given."),
      Cat("The bits of an opaque table that has fewer than ", kLeastDifferentRecords,
          " different records."),
      "Which values occur together, and in which order."};
  return description;
}

}  // namespace kiwicheck
