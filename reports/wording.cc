#include "reports/wording.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/formatted.h"
#include "rules/support/stable_sort.h"

namespace kiwicheck {

namespace {

std::string Percent(double share) { return Formatted("%.4g%%", share * 100); }

// Some findings, and their rules.
struct Subtotal {
  void Add(RuleId rule, uint64_t findings) {
    count += findings;
    if (findings > 0) rules.push_back(Cat(rule->code, " ", Grouped(findings)));
  }
  std::string Rules(bool wanted) const {
    return wanted && count > 0 ? Cat(" (", Joined(rules, ", "), ")") : "";
  }

  uint64_t count = 0;
  std::vector<std::string> rules;
};

// "3 baselined, 1 waived"
std::string SetAside(const std::vector<CheckedInput::RuleCount>& rules, bool with_rules) {
  std::vector<std::string> parts;
  for (const State state : {State::kBaselined, State::kWaived, State::kOff}) {
    Subtotal total;
    for (const CheckedInput::RuleCount& count : rules) total.Add(count.rule, count.states[state]);
    if (total.count > 0)
      parts.push_back(Cat(Grouped(total.count), " ",
                          state == State::kOff ? "switched off" : NameOf(state),
                          total.Rules(with_rules)));
  }
  return Joined(parts, ", ");
}

std::string CountsOf(const Result& result, const std::vector<CheckedInput::RuleCount>& rules,
                     bool with_rules) {
  const std::string aside = SetAside(rules, with_rules);
  std::vector<std::string> parts;
  std::vector<std::string> accepted;
  for (const Severity severity : {Severity::kError, Severity::kWarning, Severity::kNote}) {
    Subtotal total;
    uint64_t others = 0;
    for (const CheckedInput::RuleCount& count : rules) {
      if (result.SeverityOf(count.rule) != severity) continue;
      total.Add(count.rule, count.states[State::kOpen]);
      others += Total(count.states) - count.states[State::kOpen];
    }
    parts.push_back(Counted(total.count, Cat(aside.empty() ? "" : "open ", NameOf(severity))) +
                    total.Rules(with_rules));
    if (others > 0) accepted.push_back(Counted(others, NameOf(severity)));
  }
  return Cat(Joined(parts, ", "),
             aside.empty() ? "" : Cat("; ", Joined(accepted, ", "), " accepted: ", aside));
}

// What counts against a budget.
struct Spending {
  uint64_t findings = 0;
  uint64_t subjects = 0;
  std::string release = {};
};

// The release that is over the budget, or nearest to it.
Spending WorstRelease(const Result& result, RuleId rule, const Budget& budget) {
  Spending worst = {0, result.tally.SubjectsOf(rule)};
  std::pair<bool, double> highest;
  for (const CheckedInput& input : result.inputs) {
    const auto count = std::ranges::find(input.rules, rule, &CheckedInput::RuleCount::rule);
    if (count == input.rules.end()) continue;
    const uint64_t findings = count->states[State::kOpen] + count->states[State::kBaselined];
    const std::pair rank(
        count->over_budget,
        static_cast<double>(findings) /
            static_cast<double>(budget.max_share ? std::max<uint64_t>(count->subjects, 1) : 1));
    if (rank > highest)
      std::tie(highest, worst) =
          std::pair(rank, Spending{findings, count->subjects, Printable(input.short_name)});
  }
  return worst;
}

}  // namespace

std::string FindingCounts(const Result& result) {
  std::vector<CheckedInput::RuleCount> rules;
  for (const RuleId rule : result.rule_set().all())
    rules.push_back({rule, result.rules[rule].states});
  return CountsOf(result, rules, false);
}

std::string InputVerdict(const Result& result, const CheckedInput& input) {
  return Cat(input.passed ? "pass: " : "fail: ", CountsOf(result, input.rules, true));
}

std::string CauseExtent(const Cause& cause) {
  std::vector<std::string_view> codes;
  codes.reserve(cause.rules.size());
  for (const RuleId rule : cause.rules) codes.push_back(rule->code);
  return Cat("This concerns ", cause.estimated ? "about " : "", Counted(cause.count, "finding"),
             " (", Joined(codes, ", "), ") in ", Counted(cause.parcels, "parcel"), ".");
}

std::string CauseSummary(const Result& result, const Cause& cause) {
  return Cat(
      result.inputs.size() > 1 ? Printable(result.inputs[cause.input].short_name) + ": " : "",
      cause.text, " ", CauseExtent(cause));
}

std::string HexOf(std::span<const uint8_t> bytes) {
  std::string text;
  for (const uint8_t byte : bytes) text += Formatted("%02x", byte);
  return text;
}

std::string FixSummary(const Fix& fix) {
  return Cat(fix.text, " (write ", HexOf(fix.bytes), " at ", Hex(fix.offset), ")");
}

std::string_view HowToListAll(const Result& result) {
  return result.list.empty() ? "--max-findings 0 lists all" : "the list is filtered";
}

std::vector<std::string> ListHints(const Result& result) {
  std::vector<std::string> hints;
  const ListFilter& filter = result.list;
  if (!filter.empty()) {
    const Bounds area = filter.area.value_or(Bounds());
    hints.push_back(Cat("Findings are listed only",
                        filter.rules.empty()
                            ? ""
                            : Cat(" for the ", Counted(filter.rules.size(), "rule"), " of --list"),
                        filter.area ? Formatted(" in the area %.8g,%.8g,%.8g,%.8g", area.south,
                                                area.west, area.north, area.east)
                                    : "",
                        ". The totals and the verdict count all findings."));
  }
  if (result.advice.fixes_not_sought > 0)
    hints.push_back(Cat("For ", Counted(result.advice.fixes_not_sought, "finding"),
                        ", no value that would fit was sought, because that work is limited. List "
                        "fewer findings to get one."));
  if (result.advice.tracks_left_out > 0)
    hints.push_back(
        Cat("For ", Counted(result.advice.tracks_left_out, "finding"),
            ", no line of the exit was made, because the number of points is limited."));
  return hints;
}

std::string FoundSummary(const FoundItem& item) {
  return item.skipped ? item.what
                      : Cat(item.what, ", ",
                            item.releases == 0 ? "no release" : Counted(item.releases, "release"));
}

std::vector<std::pair<std::string, uint64_t>> LargeUnopened(const Result& result) {
  std::vector<std::pair<std::string, uint64_t>> large;
  for (const auto& [name, size] : result.delivery.unopened) {
    if (size >= 1 << 20) large.emplace_back(name, size);
  }
  std::ranges::sort(large, [](const auto& a, const auto& b) {
    return std::tie(b.second, a.first) < std::tie(a.second, b.first);
  });
  large.resize(std::min<size_t>(large.size(), 20));
  return large;
}

std::string UnopenedSummary(const Result& result) {
  if (result.delivery.unopened.empty()) return "";
  std::string text = Cat(Counted(result.delivery.unopened.size(), "member"),
                         " with no sign of a release, an image or an archive");
  std::string_view joint = "; the largest: ";
  for (const auto& [name, size] : LargeUnopened(result))
    Append(text, std::exchange(joint, ", "), Printable(name), " (", Counted(size, "byte"), ")");
  return text;
}

std::string PositionText(const Position& position) {
  return Formatted("%.6f, %.6f%s", position.latitude, position.longitude,
                   position.of_node ? "" : " (the parcel's centre)");
}

std::string WrittenSummary(const WrittenBaseline& written) {
  return Printable(Cat("wrote ", Counted(written.findings, "finding"), " to ", written.name,
                       "; it newly accepts ", Grouped(written.newly_accepted)));
}

namespace {

std::string GateReason(const Result& result) {
  if (result.passed)
    return Cat("No rule fails the gate (fail on: ", NameOf(result.policy->fail_on), ").");
  std::string codes;
  uint64_t count = 0;
  for (const RuleId rule : result.rule_set().all()) {
    if (!result.rules[rule].fails || ++count > 8) continue;
    Append(codes, count > 1 ? ", " : "", rule->code,
           result.rules[rule].over_budget ? " (over budget)" : "");
  }
  std::string unused = result.fails_on_unused_waiver ? "An unused waiver fails the gate." : "";
  if (result.fails_on_stale_baseline) Append(unused, unused.empty() ? "" : " ", kStaleBaseline);
  if (count == 0) return unused;
  return Cat(unused, unused.empty() ? "" : " ", Counted(count, "rule"),
             count == 1 ? " fails" : " fail", " the gate: ", codes,
             count > 8 ? Cat(" and ", count - 8, " more") : "", ".");
}

}  // namespace

std::string LowCoverage(const Result& result) {
  constexpr double kMostUnreadable = 0.01;
  constexpr double kMostOpaque = 0.8;
  constexpr double kLeastFollowed = 0.8;
  const auto whole = [](std::optional<double> share) {
    return Formatted("%.0f%%", share.value_or(0) * 100);
  };
  std::pair<double, std::string> worst;
  for (const CheckedInput& input : result.inputs) {
    const Shares& shares = input.coverage;
    std::vector<std::string> parts;
    double lacking = 0;
    const auto add = [&](double share, std::string text) {
      lacking += share;
      parts.push_back(std::move(text));
    };
    if (shares.unreadable > kMostUnreadable)
      add(shares.unreadable.value_or(0),
          whole(shares.unreadable) + " of the guidance bytes are unreadable");
    if (shares.opaque > kMostOpaque)
      add(shares.opaque.value_or(0), whole(shares.opaque) + " of the guidance bytes are opaque");
    // A lone frame never has roads.
    if (input.kind == "release" && shares.exits_followed.value_or(1) < kLeastFollowed)
      add(1 - shares.exits_followed.value_or(1),
          whole(shares.exits_followed) + " of the exits were followed to their end");
    if (lacking > worst.first)
      worst = {lacking,
               Cat("Coverage is low",
                   result.inputs.size() > 1 ? Cat(" in release ", &input - result.inputs.data() + 1,
                                                  " of ", result.inputs.size())
                                            : "",
                   ": ", Joined(parts, ", and "), ".")};
  }
  return worst.second;
}

bool MayHavePositions(const Result& result) {
  return result.findings.size() > 0 &&
         std::ranges::count(result.inputs, "release", &CheckedInput::kind) > 0;
}

std::string VerdictReason(const Result& result) {
  const std::string low = LowCoverage(result);
  return Cat(GateReason(result), low.empty() ? "" : " ", low);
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
  const std::string aside = SetAside({{rule, result.rules[rule].states}}, false);
  return Cat(Counted(result.tally.fired[rule], "finding"),
             aside.empty() ? "" : Cat(" (", aside, ")"));
}

std::string BudgetSummary(const Result& result, RuleId rule) {
  const std::optional<Budget>& budget = result.policy->budgets[rule];
  if (!budget) return "";
  if (result.policy->severity[rule] == Severity::kOff)
    return Cat(rule->code, " is switched off, so its budget is not applied");
  const RuleOutcome& outcome = result.rules[rule];
  const Spending spent = budget->per_release
                             ? WorstRelease(result, rule, *budget)
                             : Spending{outcome.Unwaived(), result.tally.SubjectsOf(rule)};
  const uint64_t subjects = spent.subjects;
  std::string text =
      Cat(rule->code, outcome.over_budget ? " is over" : " is within",
          budget->per_release ? " its budget for each release: " : " its budget: ",
          Counted(spent.findings, "finding"), spent.release.empty() ? "" : " in ", spent.release);
  if (budget->max) Append(text, ", at most ", Grouped(*budget->max), " allowed");
  if (budget->max_share) {
    Append(text, ", ",
           Percent(static_cast<double>(spent.findings) /
                   static_cast<double>(std::max<uint64_t>(subjects, 1))),
           " of ", Grouped(subjects), " ", NameOf(rule->subject), ", at most ",
           Percent(*budget->max_share), " allowed");
  }
  return outcome.over_budget && !outcome.fails ? text + "; none is new" : text;
}

std::vector<std::string> PolicyHints(const Result& result) {
  std::vector<std::string> hints;
  if (std::ranges::any_of(result.waivers, &WaiverOutcome::names_node))
    hints.emplace_back(
        "A waiver's path names a node by its number. Those numbers change with each compile, so "
        "the waiver may then cover another junction. Give it `near` in place of the path.");
  std::set<std::string> left_out;
  for (const CheckedInput& input : result.inputs) {
    for (const auto& [rule, bits] : input.format.own_bits)
      left_out.insert(Cat("the bits ", Hex(bits), " of ", rule->code));
    if (input.format.one_way == OneWay::kIgnored) left_out.insert("one-way codes");
  }
  if (!left_out.empty())
    hints.push_back(
        Cat("The policy's [format] leaves these unchecked: ", Joined(left_out, ", "), "."));
  for (const ReleaseFormat& release : result.policy->release_formats) {
    if (!result.delivery.partial &&
        std::ranges::count(result.inputs, release.format, &CheckedInput::format) == 0)
      hints.push_back(
          Printable(Cat("No release takes its readings from the [[format.release]] with match = \"",
                        release.match->pattern(), "\".")));
  }
  const Policy& policy = *result.policy;
  if (policy.format.layouts.get() != nullptr)
    hints.push_back(Cat("These layouts are the policy's own, and not kiwicheck's: ",
                        Joined(policy.format.layouts.names(), ", "), "."));
  for (const Requirement& requirement : policy.requirements) {
    const RequirementCounts counts = result.tally.CountsOf(requirement.rule);
    if (counts.rows == 0)
      hints.push_back(Cat("The requirement ", requirement.rule->code,
                          " was not exercised: it applied to no row."));
    if (counts.skipped_frames > 0)
      hints.push_back(Cat("The requirement ", requirement.rule->code, " was not checked in ",
                          Counted(counts.skipped_frames, "frame"),
                          ", where a table that it reads cannot be read."));
  }
  if (result.delivery.partial && (policy.fail_on_unused_waiver || policy.floors != Policy().floors))
    hints.emplace_back(
        "--release left some releases out. So the policy's floors were not checked, and an unused "
        "waiver fails the gate only if its `release` was checked.");
  return hints;
}

std::string WaiverSummary(const WaiverOutcome& outcome) {
  const Waiver& waiver = *outcome.waiver;
  std::string text = Cat("the waiver of ", waiver.rule, " on line ", waiver.line);
  const std::string date = waiver.expires ? absl::FormatCivilTime(*waiver.expires) : "";
  if (outcome.expired) {
    Append(text, " expired on ", date, " and no longer waives ",
           Counted(outcome.matches, "finding"));
  } else if (outcome.matches == 0) {
    Append(text, " is unused: it matches no finding",
           outcome.nearest.empty() ? "" : "; the nearest path is ", outcome.nearest);
  } else {
    Append(text, " covers ", Counted(outcome.matches, "finding"), date.empty() ? "" : " until ",
           date);
  }
  Append(text, " (", waiver.reason, ")");
  if (outcome.near) Append(text, "; use near = [", PositionText(*outcome.near), "]");
  return Printable(text);
}

std::string BaselineSummary(const BaselineOutcome& baseline, std::string_view name) {
  std::vector<std::string_view> names;
  names.reserve(baseline.left_out.size());
  for (const std::string_view path : baseline.left_out)
    names.push_back(WithoutMachineFolders(path));
  return Printable(Cat(
      Grouped(baseline.added), " new, ", Grouped(baseline.unchanged), " unchanged",
      baseline.moved > 0 ? Cat(" (", Grouped(baseline.moved), " moved)") : "", ", ",
      Grouped(baseline.fixed.count), " fixed",
      baseline.format > 1 ? Cat(", ", Grouped(baseline.gone.count), " gone") : "", " since ",
      baseline.releases.empty() ? Cat(name) : Cat(baseline.releases[0], " (", name, ")"),
      baseline.pruned
          ? Cat("; pruned ",
                Counted(baseline.fixed.count + baseline.gone.count - baseline.kept, "finding"),
                baseline.kept > 0
                    ? Cat(", and kept ", Grouped(baseline.kept),
                          baseline.rejected.empty() ? " that could not be checked" : "")
                    : "",
                baseline.rejected.empty() ? ""
                                          : Cat("; a release that fails is not pruned: ",
                                                Joined(baseline.rejected, ", ")))
          : "",
      baseline.missed.empty() ? ""
                              : Cat("; missing from the input: ", Joined(baseline.missed, ", ")),
      baseline.left_out.empty() ? ""
                                : Cat("; ", Counted(baseline.left_out.size(), "release"),
                                      " of the baseline left out: ", Joined(names, ", "))));
}

std::string StateRemark(const Result& result, const ListedFinding& finding) {
  switch (finding.state) {
    case State::kOpen: return result.baseline ? "new" : "";
    case State::kBaselined: return finding.moved ? "baselined; it has moved" : "baselined";
    case State::kWaived: return Cat("waived: ", Printable(finding.waiver->reason));
    case State::kOff: return "switched off";
  }
  return {};
}

std::string PlaceOf(const Result& result, const ListedFinding& finding) {
  return Cat(Printable(result.delivery.files[finding.location.file].name), " at ",
             Hex(finding.location.offset), ", ", finding.path);
}

uint64_t LeftOut(const Result& result) {
  uint64_t count = 0;
  for (const RuleId rule : result.rule_set().all()) count += result.LeftOut(rule);
  return count;
}

bool WasExercised(const Result& result, RuleId rule) {
  return result.tally.SubjectsOf(rule) > 0 || result.tally.fired[rule] > 0;
}

std::vector<RuleId> FiredRules(const Result& result) {
  std::vector<RuleId> rules = result.rule_set().all();
  std::erase_if(rules, [&](RuleId rule) { return result.tally.fired[rule] == 0; });
  std::ranges::sort(rules, std::greater(), [&](RuleId rule) {
    return std::tuple(result.rules[rule].fails, result.rules[rule].states[State::kOpen] > 0,
                      result.SeverityOf(rule), ~rule.index());
  });
  return rules;
}

PerRule<std::vector<uint32_t>> ListedByRule(const Result& result) {
  PerRule<std::vector<uint32_t>> listed;
  for (uint32_t i = 0; i < result.findings.size(); ++i)
    listed[result.findings.RuleAt(i)].push_back(i);
  for (const RuleId rule : result.rule_set().all()) {
    StableSortBy(listed[rule], [&result](uint32_t i) {
      return std::pair(result.findings.StateAt(i) != State::kOpen,
                       result.turns.empty() ? 0 : result.turns[i]);
    });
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
  const uint64_t exits =
      tally.seen[Subject::kGuidancePoint] + tally.unchecked[Unchecked::kExitsInSharedTable];
  return exits == 0 ? ""
                    : Cat(Grouped(tally.seen[Subject::kFollowedExit]), " of ", Grouped(exits),
                          " followed to their end");
}

std::string ReadingHint(const OtherReading& other) {
  return Cat(
      "Another reading of the format would clear findings in ", Grouped(other.frames_helped),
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

std::string WhereOf(const Result& result, const LeftFinding& left) {
  const bool has_several =
      result.inputs.size() > 1 ||
      (result.baseline && !(result.baseline->missed.empty() && result.baseline->left_out.empty()));
  return Cat(has_several && !left.release.empty() ? " in " + Printable(left.release) : "",
             left.position ? ", near " + PositionText(*left.position) : "");
}

bool IsDeviation(const Result& result, RuleId rule) {
  return rule->severity > Severity::kNote || result.SeverityOf(rule) > Severity::kNote ||
         rule->IsRequirement();
}

bool HasDeviations(const Result& result) {
  return std::ranges::any_of(FiredRules(result),
                             [&result](RuleId rule) { return IsDeviation(result, rule); });
}

}  // namespace kiwicheck
