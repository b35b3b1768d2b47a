#include "reports/text.h"

#include <algorithm>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/hex_rows.h"
#include "reports/wording.h"
#include "reports/wrap.h"
#include "rules/catalogue/version.h"
#include "rules/support/formatted.h"

namespace kiwicheck {

namespace {

constexpr size_t kShownInFull = 3;
constexpr size_t kShownFolded = 8;

constexpr std::string_view kIndent = "             ";
constexpr std::string_view kRed = "1;31";
constexpr std::string_view kGreen = "1;32";
constexpr std::string_view kYellow = "1;33";
constexpr std::string_view kBlue = "1;34";
constexpr std::string_view kDim = "2";

class TextWriter {
 public:
  TextWriter(const Result& result, const TextStyle& style, TextSink& out)
      : result_(result), style_(style), out_(out) {}

  void WriteStatistics() {
    std::vector<RuleId> rules = FiredRules(result_);
    std::ranges::sort(rules, std::greater(), [this](RuleId rule) {
      return std::pair(result_.tally.fired[rule], ~rule.index());
    });
    for (const RuleId rule : rules) {
      const uint64_t aside = result_.tally.fired[rule] - result_.rules[rule].states[State::kOpen];
      out_.Add(Formatted("%9d  %s  %-7s  ", result_.tally.fired[rule], Cat(rule->code),
                         Cat(NameOf(result_.policy->severity[rule]))),
               rule->name, aside > 0 ? Cat(" (", aside, " set aside)") : "", "\n");
    }
    WriteCauses();
    WriteVerdict("");
  }

  void Write() {
    const PerRule<std::vector<uint32_t>> listed = ListedByRule(result_);
    WriteCauses();
    std::string summed_up;
    for (const RuleId rule : FiredRules(result_)) {
      const RuleOutcome& outcome = result_.rules[rule];
      const bool quiet = !outcome.fails && (outcome.states[State::kOpen] == 0 ||
                                            result_.SeverityOf(rule) == Severity::kNote);
      if (style_.fold && quiet) {
        Append(summed_up, Label(rule, outcome.states[State::kOpen] > 0), ": ",
               RuleCounts(result_, rule), "\n");
        if (!listed[rule].empty())
          Append(summed_up,
                 Paint(kDim, Cat("  first: ", PlaceOf(result_, result_.findings[listed[rule][0]]))),
                 "\n");
      } else {
        WriteRule(rule, listed[rule]);
      }
    }
    out_.Add(summed_up, summed_up.empty() ? "" : "\n");
    WriteGate();
    WriteSummary();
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

  void WriteCauses() {
    for (const Cause& cause : result_.advice.causes)
      out_.Add(Paint(kYellow, Wrap("Cause:       ", CauseSummary(result_, cause))), "\n");
  }

  void WriteFinding(const ListedFinding& finding) {
    const bool open = finding.state == State::kOpen;
    const std::string bar = Paint(kBlue, "   | ");
    out_.Add(Label(finding.rule, open), ": ", finding.message, "\n", Paint(kBlue, "  --> "),
             PlaceOf(result_, finding), "\n");
    for (const HexRow& row : HexRows(finding)) {
      out_.Add(bar, row.text, "\n");
      if (row.mark_to > 0)
        out_.Add(bar, std::string(row.mark_from, ' '),
                 Paint(ColorOf(finding.rule, open), std::string(row.mark_to - row.mark_from, '^')),
                 "\n");
    }
    if (BytesNotShown(finding) > 0)
      out_.Add(bar, "and ", Counted(BytesNotShown(finding), "more byte"), "\n");
    if (finding.fix != nullptr)
      out_.Add(Paint(kBlue, "   = "), "fix: ", FixSummary(*finding.fix), "\n");
    if (finding.position)
      out_.Add(Paint(kBlue, "   = "), "near ", PositionText(*finding.position), "\n");
    if (const std::string remark = StateRemark(result_, finding); !remark.empty())
      out_.Add(Paint(kBlue, "   = "), remark, "\n");
    out_.Add(Paint(kBlue, "   = "), Citation(*finding.rule), "; run `kiwicheck explain ",
             finding.rule->code, finding.rule->IsRequirement() ? " --policy FILE" : "", "`\n\n");
  }

  void WriteRule(RuleId rule, const std::vector<uint32_t>& findings) {
    const size_t in_full = style_.fold ? std::min(kShownInFull, findings.size()) : findings.size();
    const size_t shown = style_.fold ? std::min(kShownFolded, findings.size()) : findings.size();
    for (size_t i = 0; i < in_full && out_.ok(); ++i) WriteFinding(result_.findings[findings[i]]);
    if (result_.tally.fired[rule] == in_full) return;
    out_.Add(Label(rule, true), ": ", RuleCounts(result_, rule), " in all",
             shown > in_full ? ", also at\n" : "\n");
    for (size_t i = in_full; i < shown; ++i) {
      const ListedFinding finding = result_.findings[findings[i]];
      const std::string remark = StateRemark(result_, finding);
      out_.Add("      ", PlaceOf(result_, finding),
               finding.position ? Cat(", near ", PositionText(*finding.position)) : "",
               remark.empty() ? "" : Cat(" (", remark, ")"), "\n");
    }
    if (result_.tally.fired[rule] > shown)
      out_.Add("      ", Grouped(result_.tally.fired[rule] - shown), " more left out; ",
               HowToListAll(result_), "\n");
    out_.Add("\n");
  }

  void WriteGate() {
    std::string text;
    for (const RuleId rule : result_.rule_set().all()) {
      if (result_.policy->budgets[rule])
        text += Wrap("Budget:      ", BudgetSummary(result_, rule));
    }
    for (const WaiverOutcome& waiver : result_.waivers) {
      const std::string line = Wrap("Waiver:      ", WaiverSummary(waiver));
      text += waiver.Status() == "used" ? line : Paint(kYellow, line);
    }
    for (const std::string& hint : PolicyHints(result_))
      text += Paint(kYellow, Wrap("Policy:      ", hint));
    for (const std::string& hint : ListHints(result_)) text += Wrap("List:        ", hint);
    if (const std::optional<BaselineOutcome>& baseline = result_.baseline) {
      Append(text, Wrap("Baseline:    ", BaselineSummary(*baseline, baseline->name)),
             LeftLines("fixed", baseline->fixed), LeftLines("gone", baseline->gone),
             baseline->format == 1 ? Wrap(kIndent, kOldBaselineHint) : "");
    }
    if (result_.written) Append(text, "Baseline:    ", WrittenSummary(*result_.written), "\n");
    out_.Add(text, text.empty() ? "" : "\n");
  }

  std::string LeftLines(std::string_view how, const LeftFindings& left) const {
    std::string text;
    uint64_t rest = left.count;
    for (size_t i = 0; i < left.listed.size() && (!style_.fold || i < kShownFolded); ++i) {
      Append(text, kIndent, how, ": ", left.listed[i].rule->code, " at ",
             Printable(left.listed[i].path), WhereOf(result_, left.listed[i]), "\n");
      rest -= left.listed[i].count;
    }
    return rest > 0 ? Cat(text, kIndent, Grouped(rest), " more left out\n") : text;
  }

  void WriteFound() {
    constexpr uint64_t kMostHarmless = 20;
    uint64_t harmless = 0;
    for (const FoundItem& item : result_.delivery.found) {
      // An image or archive with one release is named on that release's line.
      if (result_.delivery.found.size() == 1 && item.releases == 1) break;
      if (!item.skipped && item.releases == 0 && ++harmless > kMostHarmless && style_.fold)
        continue;
      out_.Add(item.skipped ? Paint(kYellow, "Skipped:     ") : "Found:       ",
               Printable(item.name), " (", FoundSummary(item), ")\n");
    }
    if (harmless > kMostHarmless && style_.fold)
      out_.Add(kIndent, "and ", Grouped(harmless - kMostHarmless), " more without a release\n");
    if (!result_.delivery.unopened.empty())
      out_.Add("Not opened:  ", UnopenedSummary(result_), "\n");
    const auto checksum = [this](const auto& file) {
      if (result_.delivery.with_checksums && !file.sha256.empty())
        out_.Add("SHA-256:     ", file.sha256, "  ", Printable(file.name), "\n");
    };
    std::ranges::for_each(result_.delivery.found, checksum);
    std::ranges::for_each(result_.delivery.files, checksum);
  }

  void WriteSummary() {
    for (const CheckedInput& input : result_.inputs) {
      std::string about = input.kind == "release" ? input.kind : input.kind + " frame";
      for (const std::string& part : {input.container, input.title, input.data_version})
        Append(about, part.empty() ? "" : ", ", part);
      out_.Add("Input:       ", Printable(Cat(input.name, " (", about, ")")), "\n");
      if (result_.inputs.size() > 1)
        out_.Add(Paint(input.passed ? kGreen : kRed, Wrap(kIndent, InputVerdict(result_, input))));
    }
    WriteFound();
    if (!result_.policy->name.empty())
      out_.Add("Policy:      ", Printable(result_.policy->name), "\n");
    out_.Add(Wrap("Decoded:     ", DecodedSummary(result_.tally)));
    out_.Add(Wrap("Coverage:    ", CoverageSummary(result_.tally)));
    if (const std::string exits = ExitSummary(result_.tally); !exits.empty())
      out_.Add(Wrap("Exits:       ", exits));
    if (MayHavePositions(result_)) out_.Add(Wrap("Positions:   ", Cat(kDatumStatement)));
    std::string_view lead = "Not checked: ";
    for (const NotChecked& item : NotCheckedOf(result_.tally)) {
      out_.Add(Wrap(std::exchange(lead, kIndent),
                    Cat(item.what, ": ", Grouped(item.count), " (", item.why, ")")));
    }
    out_.Add(lead, kScopeStatement, "\n\n");
    WriteCauses();  // Again, because a terminal and a log show their end.
                    // Not wrapped, so that a search of the log finds the command.
    for (const std::string& hint : ReadingHints(result_)) out_.Add(Paint(kYellow, hint), "\n\n");
    WriteVerdict(Cat(" ", Paint(kDim, Cat("(kiwicheck ", kVersion, ")"))));
  }

  void WriteVerdict(std::string_view end) {
    out_.Add(Paint(result_.passed ? kGreen : kRed, result_.passed ? "PASS" : "FAIL"), ": ",
             FindingCounts(result_), ". ", VerdictReason(result_), end, "\n");
  }

  const Result& result_;
  TextStyle style_;
  TextSink& out_;
};

}  // namespace

void WriteText(const Result& result, const TextStyle& style, TextSink& out) {
  TextWriter(result, style, out).Write();
}

std::string Statistics(const Result& result, const TextStyle& style) {
  return Collected([&](TextSink& out) { TextWriter(result, style, out).WriteStatistics(); });
}

}  // namespace kiwicheck
