#include "reports/text.h"

#include <algorithm>

#include "reports/hex_rows.h"
#include "reports/wording.h"
#include "reports/wrap.h"
#include "rules/catalogue/version.h"

namespace kiwicheck {

namespace {

constexpr size_t kShownInFull = 3;
constexpr size_t kShownFolded = 8;

constexpr std::string_view kRed = "1;31";
constexpr std::string_view kGreen = "1;32";
constexpr std::string_view kYellow = "1;33";
constexpr std::string_view kBlue = "1;34";
constexpr std::string_view kDim = "2";

class TextWriter {
 public:
  TextWriter(const Result& result, const TextStyle& style) : result_(result), style_(style) {}

  std::string Write() && {
    const PerRule<std::vector<const ListedFinding*>> listed = ListedByRule(result_);
    std::string summed_up;
    for (const RuleId rule : FiredRules(result_)) {
      const RuleOutcome& outcome = result_.rules[rule];
      const bool quiet = !outcome.fails && (outcome.states[State::kOpen] == 0 ||
                                            result_.SeverityOf(rule) == Severity::kNote);
      if (style_.fold && quiet) {
        Append(summed_up, Label(rule, outcome.states[State::kOpen] > 0), ": ",
               RuleCounts(result_, rule), "\n");
        if (!listed[rule].empty())
          Append(summed_up, Paint(kDim, Cat("  first: ", PlaceOf(result_, *listed[rule][0]))),
                 "\n");
      } else {
        WriteRule(rule, listed[rule]);
      }
    }
    Append(out_, summed_up, summed_up.empty() ? "" : "\n");
    WriteGate();
    WriteSummary();
    return std::move(out_);
  }

 private:
  std::string Paint(std::string_view code, std::string_view text) const {
    return style_.color ? Cat("\x1B[", code, "m", text, "\x1B[0m") : std::string(text);
  }

  std::string_view ColorOf(RuleId rule, bool open) const {
    const Severity severity = result_.SeverityOf(rule);
    return !open                            ? kDim
           : severity == Severity::kError   ? kRed
           : severity == Severity::kWarning ? kYellow
                                            : kBlue;
  }

  std::string Label(RuleId rule, bool open) const {
    return Cat(Paint(ColorOf(rule, open),
                     Cat(NameOf(result_.policy->severity[rule]), "[", rule->code, "]")),
               " ", rule->name);
  }

  void WriteFinding(const ListedFinding& finding) {
    const bool open = finding.state == State::kOpen;
    const std::string bar = Paint(kBlue, "   | ");
    Append(out_, Label(finding.rule, open), ": ", finding.message, "\n", Paint(kBlue, "  --> "),
           PlaceOf(result_, finding), "\n");
    for (const HexRow& row : HexRows(finding)) {
      Append(out_, bar, row.text, "\n");
      if (row.mark_to > 0)
        Append(out_, bar, std::string(row.mark_from, ' '),
               Paint(ColorOf(finding.rule, open), std::string(row.mark_to - row.mark_from, '^')),
               "\n");
    }
    if (BytesNotShown(finding) > 0)
      Append(out_, bar, "and ", Counted(BytesNotShown(finding), "more byte"), "\n");
    if (const std::string remark = StateRemark(result_, finding); !remark.empty())
      Append(out_, Paint(kBlue, "   = "), remark, "\n");
    Append(out_, Paint(kBlue, "   = "), Citation(*finding.rule), "; run `kiwicheck explain ",
           finding.rule->code, "`\n\n");
  }

  void WriteRule(RuleId rule, const std::vector<const ListedFinding*>& findings) {
    const size_t in_full = style_.fold ? std::min(kShownInFull, findings.size()) : findings.size();
    const size_t shown = style_.fold ? std::min(kShownFolded, findings.size()) : findings.size();
    for (size_t i = 0; i < in_full; ++i) WriteFinding(*findings[i]);
    if (result_.tally.fired[rule] == in_full) return;
    Append(out_, Label(rule, true), ": ", RuleCounts(result_, rule), " in all",
           shown > in_full ? ", also at\n" : "\n");
    for (size_t i = in_full; i < shown; ++i) {
      const std::string remark = StateRemark(result_, *findings[i]);
      Append(out_, "      ", PlaceOf(result_, *findings[i]),
             remark.empty() ? "" : Cat(" (", remark, ")"), "\n");
    }
    if (result_.tally.fired[rule] > shown)
      Append(out_, "      ", Grouped(result_.tally.fired[rule] - shown),
             " more left out; --max-findings 0 lists all\n");
    out_ += "\n";
  }

  void WriteGate() {
    const size_t start = out_.size();
    for (const RuleId rule : AllRules()) {
      if (result_.policy->budgets[rule])
        out_ += Wrap("Budget:      ", BudgetSummary(result_, rule));
    }
    for (const WaiverOutcome& waiver : result_.waivers) {
      const std::string line = Wrap("Waiver:      ", WaiverSummary(waiver));
      out_ += waiver.Status() == "used" ? line : Paint(kYellow, line);
    }
    if (result_.baseline) WriteBaseline(*result_.baseline);
    if (out_.size() > start) out_ += "\n";
  }

  void WriteBaseline(const BaselineOutcome& baseline) {
    out_ += Wrap("Baseline:    ", BaselineSummary(baseline));
    uint64_t left = baseline.fixed;
    for (size_t i = 0; i < baseline.listed_fixed.size() && (!style_.fold || i < kShownFolded);
         ++i) {
      Append(out_, "             fixed: ", baseline.listed_fixed[i].rule->code, " at ",
             baseline.listed_fixed[i].path, "\n");
      left -= baseline.listed_fixed[i].count;
    }
    if (left > 0) Append(out_, "             ", Grouped(left), " more left out\n");
  }

  void WriteSummary() {
    for (const CheckedInput& input : result_.inputs) {
      std::string about = input.kind == "release" ? input.kind : input.kind + " frame";
      for (const std::string& part : {input.container, input.title, input.data_version})
        Append(about, part.empty() ? "" : ", ", part);
      Append(out_, "Input:       ", Printable(Cat(input.name, " (", about, ")")), "\n");
    }
    if (!result_.policy->name.empty())
      Append(out_, "Policy:      ", Printable(result_.policy->name), "\n");
    out_ += Wrap("Decoded:     ", DecodedSummary(result_.tally));
    out_ += Wrap("Coverage:    ", CoverageSummary(result_.tally));
    if (const std::string exits = ExitSummary(result_.tally); !exits.empty())
      out_ += Wrap("Exits:       ", exits);
    std::string_view lead = "Not checked: ";
    for (const NotChecked& item : NotCheckedOf(result_.tally)) {
      out_ += Wrap(std::exchange(lead, "             "),
                   Cat(item.what, ": ", Grouped(item.count), " (", item.why, ")"));
    }
    Append(out_, lead, kScopeStatement, "\n\n");
    // Not wrapped, so that a search of the log finds the command.
    for (const std::string& hint : ReadingHints(result_))
      Append(out_, Paint(kYellow, hint), "\n\n");
    Append(out_, Paint(result_.passed ? kGreen : kRed, result_.passed ? "PASS" : "FAIL"), ": ",
           FindingCounts(result_), ". ", VerdictReason(result_), " ",
           Paint(kDim, Cat("(kiwicheck ", kVersion, ")")), "\n");
  }

  const Result& result_;
  TextStyle style_;
  std::string out_;
};

}  // namespace

std::string TextReport(const Result& result, const TextStyle& style) {
  return TextWriter(result, style).Write();
}

}  // namespace kiwicheck
