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

// What is lost is judged anew by every run.
bool EntersBaselines(RuleId rule) {
  return rule->family() != "CHG" && !SaysNothingWasChecked(rule);
}

}  // namespace

Gate::Gate(GateOptions options)
    : options_(std::move(options)),
      examples_(options_.max_findings, options_.list, *options_.policy),
      result_(options_.scratch),
      waivers_(*options_.policy, options_.today) {
  result_.policy = options_.policy;
  result_.max_findings = options_.max_findings;
  result_.list = options_.list;
  if (options_.write_baseline) {
    writer_ = std::make_shared<BaselineWriter>(options_.scratch);
    result_.written = {*options_.write_baseline, writer_};
  }
  if (options_.baseline == nullptr) return;
  BaselineOutcome& outcome = result_.baseline.emplace();
  outcome.name = options_.baseline->name();
  outcome.format = options_.baseline->format();
  for (const Baseline::Release& release : options_.baseline->releases())
    outcome.releases.insert(outcome.releases.end(), release.titles.begin(), release.titles.end());
}

void Gate::StartInput(GateInput input, Complete complete) {
  result_.inputs.emplace_back();
  in_input_ = true;
  input_ = std::move(input);
  complete_ = std::move(complete);
  waivers_.SetRelease(input_.paths);
  const auto matcher = [this](Baseline* baseline, std::optional<size_t> release) {
    return baseline == nullptr || !release
               ? nullptr
               : std::make_unique<BaselineMatcher>(*baseline, *release, input_.identity,
                                                   options_.policy->match_within, input_.survey);
  };
  matcher_ = matcher(options_.baseline.get(), input_.in_baseline);
  replaced_matcher_ = matcher(options_.replaced.get(), input_.in_replaced);
}

PerRule<uint64_t> Gate::Wanted() const {
  PerRule<uint64_t> wanted;
  for (const RuleId rule : AllRules())
    wanted[rule] = UsesBaselines() || waivers_.Concern(rule) ? kAll : examples_.WantedOfFrame(rule);
  return wanted;
}

PerRule<uint64_t> Gate::WantedOutsideFrames() const {
  // The examples are spread over this many. Any more would take time, and add nothing.
  constexpr uint64_t kLeast = 65'536;
  PerRule<uint64_t> wanted = Wanted();
  for (uint64_t& count : wanted.values) count = options_.detailed ? kAll : std::max(count, kLeast);
  return wanted;
}

void Gate::MapToParcel(int32_t level, int32_t column, int32_t row, RuleId rule, uint64_t count) {
  if (!options_.detailed || options_.policy->severity[rule] < Severity::kWarning) return;
  result_.parcels[{result_.inputs.size() - 1, level, row, column}].Add(rule, count);
}

std::vector<RuleId> Gate::AddAll(std::span<const Finding> findings,
                                 const std::optional<Ground>& frame) {
  const auto matches_of = [&](BaselineMatcher* matcher) {
    return matcher != nullptr ? matcher->MatchAll(findings, frame)
                              : std::vector(findings.size(), Match::kNone);
  };
  const std::vector<Match> matches = matches_of(matcher_.get());
  const std::vector<Match> accepted =
      options_.replaced != nullptr ? matches_of(replaced_matcher_.get()) : matches;
  examples_.StartFrame();
  std::vector<RuleId> set_aside;
  for (size_t i = 0; i < findings.size(); ++i) {
    const RuleId rule = findings[i].rule;
    const State state = AddOne(findings[i], EntersBaselines(rule) ? matches[i] : Match::kNone,
                               accepted[i] != Match::kNone, frame);
    if (state == State::kWaived || state == State::kBaselined) set_aside.push_back(rule);
  }
  return set_aside;
}

State Gate::AddOne(const Finding& finding, Match match, bool accepted,
                   const std::optional<Ground>& frame) {
  const RuleId rule = finding.rule;
  const bool off = options_.policy->severity[rule] == Severity::kOff;
  ListedFinding listed = {rule};
  listed.waiver = waivers_.Apply(finding, listed.path);
  listed.in_baseline = match != Match::kNone;
  listed.moved = match == Match::kMoved;
  if (std::optional<BaselineOutcome>& baseline = result_.baseline) {
    ++(listed.in_baseline ? baseline->unchanged : baseline->added);
    ++(listed.in_baseline ? baseline->by_rule[rule].unchanged : baseline->by_rule[rule].added);
    baseline->moved += listed.moved ? 1 : 0;
  }
  // What the policy sets aside is not recorded, so that a waiver still expires.
  if (result_.written && EntersBaselines(rule) && !off && listed.waiver == nullptr) {
    writer_->Add(rule, BaselineKeyOf(finding.path, finding.site), finding.image_bytes);
    ++result_.written->findings;
    result_.written->newly_accepted += accepted ? 0 : 1;
  }

  if (off) {
    listed.state = State::kOff;
    listed.waiver = nullptr;
  } else if (listed.waiver != nullptr || listed.in_baseline) {
    listed.state = listed.waiver != nullptr ? State::kWaived : State::kBaselined;
    ++set_aside_[rule][listed.state];
  } else {
    const Step* const level = frame ? nullptr : finding.path.Find("level");
    const Step* const parcel = level == nullptr ? nullptr : finding.path.Find("parcel");
    if (parcel != nullptr) MapToParcel(level->first, parcel->first, parcel->second, rule, 1);
    if (input_.on_open) input_.on_open(finding, frame);
  }
  if (examples_.Admit(finding, listed.state)) List(finding, listed);
  return listed.state;
}

void Gate::List(const Finding& finding, ListedFinding& listed) {
  listed.key_hash =
      FingerprintOf(finding.rule, WithoutParcelOfPlace(BaselineKeyOf(finding.path, finding.site)));
  if (listed.path.empty()) listed.path = finding.path.Text();
  listed.input = static_cast<uint32_t>(result_.inputs.size() - 1);
  listed.location = finding.location;
  listed.message = finding.Text();
  listed.image_id = finding.path.ImageId();
  listed.position = finding.position;
  if (complete_) complete_(listed);
  result_.findings.Add(listed);
}

bool Gate::InputFails(const Tally& tally, RuleId rule) const {
  const Policy& policy = *options_.policy;
  if (tally.fired[rule] == Total(set_aside_[rule]) || policy.severity[rule] == Severity::kOff)
    return false;
  const std::optional<Budget>& budget = policy.budgets[rule];
  if (!budget) return policy.severity[rule] >= policy.fail_on;
  const uint64_t counted = tally.fired[rule] - set_aside_[rule][State::kWaived];
  if (budget->per_release) return Exceeds(*budget, counted, tally.seen[rule->subject]);
  // A share may still fall when later inputs add their subjects.
  return result_.rules[rule].Unwaived() + counted > budget->max.value_or(kAll);
}

bool Gate::InputFails(const Tally& tally) const {
  return std::ranges::any_of(AllRules(), [&](RuleId rule) { return InputFails(tally, rule); });
}

void Gate::CountStates(const Tally& tally, CheckedInput* input) {
  result_.tally.Add(tally);
  for (const RuleId rule : AllRules()) {
    if (tally.fired[rule] == 0) continue;
    StateCounts states = std::exchange(set_aside_[rule], {});
    states[options_.policy->severity[rule] == Severity::kOff ? State::kOff : State::kOpen] =
        tally.fired[rule] - Total(states);
    for (size_t i = 0; i < kStateNames.size(); ++i)
      result_.rules[rule].states.values[i] += states.values[i];
    const std::optional<Budget>& budget = options_.policy->budgets[rule];
    const uint64_t subjects = tally.seen[rule->subject];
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

size_t Gate::EndInput(const Tally& tally, const ReleaseKey& key,
                      const std::vector<ParcelCounts>& parcels) {
  CheckedInput& input = result_.inputs.back();
  CountStates(tally, &input);
  for (size_t i = 0; i < input.decoded.size(); ++i)
    input.decoded[i] = tally.seen[kDecodedCounts[i].subject];
  if (writer_ != nullptr)
    writer_->EndRelease(
        key,
        Cat(input.title, input.title.empty() || input.data_version.empty() ? "" : ", ",
            input.data_version),
        parcels);
  in_input_ = false;
  complete_ = nullptr;
  input_ = {};
  matcher_.reset();
  replaced_matcher_.reset();
  waivers_.SetRelease({});
  return TrimList();
}

void Gate::AddLeft(const Baseline::Left& left, bool fixed, bool keep) {
  if (!result_.baseline || !EntersBaselines(left.rule)) return;
  // With millions of them, a list would be of no use to anyone.
  constexpr uint64_t kMostListed = 10'000;
  BaselineOutcome& outcome = *result_.baseline;
  LeftFindings& all = fixed ? outcome.fixed : outcome.gone;
  all.count += left.count;
  (fixed ? outcome.by_rule[left.rule].fixed : outcome.by_rule[left.rule].gone) += left.count;
  if (in_input_) {
    CheckedInput::LeftCount& of_input = result_.inputs.back().left[left.rule.index()];
    (fixed ? of_input.fixed : of_input.gone) += left.count;
  }
  const uint64_t cap = options_.max_findings == 0 ? kAll : options_.max_findings;
  if (++(fixed ? listed_fixed_ : listed_gone_)[left.rule] <= std::min(cap, kMostListed))
    all.listed.push_back({left.rule, std::string(left.key), left.count, left.taken});
  if (!keep) return;
  outcome.kept += left.count;
  options_.baseline->Keep(left.entry);
}

void Gate::Judge(RuleId rule) {
  const Policy& policy = *options_.policy;
  RuleOutcome& outcome = result_.rules[rule];
  const std::optional<Budget>& budget = policy.budgets[rule];
  // A budget for each release was judged when that ended.
  if (!budget || !budget->per_release) {
    outcome.over_budget =
        budget && Exceeds(*budget, outcome.Unwaived(), result_.tally.seen[rule->subject]);
    outcome.fails = outcome.states[State::kOpen] > 0 &&
                    (budget ? outcome.over_budget : policy.severity[rule] >= policy.fail_on);
  }
  if (outcome.fails) result_.passed = false;
}

Result Gate::Finish(const Tally& last) && {
  CountStates(last, result_.inputs.size() == 1 ? result_.inputs.data() : nullptr);
  TrimList();
  StableSortBy(result_.causes, [](const Cause& cause) { return kAll - cause.count; });
  for (size_t i = 0; i < result_.findings.size(); ++i)
    ++result_.rules[result_.findings.RuleAt(i)].listed;
  for (const RuleId rule : AllRules()) Judge(rule);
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
        return outcome.matches == 0 && (!result_.partial || outcome.release_checked);
      });
  result_.fails_on_stale_baseline =
      options_.policy->fail_on_stale_baseline && result_.baseline &&
      result_.baseline->fixed.count + result_.baseline->gone.count > 0;
  if (result_.fails_on_unused_waiver || result_.fails_on_stale_baseline) result_.passed = false;
  return std::move(result_);
}

}  // namespace kiwicheck
