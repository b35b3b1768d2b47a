#include "rules/gate/gate.h"

#include <algorithm>
#include <limits>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

namespace kiwicheck {

namespace {

constexpr uint64_t kAll = std::numeric_limits<uint64_t>::max();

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
      cap_(options_.max_findings == 0 ? kAll : options_.max_findings),
      result_(options_.scratch),
      waivers_(*options_.policy, options_.today) {
  result_.policy = options_.policy;
  result_.max_findings = options_.max_findings;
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
  for (const RuleId rule : AllRules()) {
    const Severity severity = options_.policy->severity[rule];
    const bool mapped = options_.detailed && severity >= Severity::kWarning;
    wanted[rule] =
        UsesBaselines() || waivers_.Concern(rule) || mapped
            ? kAll
            : cap_ - kept_[rule][severity == Severity::kOff ? State::kOff : State::kOpen];
  }
  return wanted;
}

void Gate::MapToParcel(const Finding& finding) {
  const Step* level = finding.path.Find("level");
  const Step* parcel = finding.path.Find("parcel");
  const Severity severity = options_.policy->severity[finding.rule];
  if (level == nullptr || parcel == nullptr || severity < Severity::kWarning) return;
  MappedParcel& faults =
      result_.parcels[{result_.inputs.size() - 1, level->first, parcel->second, parcel->first}];
  ++(severity == Severity::kError ? faults.errors : faults.warnings);
}

// Open findings come first under the cap, so each state is kept up to it until the input ends.
bool Gate::HasRoom(RuleId rule, State state) const {
  return kept_[rule][state] < cap_ && kept_[rule][State::kOpen] < cap_;
}

void Gate::AddAll(std::span<const Finding> findings, const std::optional<Ground>& frame) {
  const auto matches_of = [&](BaselineMatcher* matcher) {
    return matcher != nullptr ? matcher->MatchAll(findings, frame)
                              : std::vector(findings.size(), Match::kNone);
  };
  const std::vector<Match> matches = matches_of(matcher_.get());
  const std::vector<Match> accepted =
      options_.replaced != nullptr ? matches_of(replaced_matcher_.get()) : matches;
  for (size_t i = 0; i < findings.size(); ++i)
    AddOne(findings[i], EntersBaselines(findings[i].rule) ? matches[i] : Match::kNone,
           accepted[i] != Match::kNone, frame);
}

void Gate::AddOne(const Finding& finding, Match match, bool accepted,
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
    if (options_.detailed) MapToParcel(finding);
    if (input_.on_open) input_.on_open(finding, frame);
  }
  if (HasRoom(rule, listed.state)) List(finding, listed);
}

void Gate::List(const Finding& finding, ListedFinding& listed) {
  ++kept_[finding.rule][listed.state];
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
  ++listed_in_input_;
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

void Gate::Trim() {
  if (cap_ == kAll) return;
  PerRule<uint64_t> others;
  const size_t first_of_input = result_.findings.size() - listed_in_input_;
  size_t index = 0;
  result_.findings.EraseIf([&](RuleId rule, State state) {
    const bool drop = state != State::kOpen && ++others[rule] > cap_ - kept_[rule][State::kOpen];
    listed_in_input_ -= index++ >= first_of_input && drop ? 1U : 0U;
    return drop;
  });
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
  Trim();
  complete_ = nullptr;
  input_ = {};
  matcher_.reset();
  replaced_matcher_.reset();
  waivers_.SetRelease({});
  return result_.findings.size() - std::exchange(listed_in_input_, 0);
}

void Gate::AddLeft(const Baseline::Left& left, bool fixed, bool keep) {
  if (!result_.baseline || !EntersBaselines(left.rule)) return;
  // With millions of them, a list would be of no use to anyone.
  constexpr uint64_t kMostListed = 10'000;
  BaselineOutcome& outcome = *result_.baseline;
  LeftFindings& all = fixed ? outcome.fixed : outcome.gone;
  all.count += left.count;
  (fixed ? outcome.by_rule[left.rule].fixed : outcome.by_rule[left.rule].gone) += left.count;
  if (++(fixed ? listed_fixed_ : listed_gone_)[left.rule] <= std::min(cap_, kMostListed))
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
  Trim();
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
