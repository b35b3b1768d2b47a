#include "reports/junit.h"

#include <map>
#include <pugixml.hpp>
#include <sstream>

#include "reports/wording.h"
#include "rules/catalogue/version.h"

namespace kiwicheck {

namespace {

// Stands where a rule's findings go, as pugixml writes it. No printable text holds it.
constexpr std::string_view kFindings = "\x01";
constexpr std::string_view kWrittenFindings = "&#01;";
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

std::string TextOf(const Result& result, RuleId rule, std::string_view findings,
                   uint64_t left_out) {
  return Cat(SummaryOf(result, rule), "\n", rule->requirement, "\n", findings,
             left_out > 0 ? Cat(Grouped(left_out), " more left out\n") : "");
}

void AddRule(Suites& suites, const Result& result, RuleId rule) {
  const std::string name = Cat(rule->code, " ", rule->name);
  if (!WasExercised(result, rule)) {
    suites.AddCase(rule->family(), name, "skipped",
                   Cat("nothing to check: no ", NameOf(rule->subject), " were met"));
  } else if (result.tally.fired[rule] == 0) {
    suites.AddCase(rule->family(), name);
  } else {
    const bool fails = result.rules[rule].fails;
    const pugi::xml_node body = suites.AddCase(
        rule->family(), name, fails ? "failure" : "system-out", SummaryOf(result, rule),
        TextOf(result, rule, kFindings, result.LeftOut(rule)));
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
                   TextOf(result, rule, lines, result.tally.fired[rule] - shown));
  }
  const std::vector<Remark> remarks = RemarksOn(result);
  std::string all = Cat(result.passed ? "PASS: " : "FAIL: ", FindingCounts(result), "\n");
  std::map<std::string_view, std::string> by_kind;
  for (const Remark& remark : remarks) {
    Append(all, remark.kind, ": ", remark.text, "\n");
    Append(by_kind[remark.kind], remark.kind, ": ", remark.text, "\n");
  }
  for (const auto& [kind, text] : by_kind)
    suites.AddCase("run", kind, "skipped", text.substr(0, text.find('\n')), text);
  return all;
}

// Escapes text as pugixml does in an element.
class Escaper : public pugi::xml_writer {
 public:
  explicit Escaper(TextSink& out)
      : out_(out), text_(document_.append_child("line").append_child(pugi::node_pcdata)) {}

  void Add(const std::string& text) {
    text_.set_value(text.c_str());
    text_.print(*this, "", pugi::format_raw);
  }
  void write(const void* data, size_t size) override {
    out_.Add(std::string_view(static_cast<const char*>(data), size));
  }

 private:
  TextSink& out_;
  pugi::xml_document document_;
  pugi::xml_node text_;
};

}  // namespace

void WriteJunit(const Result& result, TextSink& out) {
  const PerRule<std::vector<uint32_t>> listed = ListedByRule(result);
  Suites suites;
  pugi::xml_node first;
  std::vector<RuleId> fired;
  for (const Family& family : kFamilies) {
    const pugi::xml_node suite = suites.StartSuite(Cat(family.prefix, " ", family.title));
    if (first.empty()) first = suite;
    for (const RuleId rule : RulesOf(family)) {
      AddRule(suites, result, rule);
      if (result.tally.fired[rule] > 0) fired.push_back(rule);
    }
  }
  first.append_child("system-out").text() = AddRun(suites, result, listed).c_str();
  const std::string document = suites.Text();
  std::string_view rest = document;
  Escaper escaper(out);
  for (const RuleId rule : fired) {
    const size_t at = rest.find(kWrittenFindings);
    out.Add(rest.substr(0, at));
    rest.remove_prefix(at + kWrittenFindings.size());
    for (size_t i = 0; i < listed[rule].size() && out.ok(); ++i)
      escaper.Add(LineOf(result, listed[rule][i]));
  }
  out.Add(rest);
}

std::string NotCheckedJunit(std::string_view why) {
  Suites suites;
  suites.StartSuite("The run");
  Set(suites.AddCase("run", "the check", "error", why, Cat("not-checked: ", why)), "type",
      "not-checked");
  return suites.Text();
}

}  // namespace kiwicheck
