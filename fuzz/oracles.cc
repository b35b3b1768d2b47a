#include "fuzz/oracles.h"

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "fuzz/census.h"
#include "rules/catalogue/rule_set.h"
#include "validator/decode/core/observer.h"

namespace kiwicheck::fuzz {
namespace {

// No byte takes part in more steps than this.
constexpr uint64_t kStepsPerByte = 4;
constexpr uint64_t kFixedSteps = 32;

bool IsInside(const Location& where, const Files& input) {
  if (where.file >= input.files.size()) return false;
  const uint64_t size = input.files[where.file].size();
  return where.offset <= size && where.length <= size - where.offset;
}

// Whether a record is a directory's entry whose bytes would end past `room`. The arithmetic is not
// the decoder's own, so a doubling that wraps there shows.
bool LeadsPast(const Layout& layout, const ByteView& entry, uint64_t room) {
  const std::span<const Field> fields = layout.fields();
  if (fields.size() != 2 || fields[1].kind != Kind::kSize || entry[fields[1]] == 0) return false;
  return uint64_t{entry[fields[0]]} + entry[fields[1]] > room / 2;
}

class Witness : public FindingSink, public Observer {
 public:
  explicit Witness(const Files& input) : input_(input) {}

  void Add(Finding finding) override {
    Require(IsInside(finding.location, input_), "every finding lies inside the input");
    Require(finding.location.length > 0 || input_.files[0].empty(), "every finding marks a byte");
    if (++delivered[finding.rule] > 1) return;
    firsts.reserve(8);
    firsts.push_back(std::move(finding));
  }

  void OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override {
    Require(IsInside(bytes.location(), input_), "every record lies inside the input");
    census.AddRecord(layout, bytes);
    if (input_.frame && base)
      points_outside |= LeadsPast(layout, bytes, input_.files[0].size() - *base);
  }

  void OnRange(const Path& /*path*/, Use use, std::string_view /*what*/, ByteView bytes) override {
    Require(IsInside(bytes.location(), input_), "every unchecked range lies inside the input");
    census.AddRange(use, bytes);
  }

  PerRule<uint64_t> delivered;
  std::vector<Finding> firsts;
  Census census;
  bool points_outside = false;

 private:
  const Files& input_;
};

void CheckCoverage(const Tally& tally, const Files& input) {
  Require(tally.CoveredBytes() == tally.guidance_bytes, "coverage adds up");
  for (const uint64_t bytes : tally.bytes.values)
    Require(bytes <= tally.guidance_bytes, "no byte count wraps");
  if (input.frame)
    Require(tally.guidance_bytes == input.files[0].size(), "all of a frame is covered");
  if (tally.bytes[Use::kUnreadable] > 0 || tally.unchecked[Unchecked::kUnreachableParts] > 0)
    Require(tally.errors > 0, "what cannot be read comes with an error");
}

void CheckExits(const Tally& tally) {
  uint64_t exits = tally.seen[Subject::kFollowedExit];
  for (size_t i = 0; i < kUnchecked.size(); ++i)
    exits += kUnchecked[i].exit_reason.empty() ? 0 : tally.unchecked.values[i];
  // The points of a shared table are decoded once, and are exits of each record that names them.
  Require(exits ==
              tally.seen[Subject::kGuidancePoint] + tally.unchecked[Unchecked::kExitsInSharedTable],
          "every exit is followed, or counted with a reason");
  Require(
      tally.unchecked[Unchecked::kExitsBroken] == tally.fired["EXT001"] + tally.fired["EXT002"] +
                                                      tally.fired["EXT003"] + tally.fired["EXT005"],
      "a broken exit has exactly one error");
}

// A budget divides by them. REF005 counts exits, but an approach can need a road too.
void CheckSubjects(const Tally& tally) {
  for (const RuleId rule : BuiltInRules().all()) {
    if (tally.fired[rule] > 0 && tally.seen[rule->subject] == 0 && rule != RuleId("REF005"))
      Require(false, Cat(rule->code, " fires only where it has a subject").c_str());
  }
}

void CheckSubjectsAgree(const Tally& tally) {
  const auto& seen = tally.seen;
  using enum Subject;
  Require(seen[kLiveRecord] + tally.fired["GUI013"] == seen[kBasicData] &&
              tally.unchecked[Unchecked::kBackOffsets] + tally.fired["GUI012"] == seen[kLiveRecord],
          "a record is deleted, names no node, or names one");
  Require(seen[kNodeReference] <= tally.unchecked[Unchecked::kBackOffsets] &&
              seen[kApproach] <= seen[kTowardName] && seen[kFollowedExit] <= seen[kExit] &&
              seen[kExit] <= seen[kGuidancePoint] && seen[kCrossing] <= seen[kExitStep] &&
              seen[kExitStep] <= seen[kConnectedNode] && seen[kArea] <= seen[kShape] &&
              seen[kConnectedReference] + tally.unchecked[Unchecked::kOutsideNodes] <=
                  seen[kConnectedNode] &&
              seen[kRoadFrame] <= seen[kPairedFrame] && seen[kPairedFrame] <= seen[kRouteFrame] &&
              seen[kFaultyFrame] <= std::max<uint64_t>(seen[kRouteFrame], 1),
          "a part is no larger than its whole");
  Require(seen[kCourse] == seen[kApproach] + seen[kFollowedExit],
          "each approach and each followed exit has a course");
  uint64_t errors = 0;
  for (const RuleId rule : BuiltInRules().all())
    errors += rule->severity == Severity::kError ? tally.fired[rule] : 0;
  Require(errors == tally.errors, "the errors add up");
}

// Guidance that a fault hides is not counted as lost, so hiding too much is a false pass.
void CheckFaults(const Tally& tally, const Hidden& hidden, const std::vector<Finding>& firsts) {
  const auto has_error = [&firsts](bool of_release) {
    return std::ranges::any_of(firsts, [of_release](const Finding& finding) {
      return finding.rule->severity == Severity::kError &&
             (finding.rule->family() == "REL") == of_release;
    });
  };
  const bool hides = hidden.everything || !hidden.levels.empty() || !hidden.sets.empty() ||
                     !hidden.blocks.empty() || !hidden.parcels.empty();
  Require(!hides || has_error(true), "only an error hides a parcel");
  Require((tally.seen[Subject::kFaultyFrame] > 0) == has_error(false),
          "a frame is faulty if it has an error");
}

void CheckWork(const Tally& tally, const Files& input) {
  uint64_t bytes = input.files[0].size();
  if (!input.frame)
    bytes = std::max(input.limits.read_floor,
                     (bytes + input.files[1].size()) * input.limits.read_factor);
  const uint64_t most = kFixedSteps + kStepsPerByte * bytes;
  Require(tally.Work() <= most, "the work is linear in the input");
  Require(std::max({std::ranges::max(tally.seen.values), std::ranges::max(tally.unchecked.values),
                    tally.scanned}) < uint64_t{1} << 48,
          "no count wraps");
}

void CheckAgreement(const std::vector<Finding>& all, const std::vector<Finding>& capped) {
  const auto same = [](const Finding& a, const Finding& b) {
    return a.rule == b.rule && a.location == b.location && a.path == b.path &&
           a.message == b.message && a.site == b.site && a.position == b.position;
  };
  Require(std::equal(all.begin(), all.end(), capped.begin(), capped.end(), same),
          "two runs give the same findings");
  // Words are slow to make, and over many inputs each finding gets to be the last.
  if (!all.empty())
    Require(!all.back().message.Text().empty() && !all.back().path.Text().empty(),
            "a finding has a message and a path");
}

void CheckReadFailure(Files input, uint64_t read) {
  input.failing_read = read;
  Context context;
  Require(Walk(context, input).end == WalkEnd::kReadFailed, "a failed read gives no verdict");
}

}  // namespace

Outcome DecodeWithOracles(const Files& input) {
  Witness all(input);
  Context observed({}, {&all, &all});
  Walked walked = Walk(observed, input);
  const Tally& tally = observed.tally();
  Require(all.delivered == tally.fired, "every finding that is counted is delivered");

  Require(!all.points_outside || tally.errors > 0,
          "an entry that leads out of the input gives an error");

  Witness firsts(input);
  const PerRule<uint64_t> one_each(1);
  Context capped({}, {.sink = &firsts, .quota = &one_each});
  const Walked again = Walk(capped, input);
  Require(again.end == walked.end, "two runs end alike");
  Require(capped.tally() == tally, "an observer or a cap changes no total");
  CheckAgreement(all.firsts, firsts.firsts);

  CheckWork(tally, input);
  CheckExits(tally);
  CheckSubjects(tally);
  CheckSubjectsAgree(tally);
  if (walked.end == WalkEnd::kDone) {  // A walk that is refused gives no verdict.
    CheckCoverage(tally, input);
    all.census.Check(tally);
    if (input.frame) all.census.CheckLoneFrame(tally);
    CheckFaults(tally, walked.plan.hidden, all.firsts);
  }
  if (again.traffic.reads > 0) CheckReadFailure(input, tally.Work() % again.traffic.reads);
  return {walked.end, tally, std::move(all.firsts), std::move(walked.plan)};
}

}  // namespace kiwicheck::fuzz
