#include "rules/gate/gate.h"

#include <algorithm>
#include <limits>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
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

// How much a path looks like a pattern: what they share at their starts and at their ends.
size_t Likeness(std::string_view path, std::string pattern) {
  std::erase(pattern, '\\');
  return static_cast<size_t>(
      (std::ranges::mismatch(path, pattern).in1 - path.begin()) +
      (std::mismatch(path.rbegin(), path.rend(), pattern.rbegin(), pattern.rend()).first -
       path.rbegin()));
}

void NoteNearest(WaiverOutcome& outcome, const std::string& path) {
  const size_t likeness = Likeness(path, outcome.waiver->path->pattern());
  if (outcome.nearest.empty() || likeness > outcome.likeness)
    std::tie(outcome.nearest, outcome.likeness) = std::pair(path, likeness);
}

}  // namespace

Gate::Gate(GateOptions options)
    : options_(std::move(options)),
      cap_(options_.max_findings == 0 ? kAll : options_.max_findings),
      result_(options_.scratch) {
  result_.policy = options_.policy;
  result_.max_findings = options_.max_findings;
  if (options_.write_baseline) {
    writer_ = std::make_shared<BaselineWriter>(options_.scratch);
    result_.written = {*options_.write_baseline, writer_};
  }
  for (const Waiver& waiver : options_.policy->waivers) {
    for (const RuleId rule : waiver.rules) waivers_[rule].push_back(result_.waivers.size());
    result_.waivers.push_back({&waiver, waiver.expires.value_or(options_.today) < options_.today});
  }
  if (options_.baseline == nullptr) return;
  BaselineOutcome& outcome = result_.baseline.emplace();
  outcome.name = options_.baseline->name();
  outcome.format = options_.baseline->format();
  for (const Baseline::Release& release : options_.baseline->releases())
    outcome.releases.insert(outcome.releases.end(), release.titles.begin(), release.titles.end());
}

void Gate::StartInput(const KnownAs& known, Complete complete) {
  result_.inputs.emplace_back();
  known_ = known;
  complete_ = std::move(complete);
}

bool Gate::NeedsPath(RuleId rule) const {
  return options_.baseline != nullptr || writer_ != nullptr || !waivers_[rule].empty();
}

PerRule<uint64_t> Gate::Wanted() const {
  PerRule<uint64_t> wanted;
  for (const RuleId rule : AllRules()) {
    const Severity severity = options_.policy->severity[rule];
    const bool mapped = options_.detailed && severity >= Severity::kWarning;
    wanted[rule] =
        NeedsPath(rule) || mapped
            ? kAll
            : cap_ - kept_[rule][severity == Severity::kOff ? State::kOff : State::kOpen];
  }
  return wanted;
}

// `counts` is false for a finding that the policy sets aside. That is not recorded, so that a
// waiver still expires.
void Gate::ApplyBaselines(const Finding& finding, ListedFinding& listed, bool counts) {
  const std::string subject = BaselineKeyOf(finding.path, finding.site);
  const auto take = [&](const std::shared_ptr<Baseline>& baseline, std::optional<size_t> release) {
    return baseline != nullptr && release &&
           baseline->Take(*release, finding.rule, baseline->format() == 1 ? listed.path : subject);
  };
  listed.in_baseline = take(options_.baseline, known_.in_baseline);
  if (!result_.written || !counts) return;
  writer_->Add(finding.rule, subject);
  ++result_.written->findings;
  const bool accepted = options_.replaced != nullptr ? take(options_.replaced, known_.in_replaced)
                                                     : listed.in_baseline;
  result_.written->newly_accepted += accepted ? 0 : 1;
}

void Gate::ApplyWaivers(ListedFinding& finding) {
  // Every waiver that matches counts as used; the first live one gives the reason.
  for (const size_t index : waivers_[finding.rule]) {
    WaiverOutcome& outcome = result_.waivers[index];
    if (outcome.waiver->path != nullptr && !RE2::FullMatch(finding.path, *outcome.waiver->path)) {
      if (outcome.matches == 0) NoteNearest(outcome, finding.path);
      continue;
    }
    ++outcome.matches;
    if (!outcome.expired && finding.waiver == nullptr) finding.waiver = outcome.waiver;
  }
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

void Gate::Add(const Finding& finding) {
  const RuleId rule = finding.rule;
  const bool off = options_.policy->severity[rule] == Severity::kOff;
  ListedFinding listed = {rule};
  if (NeedsPath(rule)) listed.path = finding.path.Text();
  ApplyWaivers(listed);
  if ((result_.baseline || result_.written) && EntersBaselines(rule))
    ApplyBaselines(finding, listed, !off && listed.waiver == nullptr);
  if (result_.baseline)
    ++(listed.in_baseline ? result_.baseline->unchanged : result_.baseline->added);
  if (off) {
    listed.state = State::kOff;
    listed.waiver = nullptr;
  } else if (listed.waiver != nullptr || listed.in_baseline) {
    listed.state = listed.waiver != nullptr ? State::kWaived : State::kBaselined;
    ++set_aside_[rule][listed.state];
  } else if (options_.detailed) {
    MapToParcel(finding);
  }
  if (!HasRoom(rule, listed.state)) return;
  ++kept_[rule][listed.state];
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

bool Gate::InputFails(const Tally& tally) const {
  const Policy& policy = *options_.policy;
  return std::ranges::any_of(AllRules(), [&](RuleId rule) {
    if (tally.fired[rule] == Total(set_aside_[rule]) || policy.severity[rule] == Severity::kOff)
      return false;
    // A share may still fall when later inputs add their subjects.
    const std::optional<Budget>& budget = policy.budgets[rule];
    const uint64_t counted =
        result_.rules[rule].Unwaived() + tally.fired[rule] - set_aside_[rule][State::kWaived];
    return budget ? counted > budget->max.value_or(kAll) : policy.severity[rule] >= policy.fail_on;
  });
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
    if (input != nullptr) input->rules.push_back({rule, states});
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
  return result_.findings.size() - std::exchange(listed_in_input_, 0);
}

void Gate::AddLeft(RuleId rule, std::string_view subject, uint64_t count, bool fixed) {
  if (!result_.baseline || !EntersBaselines(rule)) return;
  // With millions of them, a list would be of no use to anyone.
  constexpr uint64_t kMostListed = 10'000;
  LeftFindings& left = fixed ? result_.baseline->fixed : result_.baseline->gone;
  left.count += count;
  if (++(fixed ? listed_fixed_ : listed_gone_)[rule] <= std::min(cap_, kMostListed))
    left.listed.push_back({rule, std::string(subject), count});
}

void Gate::Judge(RuleId rule) {
  const Policy& policy = *options_.policy;
  RuleOutcome& outcome = result_.rules[rule];
  const std::optional<Budget>& budget = policy.budgets[rule];
  outcome.over_budget =
      budget && Exceeds(*budget, outcome.Unwaived(), result_.tally.seen[rule->subject]);
  outcome.fails = outcome.states[State::kOpen] > 0 &&
                  (budget ? outcome.over_budget : policy.severity[rule] >= policy.fail_on);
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
      return result_.rules[count.rule].fails && count.states[State::kOpen] > 0;
    });
  }
  result_.fails_on_unused_waiver =
      options_.policy->fail_on_unused_waiver &&
      std::ranges::count(result_.waivers, 0U, &WaiverOutcome::matches) > 0;
  if (result_.fails_on_unused_waiver) result_.passed = false;
  return std::move(result_);
}

}  // namespace kiwicheck
