#include "reports/wording.h"

#include <algorithm>
#include <tuple>

#include "absl/strings/str_format.h"

namespace kiwicheck {

namespace {

std::string Percent(double share) { return absl::StrFormat("%.4g%%", share * 100); }

// "3 baselined, 1 waived"
std::string SetAside(const Counters<State, kStateNames.size()>& states) {
  std::string text;
  for (const State state : {State::kBaselined, State::kWaived, State::kOff}) {
    if (states[state] > 0)
      Append(text, text.empty() ? "" : ", ", Grouped(states[state]), " ",
             state == State::kOff ? "switched off" : NameOf(state));
  }
  return text;
}

}  // namespace

std::string FindingCounts(const Result& result) {
  Counters<Severity, 4> open;
  Counters<State, kStateNames.size()> states;
  for (const RuleId rule : AllRules()) {
    open[result.SeverityOf(rule)] += result.rules[rule].states[State::kOpen];
    for (size_t i = 0; i < kStateNames.size(); ++i)
      states.values[i] += result.rules[rule].states.values[i];
  }
  const std::string aside = SetAside(states);
  return Cat(Counted(open[Severity::kError], "error"), ", ",
             Counted(open[Severity::kWarning], "warning"), ", ",
             Counted(open[Severity::kNote], "note"), aside.empty() ? "" : "; ", aside);
}

std::string VerdictReason(const Result& result) {
  if (result.passed)
    return Cat("No rule fails the gate (fail on: ", NameOf(result.policy->fail_on), ").");
  std::string codes;
  uint64_t count = 0;
  for (const RuleId rule : AllRules()) {
    if (!result.rules[rule].fails || ++count > 8) continue;
    Append(codes, count > 1 ? ", " : "", rule->code,
           result.rules[rule].over_budget ? " (over budget)" : "");
  }
  return Cat(Counted(count, "rule"), count == 1 ? " fails" : " fail", " the gate: ", codes,
             count > 8 ? Cat(" and ", count - 8, " more") : "", ".");
}

std::string DecodedSummary(const Tally& tally) {
  std::string text;
  for (const DecodedCount& count : kDecodedCounts)
    Append(text, text.empty() ? "" : ", ", Counted(tally.seen[count.subject], count.noun));
  return text;
}

std::string CoverageSummary(const Tally& tally) {
  std::string text = Counted(tally.guidance_bytes, "guidance byte");
  for (size_t i = 0; i < kUseNames.size(); ++i)
    Append(text, i == 0 ? ": " : ", ", Grouped(tally.bytes.values[i]), " ", kUseNames[i]);
  return text;
}

std::string RuleCounts(const Result& result, RuleId rule) {
  const std::string aside = SetAside(result.rules[rule].states);
  return Cat(Counted(result.tally.fired[rule], "finding"),
             aside.empty() ? "" : Cat(" (", aside, ")"));
}

std::string BudgetSummary(const Result& result, RuleId rule) {
  const std::optional<Budget>& budget = result.policy->budgets[rule];
  if (!budget) return "";
  if (result.policy->severity[rule] == Severity::kOff)
    return Cat(rule->code, " is switched off, so its budget is not applied");
  const RuleOutcome& outcome = result.rules[rule];
  const uint64_t subjects = result.tally.seen[rule->subject];
  std::string text = Cat(rule->code, outcome.over_budget ? " is over" : " is within",
                         " its budget: ", Counted(outcome.Unwaived(), "finding"));
  if (budget->max) Append(text, ", at most ", Grouped(*budget->max), " allowed");
  if (budget->max_share) {
    Append(text, ", ",
           Percent(static_cast<double>(outcome.Unwaived()) /
                   static_cast<double>(std::max<uint64_t>(subjects, 1))),
           " of ", Grouped(subjects), " ", NameOf(rule->subject), ", at most ",
           Percent(*budget->max_share), " allowed");
  }
  return outcome.over_budget && !outcome.fails ? text + "; none is new" : text;
}

std::string WaiverSummary(const WaiverOutcome& outcome) {
  const Waiver& waiver = *outcome.waiver;
  std::string text = Cat("the waiver of ", waiver.rule, " on line ", waiver.line);
  const std::string date = waiver.expires ? absl::FormatCivilTime(*waiver.expires) : "";
  if (outcome.expired) {
    Append(text, " expired on ", date, " and no longer waives ",
           Counted(outcome.matches, "finding"));
  } else if (outcome.matches == 0) {
    Append(text, " is unused: it matches no finding");
  } else {
    Append(text, " covers ", Counted(outcome.matches, "finding"), date.empty() ? "" : " until ",
           date);
  }
  return Printable(Cat(text, " (", waiver.reason, ")"));
}

std::string BaselineSummary(const BaselineOutcome& baseline) {
  return Printable(Cat(Grouped(baseline.added), " new, ", Grouped(baseline.unchanged),
                       " unchanged, ", Grouped(baseline.fixed), " fixed since ",
                       baseline.releases.empty()
                           ? baseline.name
                           : Cat(baseline.releases[0], " (", baseline.name, ")")));
}

std::string StateRemark(const Result& result, const ListedFinding& finding) {
  switch (finding.state) {
    case State::kOpen: return result.baseline ? "new" : "";
    case State::kBaselined: return "baselined";
    case State::kWaived: return Cat("waived: ", Printable(finding.waiver->reason));
    case State::kOff: return "switched off";
  }
  return {};
}

std::string PlaceOf(const Result& result, const ListedFinding& finding) {
  return Cat(Printable(result.files[finding.location.file].name), " at ",
             Hex(finding.location.offset), ", ", finding.path);
}

uint64_t LeftOut(const Result& result) {
  uint64_t count = 0;
  for (const RuleId rule : AllRules()) count += result.LeftOut(rule);
  return count;
}

bool WasExercised(const Result& result, RuleId rule) {
  return result.tally.seen[rule->subject] > 0 || result.tally.fired[rule] > 0;
}

std::vector<RuleId> FiredRules(const Result& result) {
  std::vector<RuleId> rules = AllRules();
  std::erase_if(rules, [&](RuleId rule) { return result.tally.fired[rule] == 0; });
  std::ranges::sort(rules, std::greater(), [&](RuleId rule) {
    return std::tuple(result.rules[rule].fails, result.rules[rule].states[State::kOpen] > 0,
                      result.SeverityOf(rule), kRuleCount - rule.index());
  });
  return rules;
}

PerRule<std::vector<const ListedFinding*>> ListedByRule(const Result& result) {
  PerRule<std::vector<const ListedFinding*>> listed;
  for (const bool open : {true, false}) {
    for (const ListedFinding& finding : result.findings) {
      if ((finding.state == State::kOpen) == open) listed[finding.rule].push_back(&finding);
    }
  }
  return listed;
}

std::vector<NotChecked> NotCheckedOf(const Tally& tally) {
  std::vector<NotChecked> list;
  for (size_t i = 0; i < kUnchecked.size(); ++i) {
    if (tally.unchecked.values[i] > 0)
      list.push_back({kUnchecked[i].what, kUnchecked[i].why, tally.unchecked.values[i]});
  }
  return list;
}

std::string ExitSummary(const Tally& tally) {
  const uint64_t exits = tally.seen[Subject::kGuidancePoint];
  return exits == 0 ? ""
                    : Cat(Grouped(tally.seen[Subject::kFollowedExit]), " of ", Grouped(exits),
                          " followed to their end");
}

std::string ReadingHint(const OtherReading& other) {
  return Cat(
      "Another reading of the format would clear errors in ", Grouped(other.frames_helped),
      " of the ", Counted(other.frames_tried, "frame"),
      " tried: ", Joined(other.policy_lines, "; "),
      ". Either the policy or the map's compiler is wrong; `kiwicheck probe` gives the evidence.");
}

std::vector<std::string> ReadingHints(const Result& result) {
  std::vector<std::string> hints;
  for (const CheckedInput& input : result.inputs) {
    if (input.other_reading)
      hints.push_back(Cat(result.inputs.size() > 1 ? Printable(input.name) + ": " : "",
                          ReadingHint(*input.other_reading)));
  }
  return hints;
}

}  // namespace kiwicheck
