#include "rules/gate/gate.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "rules/support/stable_sort.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kAll = Examples::kAll;

bool Exceeds(const Budget& budget, uint64_t count, uint64_t subjects) {
  if (budget.max && count > *budget.max) return true;
  // A quotient rounds as the share did when it was read, so exactly the share is not above it.
  return budget.max_share &&
         static_cast<double>(count) / static_cast<double>(std::max<uint64_t>(subjects, 1)) >
             *budget.max_share;
}

}  // namespace

Gate::Gate(GateOptions options)
    : options_(std::move(options)),
      examples_(options_.max_findings, options_.list, *options_.policy),
      result_(options_.scratch, options_.policy),
      waivers_(*options_.policy, options_.today) {
  result_.max_findings = options_.max_findings;
  result_.list = options_.list;
}

void Gate::StartInput(std::span<const std::string> paths) {
  result_.inputs.emplace_back();
  in_input_ = true;
  waivers_.SetRelease(paths);
}

PerRule<uint64_t> Gate::Wanted() const {
  const bool uses_baselines = result_.baseline || result_.written;
  PerRule<uint64_t> wanted;
  for (const RuleId rule : rules())
    wanted[rule] = uses_baselines || waivers_.Concern(rule) ? kAll : examples_.WantedOfFrame(rule);
  return wanted;
}

PerRule<uint64_t> Gate::WantedOutsideFrames() const {
  // The examples are spread over this many. Any more would take time, and add nothing.
  constexpr uint64_t kLeast = 65'536;
  PerRule<uint64_t> wanted = Wanted();
  for (const RuleId rule : rules())
    wanted[rule] = options_.detailed ? kAll : std::max(wanted[rule], kLeast);
  return wanted;
}

Gate::Ruling Gate::Add(const Finding& finding, Match match) {
  const RuleId rule = finding.rule;
  if (!EntersBaselines(rule)) match = Match::kNone;
  const bool in_baseline = match != Match::kNone;
  if (std::optional<BaselineOutcome>& baseline = result_.baseline) {
    ++(in_baseline ? baseline->unchanged : baseline->added);
    ++(in_baseline ? baseline->by_rule[rule].unchanged : baseline->by_rule[rule].added);
    baseline->moved += match == Match::kMoved ? 1 : 0;
  }
  std::string path;
  const Waiver* const waiver = waivers_.Apply(finding, path);
  const State state = options_.policy->severity[rule] == Severity::kOff ? State::kOff
                      : waiver != nullptr                               ? State::kWaived
                      : in_baseline                                     ? State::kBaselined
                                                                        : State::kOpen;
  if (state == State::kWaived || state == State::kBaselined) ++set_aside_[rule][state];
  if (!examples_.Admit(finding, state)) return {state, std::nullopt};
  return {state, ListedFinding{.rule = rule,
                               .state = state,
                               .in_baseline = in_baseline,
                               .waiver = state == State::kWaived ? waiver : nullptr,
                               .input = static_cast<uint32_t>(result_.inputs.size() - 1),
                               .of_release = in_input_,
                               .location = finding.location,
                               .path = finding.path.Text(),
                               .message = finding.Text(),
                               .locus = finding.path.locus(),
                               .field = finding.field,
                               .moved = match == Match::kMoved,
                               .position = finding.position}};
}

bool Gate::InputFails(const Tally& tally, RuleId rule) const {
  const Policy& policy = *options_.policy;
  if (tally.fired[rule] == Total(set_aside_[rule]) || policy.severity[rule] == Severity::kOff)
    return false;
  const std::optional<Budget>& budget = policy.budgets[rule];
  if (!budget) return policy.severity[rule] >= policy.fail_on;
  const uint64_t counted = tally.fired[rule] - set_aside_[rule][State::kWaived];
  if (budget->per_release) return Exceeds(*budget, counted, tally.SubjectsOf(rule));
  // A share may still fall when later inputs add their subjects.
  return result_.rules[rule].Unwaived() + counted > budget->max.value_or(kAll);
}

bool Gate::InputFails(const Tally& tally) const {
  return std::ranges::any_of(rules(), [&](RuleId rule) { return InputFails(tally, rule); });
}

void Gate::CountStates(const Tally& tally, CheckedInput* input) {
  result_.tally.Add(tally);
  for (const RuleId rule : rules()) {
    if (tally.fired[rule] == 0) continue;
    StateCounts states = std::exchange(set_aside_[rule], {});
    states[options_.policy->severity[rule] == Severity::kOff ? State::kOff : State::kOpen] =
        tally.fired[rule] - Total(states);
    for (size_t i = 0; i < kStateNames.size(); ++i)
      result_.rules[rule].states.values[i] += states.values[i];
    const std::optional<Budget>& budget = options_.policy->budgets[rule];
    const uint64_t subjects = tally.SubjectsOf(rule);
    const bool over = budget && budget->per_release &&
                      Exceeds(*budget, states[State::kOpen] + states[State::kBaselined], subjects);
    result_.rules[rule].over_budget |= over;
    result_.rules[rule].fails |= over && states[State::kOpen] > 0;
    if (input != nullptr) input->rules.push_back({rule, states, over, subjects});
  }
}

size_t Gate::TrimList() {
  const size_t first = examples_.EndInput(result_.findings);
  result_.turns = examples_.Turns();
  return first;
}

size_t Gate::EndInput(const Tally& tally) {
  CheckedInput& input = result_.inputs.back();
  CountStates(tally, &input);
  input.coverage = Shares::Of(tally);
  for (size_t i = 0; i < input.decoded.size(); ++i)
    input.decoded[i] = tally.seen[kDecodedCounts[i].subject];
  in_input_ = false;
  waivers_.SetRelease({});
  return TrimList();
}

LeftFinding* Gate::AddLeft(RuleId rule, uint64_t count, bool fixed, bool kept) {
  if (!result_.baseline) return nullptr;
  // With millions of them, a list would be of no use to anyone.
  constexpr uint64_t kMostListed = 10'000;
  BaselineOutcome& outcome = *result_.baseline;
  LeftFindings& all = fixed ? outcome.fixed : outcome.gone;
  all.count += count;
  (fixed ? outcome.by_rule[rule].fixed : outcome.by_rule[rule].gone) += count;
  if (in_input_) {
    CheckedInput::LeftCount& of_input = result_.inputs.back().left[rule];
    (fixed ? of_input.fixed : of_input.gone) += count;
  }
  const uint64_t cap = options_.max_findings == 0 ? kAll : options_.max_findings;
  if (kept) outcome.kept += count;
  if (++(fixed ? listed_fixed_ : listed_gone_)[rule] > std::min(cap, kMostListed)) return nullptr;
  return &all.listed.emplace_back(LeftFinding{rule, "", count});
}

void Gate::Judge(RuleId rule) {
  const Policy& policy = *options_.policy;
  RuleOutcome& outcome = result_.rules[rule];
  const std::optional<Budget>& budget = policy.budgets[rule];
  // A budget for each release was judged when that ended.
  if (!budget || !budget->per_release) {
    outcome.over_budget =
        budget && Exceeds(*budget, outcome.Unwaived(), result_.tally.SubjectsOf(rule));
    outcome.fails = outcome.states[State::kOpen] > 0 &&
                    (budget ? outcome.over_budget : policy.severity[rule] >= policy.fail_on);
  }
  if (outcome.fails) result_.passed = false;
}

Result Gate::Finish(const Tally& last) && {
  CountStates(last, result_.inputs.size() == 1 ? result_.inputs.data() : nullptr);
  TrimList();
  result_.findings.NumberEqualIds();
  StableSortBy(result_.advice.causes, [](const Cause& cause) { return kAll - cause.count; });
  for (size_t i = 0; i < result_.findings.size(); ++i)
    ++result_.rules[result_.findings.RuleAt(i)].listed;
  for (const RuleId rule : rules()) Judge(rule);
  for (CheckedInput& input : result_.inputs) {
    input.passed = std::ranges::none_of(input.rules, [this](const CheckedInput::RuleCount& count) {
      const bool own_budget = options_.policy->budgets[count.rule].value_or(Budget()).per_release;
      return (own_budget ? count.over_budget : result_.rules[count.rule].fails) &&
             count.states[State::kOpen] > 0;
    });
  }
  result_.waivers = std::move(waivers_).Finish();
  result_.fails_on_unused_waiver =
      options_.policy->fail_on_unused_waiver &&
      std::ranges::any_of(result_.waivers, [this](const WaiverOutcome& outcome) {
        // It may be meant for a release that was left out.
        return outcome.matches == 0 && (!result_.delivery.partial || outcome.release_checked);
      });
  result_.fails_on_stale_baseline =
      options_.policy->fail_on_stale_baseline && result_.baseline &&
      result_.baseline->fixed.count + result_.baseline->gone.count > 0;
  if (result_.fails_on_unused_waiver || result_.fails_on_stale_baseline) result_.passed = false;
  return std::move(result_);
}

}  // namespace kiwicheck
