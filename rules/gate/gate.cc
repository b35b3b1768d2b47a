#include "rules/gate/gate.h"

#include <algorithm>
#include <limits>
#include <utility>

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

}  // namespace

Gate::Gate(GateOptions options)
    : options_(std::move(options)),
      cap_(options_.max_findings == 0 ? kAll : options_.max_findings) {
  result_.policy = options_.policy;
  result_.max_findings = options_.max_findings;
  if (options_.record_baseline) result_.recorded.emplace();
  for (const Waiver& waiver : options_.policy->waivers) {
    for (const RuleId rule : waiver.rules) waivers_[rule].push_back(result_.waivers.size());
    result_.waivers.push_back({&waiver, waiver.expires.value_or(options_.today) < options_.today});
  }
  if (options_.baseline) result_.baseline.emplace();
}

bool Gate::NeedsPath(RuleId rule) const {
  return options_.baseline || options_.record_baseline || !waivers_[rule].empty();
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

void Gate::Classify(ListedFinding& finding) {
  if (result_.recorded) ++result_.recorded->counts[Baseline::KeyOf(finding.rule, finding.path)];
  if (options_.baseline) {
    const auto known = options_.baseline->counts.find(Baseline::KeyOf(finding.rule, finding.path));
    finding.in_baseline = known != options_.baseline->counts.end() && known->second > 0;
    if (finding.in_baseline) --known->second;
  }
  if (result_.baseline)
    ++(finding.in_baseline ? result_.baseline->unchanged : result_.baseline->added);
  // Every waiver that matches counts as used; the first live one gives the reason.
  for (const size_t index : waivers_[finding.rule]) {
    WaiverOutcome& outcome = result_.waivers[index];
    if (outcome.waiver->path != nullptr && !RE2::FullMatch(finding.path, *outcome.waiver->path))
      continue;
    ++outcome.matches;
    if (!outcome.expired && finding.waiver == nullptr) finding.waiver = outcome.waiver;
  }
}

void Gate::MapToParcel(const Finding& finding) {
  const Step* level = finding.path.Find("level");
  const Step* parcel = finding.path.Find("parcel");
  const Severity severity = options_.policy->severity[finding.rule];
  if (level == nullptr || parcel == nullptr || severity < Severity::kWarning) return;
  ParcelFaults& faults =
      result_.parcels[{result_.inputs.size() - 1, level->first, parcel->second, parcel->first}];
  ++(severity == Severity::kError ? faults.errors : faults.warnings);
}

// Open findings come first under the cap, so each state is kept up to it until the input ends.
bool Gate::HasRoom(RuleId rule, State state) const {
  return kept_[rule][state] < cap_ && kept_[rule][State::kOpen] < cap_;
}

void Gate::Add(const Finding& finding) {
  const RuleId rule = finding.rule;
  ListedFinding listed = {.rule = rule, .location = finding.location, .path = {}, .message = {}};
  if (NeedsPath(rule)) {
    listed.path = finding.path.Text();
    Classify(listed);
  }
  if (options_.policy->severity[rule] == Severity::kOff) {
    listed.state = State::kOff;
    listed.waiver = nullptr;
  } else if (listed.waiver != nullptr || listed.in_baseline) {
    listed.state = listed.waiver != nullptr ? State::kWaived : State::kBaselined;
    ++result_.rules[rule].states[listed.state];
  } else if (options_.detailed) {
    MapToParcel(finding);
  }
  if (!HasRoom(rule, listed.state)) return;
  ++kept_[rule][listed.state];
  if (listed.path.empty()) listed.path = finding.path.Text();
  listed.message = finding.Text();
  listed.image_id = finding.image_id;
  listed.position = finding.position;
  result_.findings.push_back(std::move(listed));
}

void Gate::EndInput(const std::function<void(ListedFinding&)>& visit) {
  PerRule<uint64_t> others;
  std::erase_if(result_.findings, [&](const ListedFinding& finding) {
    return finding.state != State::kOpen &&
           ++others[finding.rule] > cap_ - kept_[finding.rule][State::kOpen];
  });
  for (ListedFinding& finding : result_.findings) {
    if (finding.location.file >= ended_files_) visit(finding);
  }
  ended_files_ = result_.files.size();
}

void Gate::CollectFixed(const Baseline& unmatched, BaselineOutcome& outcome) {
  outcome.name = options_.baseline_name;
  outcome.releases = unmatched.releases;
  PerRule<uint64_t> listed;
  for (const auto& [key, count] : unmatched.counts) {
    const size_t space = key.find(' ');
    const std::optional<RuleId> rule =
        count == 0 ? std::nullopt : FindRule(std::string_view(key).substr(0, space));
    if (!rule) continue;
    outcome.fixed += count;
    result_.rules[*rule].fixed += count;
    if (++listed[*rule] <= cap_)
      outcome.listed_fixed.push_back({*rule, key.substr(space + 1), count});
  }
}

void Gate::Judge(RuleId rule) {
  const Policy& policy = *options_.policy;
  RuleOutcome& outcome = result_.rules[rule];
  const uint64_t rest = result_.tally.fired[rule] - outcome.states[State::kWaived] -
                        outcome.states[State::kBaselined];
  if (policy.severity[rule] == Severity::kOff) {
    outcome.states[State::kOff] = rest;
    return;
  }
  outcome.states[State::kOpen] = rest;
  const std::optional<Budget>& budget = policy.budgets[rule];
  outcome.over_budget =
      budget && Exceeds(*budget, outcome.Unwaived(), result_.tally.seen[rule->subject]);
  outcome.fails =
      rest > 0 && (budget ? outcome.over_budget : policy.severity[rule] >= policy.fail_on);
  if (outcome.fails) result_.passed = false;
}

Result Gate::Finish() && {
  for (const ListedFinding& finding : result_.findings) ++result_.rules[finding.rule].listed;
  for (const RuleId rule : AllRules()) Judge(rule);
  if (options_.baseline && result_.baseline) CollectFixed(*options_.baseline, *result_.baseline);
  for (const CheckedInput& input : result_.inputs) {
    const std::string identity =
        Cat(input.title, input.title.empty() || input.data_version.empty() ? "" : ", ",
            input.data_version);
    if (result_.recorded && !identity.empty()) result_.recorded->releases.push_back(identity);
  }
  return std::move(result_);
}

}  // namespace kiwicheck
