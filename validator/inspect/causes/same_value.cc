#include "validator/inspect/causes/same_value.h"

#include <algorithm>
#include <bit>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rules/support/text.h"

namespace kiwicheck {

namespace {

// What some findings share, such as "has bit 12 set". A lower order is the better explanation.
struct Likeness {
  int order = 0;
  std::string text;

  friend auto operator<=>(const Likeness&, const Likeness&) = default;
};

std::vector<Likeness> LikenessesOf(const Trial& trial, const Finding& finding) {
  constexpr uint64_t kWidestField = 6;
  const RuleId rule = finding.rule;
  const bool is_field = trial.Holds(finding.location) && finding.location.length <= kWidestField;
  uint64_t word = 0;
  for (uint64_t i = 0; is_field && i < finding.location.length; ++i)
    word = word << 8 | trial.From(finding.location.offset).U8(i);
  if (const Repair& bits = rule->traits.repair; bits.kind == Repair::Kind::kZeroBits) {
    word &= bits.mask & ~trial.format().OwnBitsOf(rule);
    std::vector<Likeness> likenesses;
    if (!std::has_single_bit(word))
      likenesses.push_back({0, Cat("the reserved bits of the ", bits.word, " hold ", Hex(word))});
    for (int bit = 0; word >> bit != 0; ++bit) {
      if ((word >> bit & 1) != 0)
        likenesses.push_back(
            {1, Cat("bit ", bit, " of the ", bits.word, " is set, and it must be 0")});
    }
    return likenesses;
  }
  if (rule->traits.alike == Alike::kField)
    return {{0, Cat("the ", finding.field.name, " is ", finding.field.Of(word))}};
  if (rule->traits.alike == Alike::kNever) return {};
  std::vector<Likeness> likenesses = {{0, finding.message.Text()}};
  if (is_field && finding.location.length > 0)
    likenesses.push_back({1, Cat("the field holds ", Hex(word))});
  return likenesses;
}

struct TriedFrame {
  SampledFrame frame;
  uint64_t findings = 0;
  uint64_t subjects = 0;
  std::map<Likeness, uint64_t> likenesses = {};
};

}  // namespace

std::optional<Cause> SameValueOf(const Flood& flood, Trial& trial, RuleId rule) {
  constexpr uint64_t kMostOfFrame = 64;
  std::vector<TriedFrame> tried;
  std::map<Likeness, uint64_t> all;
  for (const SampledFrame& frame : flood.Sample({&rule, 1})) {
    if (!trial.Load(flood.FrameOf(frame.index))) continue;
    const Tally& tally = trial.before().tally;
    TriedFrame& one = tried.emplace_back(TriedFrame{frame});
    for (const Finding& finding : trial.FindingsOf(rule, kMostOfFrame)) {
      ++one.findings;
      // There the right value would mend nothing.
      if (IsInMisalignedRecord(trial.decoded().guidance, trial.before(), {rule, finding.location}))
        continue;
      for (const Likeness& likeness : LikenessesOf(trial, finding)) {
        ++one.likenesses[likeness];
        ++all[likeness];
      }
    }
    one.subjects = tally.SubjectsOf(rule) * one.findings / std::max<uint64_t>(tally.fired[rule], 1);
  }
  if (all.empty()) return std::nullopt;
  const Likeness& shared =
      std::ranges::max_element(all, {}, [](const auto& entry) { return entry.second; })->first;
  Evidence evidence;
  for (TriedFrame& frame : tried) {
    PerRule<uint64_t> explained;
    PerRule<uint64_t> found;
    explained[rule] = frame.likenesses[shared];
    found[rule] = frame.findings;
    evidence.findings += frame.findings;
    if (explained[rule] == 0) continue;
    flood.Add(evidence, frame.frame, explained, found);
    evidence.explained += explained[rule];
    evidence.subjects += frame.subjects;
  }
  // Counts from 1 and wrong roads also give many identifications that are just past their ring.
  const uint64_t least_tenths = rule->traits.stage == Stage::kSignOnRoads ? 9 : 8;
  if (evidence.explained * 10 < evidence.findings * least_tenths ||
      !flood.IsSystematic(evidence, rule->subject))
    return std::nullopt;
  return flood.CauseOf(Cause::kSameValue,
                       Cat("One wrong value seems to be written again and again: ", shared.text,
                           ". That is so in ", Grouped(evidence.explained), " of ",
                           Counted(evidence.findings, "finding"), " of ", rule->code),
                       evidence);
}

}  // namespace kiwicheck
