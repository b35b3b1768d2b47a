#include "reports/junit.h"

#include <pugixml.hpp>
#include <sstream>
#include <vector>

#include "reports/wording.h"
#include "rules/catalogue/version.h"

namespace kiwicheck {

namespace {

void Set(pugi::xml_node node, const char* name, std::string_view value) {
  node.append_attribute(name) = std::string(value).c_str();
}

void SetCounts(pugi::xml_node node, const Result& result, const std::vector<RuleId>& rules,
               bool with_skipped) {
  uint64_t failures = 0;
  uint64_t skipped = 0;
  for (const RuleId rule : rules) {
    failures += result.rules[rule].fails ? 1U : 0U;
    skipped += WasExercised(result, rule) ? 0U : 1U;
  }
  Set(node, "tests", Cat(rules.size()));
  Set(node, "failures", Cat(failures));
  Set(node, "errors", "0");
  if (with_skipped) Set(node, "skipped", Cat(skipped));
}

void AddCase(pugi::xml_node suite, const Result& result, RuleId rule,
             const std::vector<const ListedFinding*>& findings) {
  pugi::xml_node test = suite.append_child("testcase");
  Set(test, "classname", Cat("kiwicheck.", rule->family()));
  Set(test, "name", Cat(rule->code, " ", rule->name));
  if (!WasExercised(result, rule)) {
    Set(test.append_child("skipped"), "message",
        Cat("nothing to check: no ", NameOf(rule->subject), " were met"));
    return;
  }
  if (result.tally.fired[rule] == 0) return;
  const std::string budget = BudgetSummary(result, rule);
  const std::string summary = budget.empty() ? RuleCounts(result, rule) : budget;
  std::string text = Cat(summary, "\n", rule->requirement, "\n");
  for (const ListedFinding* finding : findings) {
    const std::string remark = StateRemark(result, *finding);
    Append(text, PlaceOf(result, *finding), ": ", finding->message,
           remark.empty() ? "" : Cat(" (", remark, ")"), "\n");
  }
  if (result.LeftOut(rule) > 0) Append(text, Grouped(result.LeftOut(rule)), " more left out\n");
  pugi::xml_node body = test.append_child(result.rules[rule].fails ? "failure" : "system-out");
  if (result.rules[rule].fails) {
    Set(body, "type", NameOf(result.SeverityOf(rule)));
    Set(body, "message", summary);
  }
  body.text() = text.c_str();
}

std::string RunSummary(const Result& result) {
  std::string text = Cat(result.passed ? "PASS: " : "FAIL: ", FindingCounts(result), "\n");
  for (const CheckedInput& input : result.inputs)
    Append(text, "Input: ", Printable(input.name), "\n");
  for (const WaiverOutcome& waiver : result.waivers)
    Append(text, "Waiver: ", WaiverSummary(waiver), "\n");
  if (result.baseline) Append(text, "Baseline: ", BaselineSummary(*result.baseline), "\n");
  for (const std::string& hint : ReadingHints(result)) Append(text, hint, "\n");
  if (const std::string exits = ExitSummary(result.tally); !exits.empty())
    Append(text, "Exits: ", exits, "\n");
  for (const NotChecked& item : NotCheckedOf(result.tally))
    Append(text, "Not checked: ", item.what, ": ", item.count, " (", item.why, ")\n");
  return Cat(text, kScopeStatement, "\n");
}

}  // namespace

std::string JunitReport(const Result& result) {
  pugi::xml_document document;
  pugi::xml_node declaration = document.append_child(pugi::node_declaration);
  Set(declaration, "version", "1.0");
  Set(declaration, "encoding", "UTF-8");
  pugi::xml_node root = document.append_child("testsuites");
  Set(root, "name", Cat("kiwicheck ", kVersion));
  SetCounts(root, result, AllRules(), false);
  const PerRule<std::vector<const ListedFinding*>> listed = ListedByRule(result);
  for (const Family& family : kFamilies) {
    pugi::xml_node suite = root.append_child("testsuite");
    Set(suite, "name", Cat(family.prefix, " ", family.title));
    SetCounts(suite, result, RulesOf(family), true);
    const pugi::xml_node version = suite.append_child("properties").append_child("property");
    Set(version, "name", "kiwicheck.version");
    Set(version, "value", kVersion);
    for (const RuleId rule : RulesOf(family)) AddCase(suite, result, rule, listed[rule]);
  }
  root.first_child().append_child("system-out").text() = RunSummary(result).c_str();
  std::ostringstream out;
  document.save(out, "  ");
  return std::move(out).str();
}

}  // namespace kiwicheck
