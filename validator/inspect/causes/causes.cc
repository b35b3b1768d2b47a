#include "validator/inspect/causes/causes.h"

#include <algorithm>
#include <iterator>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/support/text.h"
#include "validator/inspect/causes/confinement.h"
#include "validator/inspect/causes/fixes.h"
#include "validator/inspect/causes/misfit.h"
#include "validator/inspect/causes/mismatch.h"
#include "validator/inspect/causes/same_value.h"
#include "validator/inspect/causes/trials.h"

namespace kiwicheck {

namespace {

class CauseFinder {
 public:
  explicit CauseFinder(const CheckedTarget& checked) : flood_(checked), trial_(checked.target) {}

  Explanations Find() && {
    FindAll();
    return std::move(found_);
  }

 private:
  void FindAll() {
    std::vector<Cause> misfits = LayoutsThatDoNotFit(flood_, trial_);
    if (flood_.CountOf(flood_.rules().all()) < Flood::kLeast) {
      causes_ = std::move(misfits);
      return;
    }
    for (const Suspicion& suspicion : WrongLayouts()) {
      const size_t known = causes_.size();
      Test(suspicion);
      if (suspicion.garbles && causes_.size() > known) flood_.Exclude(suspicion.rules);
    }
    // Under a wrong reading, all other findings are about bytes that mean something else.
    if (causes_.empty() && AddOtherReading()) return;
    std::ranges::move(misfits, std::back_inserter(causes_));
    FindOnRoads();
    for (const RuleId rule : flood_.rules().all()) AddSameValue(rule);
    for (Cause& cause : causes_) {
      const std::string where = ConfinementOf(flood_, trial_, cause.rules);
      if (!where.empty()) Append(cause.text, " The findings are all ", where, ".");
    }
    AddConfined();
    std::erase_if(causes_, [](const Cause& cause) { return cause.count == 0; });
  }

  std::vector<SampledFrame> Test(const Suspicion& suspicion) {
    return TestSuspicion(flood_, trial_, suspicion, flood_.Sample(suspicion.rules), found_);
  }

  bool IsExplained(RuleId rule) const {
    return std::ranges::any_of(
        causes_, [rule](const Cause& cause) { return std::ranges::count(cause.rules, rule) > 0; });
  }

  // A cause for all open findings of these rules.
  void AddWhole(std::string_view kind, std::string text, std::vector<RuleId> rules,
                bool estimated) {
    const uint64_t count = flood_.CountOf(rules);
    const uint64_t parcels = flood_.ParcelsOf(flood_.FramesWith(rules));
    causes_.push_back({kind, std::move(text), std::move(rules), count, parcels, estimated,
                       static_cast<uint32_t>(flood_.checked().result.inputs.size() - 1)});
  }

  bool AddOtherReading() {
    const std::optional<OtherReading>& other = flood_.checked().result.inputs.back().other_reading;
    if (!other) return false;
    std::vector<RuleId> rules = flood_.rules().Where(
        [this](RuleId rule) { return !rule->IsRequirement() && flood_.CountOf({&rule, 1}) > 0; });
    AddWhole(Cause::kOtherReading,
             Cat("The data seems to follow another reading of the format (`kiwicheck probe` tells "
                 "more): ",
                 Joined(other->policy_lines, "; "), " clears findings in ",
                 Grouped(other->frames_helped), " of the ", Counted(other->frames_tried, "frame"),
                 " tried."),
             std::move(rules), true);
    return true;
  }

  void FindOnRoads() {
    const size_t before = causes_.size();
    std::vector<SampledFrame> rest = Test(BrokenExits());
    if (causes_.size() == before)
      rest = TestSuspicion(flood_, trial_, TwiceBrokenExits(), rest, found_);
    if (std::optional<Cause> mismatch = RoadsMismatch(flood_, trial_, rest)) {
      // One wrong node everywhere is the simpler cause.
      const size_t others = causes_.size();
      for (const RuleId rule : flood_.rules().all()) {
        if (rule->traits.alike == Alike::kNode && flood_.CountOf({&rule, 1}) * 2 >= mismatch->count)
          AddSameValue(rule);
      }
      if (causes_.size() == others) causes_.push_back(*std::move(mismatch));
    }
    if (causes_.size() == before) Test(WrongCourses());
  }

  void AddSameValue(RuleId rule) {
    if (IsExplained(rule)) return;
    if (std::optional<Cause> cause = SameValueOf(flood_, trial_, rule))
      causes_.push_back(*std::move(cause));
  }

  // Rules that keep to the same place are named together.
  void AddConfined() {
    std::map<std::string, std::vector<RuleId>> by_place;
    for (const RuleId rule : flood_.rules().all()) {
      if (IsExplained(rule) || flood_.Sample({&rule, 1}).empty()) continue;
      const std::string where = ConfinementOf(flood_, trial_, {&rule, 1});
      if (!where.empty()) by_place[where].push_back(rule);
    }
    for (const auto& [where, rules] : by_place) {
      std::vector<std::string_view> codes;
      for (const RuleId rule : rules) codes.push_back(rule->code);
      AddWhole(Cause::kConfined,
               Cat("The findings of ", Joined(codes, ", "), " seem to share a cause: they are all ",
                   where, "."),
               rules, false);
    }
  }

  Flood flood_;
  Trial trial_;
  Explanations found_;
  std::vector<Cause>& causes_ = found_.causes;
};

void Explain(const CheckedTarget& checked) {
  Explanations found = checked.frames.faults.empty() ? Explanations() : CauseFinder(checked).Find();
  FindFixes(checked, found);
  std::ranges::move(found.causes, std::back_inserter(checked.result.advice.causes));
}

}  // namespace

void AskForExplanations(RunOptions& options) { options.inspections.emplace_back(Explain); }

}  // namespace kiwicheck
