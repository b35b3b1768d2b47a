#include "validator/inspect/causes/same_value.h"

#include <algorithm>
#include <bit>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "rules/support/text.h"
#include "validator/inspect/causes/faulty_fields.h"

namespace kiwicheck {

namespace {

// What some findings share, such as "has bit 12 set". A lower order is the better explanation.
struct Trait {
  int order = 0;
  std::string text;

  friend auto operator<=>(const Trait&, const Trait&) = default;
};

std::vector<Trait> TraitsOf(const FrameTrial& trial, const Finding& finding) {
  constexpr uint64_t kWidestField = 6;
  const RuleId rule = finding.rule;
  const bool is_field = trial.Holds(finding.location) && finding.location.length <= kWidestField;
  uint64_t word = 0;
  for (uint64_t i = 0; is_field && i < finding.location.length; ++i)
    word = word << 8 | trial.From(finding.location.offset).U8(i);
  if (const std::optional<ZeroBits> bits = ZeroBitsOf(rule)) {
    word &= bits->mask;
    std::vector<Trait> traits;
    if (!std::has_single_bit(word))
      traits.push_back({0, Cat("the reserved bits of the ", bits->word, " hold ", Hex(word))});
    for (int bit = 0; word >> bit != 0; ++bit) {
      if ((word >> bit & 1) != 0)
        traits.push_back(
            {1, Cat("bit ", bit, " of the ", bits->word, " is set, and it must be 0")});
    }
    return traits;
  }
  if (rule == RuleId("EXT001"))
    return {{0, Cat("the link string identification is ",
                    point::kLinkString.Of(static_cast<uint32_t>(word)))}};
  // A direction has only two values, so half of any faults share one.
  if (rule->family() == "EXT" && rule != RuleId("EXT003") && rule != RuleId("EXT009")) return {};
  std::vector<Trait> traits = {{0, finding.message.Text()}};
  if (is_field && finding.location.length > 0)
    traits.push_back({1, Cat("the field holds ", Hex(word))});
  return traits;
}

struct TriedFrame {
  SampledFrame frame;
  uint64_t findings = 0;
  uint64_t subjects = 0;
  std::map<Trait, uint64_t> traits = {};
};

}  // namespace

std::optional<Cause> SameValueOf(const Flood& flood, FrameTrial& trial, RuleId rule) {
  constexpr uint64_t kMostOfFrame = 64;
  std::vector<TriedFrame> tried;
  std::map<Trait, uint64_t> all;
  for (const SampledFrame& frame : flood.Sample({&rule, 1})) {
    if (!trial.Load(flood.FrameOf(frame.index))) continue;
    const Tally& tally = trial.before().tally;
    TriedFrame& one = tried.emplace_back(TriedFrame{frame});
    for (const Finding& finding : trial.FindingsOf(rule, kMostOfFrame)) {
      ++one.findings;
      for (const Trait& trait : TraitsOf(trial, finding)) {
        ++one.traits[trait];
        ++all[trait];
      }
    }
    one.subjects =
        tally.seen[rule->subject] * one.findings / std::max<uint64_t>(tally.fired[rule], 1);
  }
  if (all.empty()) return std::nullopt;
  const Trait& shared =
      std::ranges::max_element(all, {}, [](const auto& entry) { return entry.second; })->first;
  Evidence evidence;
  for (TriedFrame& frame : tried) {
    PerRule<uint64_t> explained;
    PerRule<uint64_t> found;
    explained[rule] = frame.traits[shared];
    found[rule] = frame.findings;
    evidence.findings += frame.findings;
    if (explained[rule] == 0) continue;
    flood.Add(evidence, frame.frame, explained, found);
    evidence.explained += explained[rule];
    evidence.subjects += frame.subjects;
  }
  // Counts from 1 and wrong roads also give many identifications that are just past their ring.
  const uint64_t least_tenths = IsAboutSignpost(rule) && rule->family() != "TWD" ? 9 : 8;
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
