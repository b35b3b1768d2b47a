#include "reports/markdown.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/release_table.h"
#include "reports/remarks.h"
#include "reports/standing.h"
#include "reports/wording.h"
#include "rules/catalogue/version.h"
#include "rules/support/stable_sort.h"
#include "rules/support/text.h"

namespace kiwicheck {

namespace {

// Each section's size in bytes. No line has more than 3,500, so the report stays within its limit.
constexpr size_t kCausesSize = 6'000;
constexpr size_t kTableSize = 14'000;
constexpr size_t kExamplesSize = 16'000;
constexpr size_t kRemarksSize = 6'000;
constexpr size_t kExamplesOfRule = 3;

// Text from the input. In a code span nothing becomes a link, a mention or an element.
std::string Code(std::string_view bytes, bool in_table = false) {
  constexpr size_t kMostBytes = 400;
  const std::string text = Printable(bytes);
  std::string code;
  size_t at = 0;
  for (; at < text.size() && (code.size() < kMostBytes || (text[at] & 0xC0) == 0x80); ++at) {
    if (text[at] == '`') {
      code += "\\x60";
    } else if (text[at] == '|' && in_table) {
      code += code.ends_with('\\') ? "\\x7C" : "\\|";
    } else {
      code += text[at];
    }
  }
  return Cat("`", code.empty() ? " " : code, at < text.size() ? "..." : "", "`");
}

// Our own sentences, whose backticks are meant as code spans.
std::string Prose(std::string_view text) {
  std::string prose;
  bool in_code = false;
  for (const char c : text) {
    in_code ^= c == '`';
    if (!in_code && std::string_view("\\<>[]*_|&~#").find(c) != std::string_view::npos)
      prose += '\\';
    prose += c;
  }
  return prose;
}

// Lines up to a size, and how many did not fit.
class Section {
 public:
  explicit Section(size_t size) : size_(size) {}

  void Add(const std::string& line) {
    if (text_.size() < size_) {
      Append(text_, line, "\n");
    } else {
      ++left_out_;
    }
  }

  std::string Under(std::string_view heading) const {
    if (text_.empty()) return "";
    return Cat("\n", heading, "\n", text_,
               left_out_ > 0 ? Cat("\n", Counted(left_out_, "more line"),
                                   " left out; the JSON report has all.\n")
                             : "");
  }

 private:
  size_t size_;
  std::string text_;
  uint64_t left_out_ = 0;
};

std::string Causes(const Result& result) {
  Section section(kCausesSize);
  for (const Cause& cause : result.advice.causes)
    section.Add(Cat(
        "- ", result.inputs.size() > 1 ? Code(result.inputs[cause.input].short_name) + ": " : "",
        Prose(cause.text), " ", CauseExtent(cause)));
  return section.Under("### What seems to be wrong\n");
}

std::string Table(const Result& result) {
  const std::vector<std::string_view> headings = CountHeadings(result);
  std::string head = Cat("| Release | Rule | Severity | Rests on | ", Joined(headings, " | "),
                         " |\n|---|---|---|---|");
  for (size_t i = 0; i < headings.size(); ++i) head += "--:|";
  Section section(kTableSize);
  for (const ReleaseRows& release : ReleaseTable(result)) {
    std::string name = release.input == nullptr
                           ? "the whole delivery"
                           : Cat(Code(release.input->short_name, true),
                                 release.input->passed ? " pass" : " **fail**");
    if (release.rows.empty()) section.Add(Cat("| ", name, " | no findings |"));
    for (const RuleRow& row : release.rows) {
      const std::string_view bold = row.fails ? "**" : "";
      std::string line = Cat("| ", std::exchange(name, ""), " | ", bold, row.rule->code, bold, " ",
                             row.rule->name, " | ", NameOf(result.policy->severity[row.rule]),
                             " | ", StandingOf(*row.rule).label, " |");
      for (size_t i = 0; i < headings.size(); ++i) Append(line, " ", Grouped(row.counts[i]), " |");
      section.Add(line);
    }
  }
  return section.Under(head);
}

std::string ExampleLines(const Result& result) {
  const PerRule<std::vector<uint32_t>> listed = ListedByRule(result);
  Section section(kExamplesSize);
  for (const RuleId rule : FiredRules(result)) {
    std::string lines;
    for (size_t i = 0; i < std::min(listed[rule].size(), kExamplesOfRule) && lines.size() < 1500;
         ++i) {
      const ListedFinding finding = result.findings[listed[rule][i]];
      if (finding.state != State::kOpen) break;
      Append(lines, "\n- ", Code(finding.message), "  \n  in ",
             Code(Cat(result.delivery.files[finding.location.file].short_name, " at ",
                      Hex(finding.location.offset), ", ", finding.path)),
             finding.position ? Cat(", near ", PositionText(*finding.position)) : "",
             finding.fix != nullptr ? Cat("  \n  Fix: ", Prose(finding.fix->text), ".") : "");
    }
    if (!lines.empty())
      section.Add(Cat("\n**", rule->code, "**, ", RuleCounts(result, rule), ". ",
                      Prose(rule->requirement), "\n", lines));
  }
  return section.Under("### Examples");
}

std::string Remarks(const Result& result) {
  Section section(kRemarksSize);
  std::vector<Remark> remarks = RemarksOn(result);
  StableSortBy(remarks, [](const Remark& remark) { return remark.kind != Remark::kNotChecked; });
  for (const Remark& remark : remarks) {
    if (remark.kind == Remark::kInput || remark.kind == Remark::kCause) continue;
    const bool is_ours = remark.kind == Remark::kNotChecked || remark.kind == Remark::kExits ||
                         remark.kind == Remark::kPositions;
    section.Add(Cat("- ", remark.title(), ": ", is_ours ? Prose(remark.text) : Code(remark.text)));
  }
  return section.Under("### What was not checked, and the settings\n");
}

}  // namespace

std::string MarkdownReport(const Result& result) {
  return Cat("## kiwicheck ", kVersion, ": ", result.passed ? "PASS" : "FAIL", "\n\n**",
             FindingCounts(result), ".** ", Prose(VerdictReason(result)), "\n", Causes(result),
             Table(result), ExampleLines(result), Remarks(result));
}

std::string NotCheckedMarkdown(std::string_view why) {
  return Cat("## kiwicheck ", kVersion, ": not-checked\n\nThe check could not be made: ", Code(why),
             "\n");
}

std::string MarkdownText(std::string_view text) {
  std::string plain;
  for (const char c : text) Append(plain, c == '`' ? "\\`" : Prose({&c, 1}));
  return plain;
}

}  // namespace kiwicheck
