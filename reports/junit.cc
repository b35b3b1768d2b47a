#include "reports/junit.h"

#include <algorithm>
#include <map>
#include <pugixml.hpp>
#include <sstream>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/remarks.h"
#include "reports/wording.h"
#include "rules/catalogue/version.h"

namespace kiwicheck {

namespace {

constexpr size_t kMostRepeated = 100;

void Set(pugi::xml_node node, const char* name, std::string_view value) {
  node.append_attribute(name) = std::string(value).c_str();
}

std::string LineOf(const Result& result, uint32_t index) {
  const ListedFinding finding = result.findings[index];
  const std::string remark = StateRemark(result, finding);
  return Cat(PlaceOf(result, finding),
             finding.position ? Cat(", near ", PositionText(*finding.position)) : "", ": ",
             finding.message, remark.empty() ? "" : Cat(" (", remark, ")"), "\n");
}

class Suites {
 public:
  Suites() {
    const pugi::xml_node declaration = document_.append_child(pugi::node_declaration);
    Set(declaration, "version", "1.0");
    Set(declaration, "encoding", "UTF-8");
    root_ = document_.append_child("testsuites");
    Set(root_, "name", Cat("kiwicheck ", kVersion));
    for (const char* count : {"tests", "failures", "errors"}) Set(root_, count, "0");
  }

  pugi::xml_node StartSuite(std::string_view name) {
    suite_ = root_.append_child("testsuite");
    Set(suite_, "name", name);
    for (const char* count : {"tests", "failures", "errors", "skipped"}) Set(suite_, count, "0");
    const pugi::xml_node version = suite_.append_child("properties").append_child("property");
    Set(version, "name", "kiwicheck.version");
    Set(version, "value", kVersion);
    return suite_;
  }

  // `outcome` is the element that holds the text: failure, error, skipped or system-out. Without
  // one the case passes.
  pugi::xml_node AddCase(std::string_view group, std::string_view name,
                         const std::string& outcome = "", std::string_view message = "",
                         const std::string& text = "") {
    pugi::xml_node test = suite_.append_child("testcase");
    Set(test, "classname", Cat("kiwicheck.", group));
    Set(test, "name", name);
    Count("tests");
    if (outcome.empty()) return test;
    const pugi::xml_node body = test.append_child(outcome.c_str());
    if (!text.empty()) body.text() = text.c_str();
    if (outcome == "system-out") return body;
    Set(body, "message", message);
    Count(outcome == "skipped" ? outcome : outcome + "s");
    return body;
  }

  const pugi::xml_node& root() const { return root_; }
  std::string Text() const {
    std::ostringstream out;
    document_.save(out, "  ");
    return std::move(out).str();
  }

 private:
  void Count(const std::string& name) {
    for (const pugi::xml_node node : {suite_, root_})
      node.attribute(name.c_str()) = node.attribute(name.c_str()).as_uint() + 1;
  }

  pugi::xml_document document_;
  pugi::xml_node root_;
  pugi::xml_node suite_;
};

std::string SummaryOf(const Result& result, RuleId rule) {
  const std::string budget = BudgetSummary(result, rule);
  return budget.empty() ? RuleCounts(result, rule) : budget;
}

// What stands before and after a rule's findings.
std::string HeadOf(const Result& result, RuleId rule) {
  std::string causes;
  for (const Cause& cause : result.advice.causes) {
    if (std::ranges::count(cause.rules, rule) > 0)
      Append(causes, CauseSummary(result, cause), "\n");
  }
  return Cat(causes, SummaryOf(result, rule), "\n", rule->requirement, "\n");
}
std::string FootOf(uint64_t left_out) {
  return left_out > 0 ? Cat(Grouped(left_out), " more left out\n") : "";
}

// The elements whose text is a rule's findings. That text can be long, so it is not in the tree.
using FindingElements = std::map<pugi::xml_node, RuleId>;

void AddRule(Suites& suites, const Result& result, RuleId rule, FindingElements& elements) {
  const std::string name = Cat(rule->code, " ", rule->name);
  if (!WasExercised(result, rule)) {
    suites.AddCase(rule->family(), name, "skipped",
                   Cat("nothing to check: no ", NameOf(rule->subject), " were met"));
  } else if (result.tally.fired[rule] == 0) {
    suites.AddCase(rule->family(), name);
  } else {
    const bool fails = result.rules[rule].fails;
    const pugi::xml_node body = suites.AddCase(
        rule->family(), name, fails ? "failure" : "system-out", SummaryOf(result, rule));
    elements.emplace(body, rule);
    if (fails) Set(body, "type", NameOf(result.SeverityOf(rule)));
  }
}

// Returns all remarks as lines.
std::string AddRun(Suites& suites, const Result& result,
                   const PerRule<std::vector<uint32_t>>& listed) {
  suites.StartSuite("The run");
  for (size_t i = 0; i < result.inputs.size() && result.inputs.size() > 1; ++i) {
    const CheckedInput& input = result.inputs[i];
    const std::string verdict = InputVerdict(result, input);
    suites.AddCase("release", Cat(i + 1, " ", Printable(input.name)),
                   input.passed ? "system-out" : "failure", verdict, verdict);
  }
  if (result.fails_on_stale_baseline)
    suites.AddCase("run", "stale baseline", "failure", "a stale baseline fails the gate",
                   Cat(kStaleBaseline));
  if (result.fails_on_unused_waiver)
    suites.AddCase("run", "unused waivers", "failure", "an unused waiver fails the gate",
                   "The policy has fail_on_unused_waiver; see the case Waiver.");
  for (const RuleId rule : FiredRules(result)) {
    if (result.rules[rule].fails) continue;
    const size_t shown = std::min(listed[rule].size(), kMostRepeated);
    std::string lines;
    for (size_t i = 0; i < shown; ++i) lines += LineOf(result, listed[rule][i]);
    suites.AddCase("tolerated",
                   Cat(NameOf(result.policy->severity[rule]), ": ", rule->code, " ", rule->name),
                   "skipped", SummaryOf(result, rule),
                   Cat(HeadOf(result, rule), lines, FootOf(result.tally.fired[rule] - shown)));
  }
  const std::vector<Remark> remarks = RemarksOn(result);
  std::string all = Cat(result.passed ? "PASS: " : "FAIL: ", FindingCounts(result), "\n");
  std::map<std::string_view, std::string> by_kind;
  for (const Remark& remark : remarks) {
    Append(all, remark.title(), ": ", remark.text, "\n");
    if (remark.kind != Remark::kCause)
      Append(by_kind[remark.title()], remark.title(), ": ", remark.text, "\n");
  }
  for (const auto& [kind, text] : by_kind)
    suites.AddCase("run", kind, "skipped", text.substr(0, text.find('\n')), text);
  return all;
}

// Prints the tree as pugixml does, and each rule's findings one by one.
class Printer : public pugi::xml_writer {
 public:
  Printer(const Result& result, const PerRule<std::vector<uint32_t>>& listed,
          const FindingElements& elements, TextSink& out)
      : result_(result), listed_(listed), elements_(elements), out_(out) {}

  void Print(const pugi::xml_node& node, unsigned depth) {
    const auto has_findings = [this](const pugi::xml_node& one) { return elements_.contains(one); };
    if (!has_findings(node) && node.find_node(has_findings).empty())
      return node.print(*this, "  ", pugi::format_default, pugi::encoding_utf8, depth);
    const std::string indent(size_t{depth} * 2, ' ');
    out_.Add(indent, StartTagOf(node));
    if (has_findings(node)) {
      PrintFindings(elements_.at(node));
    } else {
      out_.Add("\n");
      for (const pugi::xml_node& child : node.children()) Print(child, depth + 1);
      out_.Add(indent);
    }
    out_.Add("</", node.name(), ">\n");
  }

  void write(const void* data, size_t size) override {
    out_.Add(std::string_view(static_cast<const char*>(data), size));
  }

 private:
  static std::string StartTagOf(const pugi::xml_node& node) {
    pugi::xml_document document;
    pugi::xml_node empty = document.append_child(node.name());
    for (const pugi::xml_attribute& attribute : node.attributes()) empty.append_copy(attribute);
    std::ostringstream both_tags;
    empty.print(both_tags, "", pugi::format_raw | pugi::format_no_empty_element_tags);
    const std::string text = std::move(both_tags).str();
    return text.substr(0, text.rfind('<'));
  }

  void PrintFindings(RuleId rule) {
    pugi::xml_document document;
    pugi::xml_node text = document.append_child("line").append_child(pugi::node_pcdata);
    const auto print = [&](const std::string& piece) {
      text.set_value(piece.c_str());
      text.print(*this, "", pugi::format_raw);
    };
    print(HeadOf(result_, rule));
    for (size_t i = 0; i < listed_[rule].size() && out_.ok(); ++i)
      print(LineOf(result_, listed_[rule][i]));
    print(FootOf(result_.LeftOut(rule)));
  }

  const Result& result_;
  const PerRule<std::vector<uint32_t>>& listed_;
  const FindingElements& elements_;
  TextSink& out_;
};

}  // namespace

void WriteJunit(const Result& result, TextSink& out) {
  const PerRule<std::vector<uint32_t>> listed = ListedByRule(result);
  Suites suites;
  if (!result.advice.causes.empty()) suites.StartSuite("What seems to be wrong");
  for (size_t number = 0; const Cause& cause : result.advice.causes) {
    const std::string text = CauseSummary(result, cause);
    suites.AddCase("cause", Cat(++number, " ", cause.kind), "skipped", text, text);
  }
  pugi::xml_node first;
  FindingElements elements;
  for (const Family& family : result.rule_set().families()) {
    const pugi::xml_node suite = suites.StartSuite(Cat(family.prefix, " ", family.title));
    if (first.empty()) first = suite;
    for (const RuleId rule : result.rule_set().Of(family)) AddRule(suites, result, rule, elements);
  }
  first.append_child("system-out").text() = AddRun(suites, result, listed).c_str();
  Printer printer(result, listed, elements, out);
  for (const pugi::xml_node& node : suites.root().parent().children()) printer.Print(node, 0);
}

std::string NotCheckedJunit(std::string_view why) {
  Suites suites;
  suites.StartSuite("The run");
  Set(suites.AddCase("run", "the check", "error", why, Cat("not-checked: ", why)), "type",
      "not-checked");
  return suites.Text();
}

}  // namespace kiwicheck
