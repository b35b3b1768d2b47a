#include "reports/html/statement.h"

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/html/page.h"
#include "reports/standing.h"
#include "reports/wording.h"
#include "rules/catalogue/version.h"

namespace kiwicheck {
namespace {

// With these limits it stays one page for a dozen releases. What is left out is counted.
constexpr size_t kMostRules = 12;
constexpr size_t kMostWaivers = 4;
constexpr size_t kMostHints = 3;
constexpr size_t kMostCharacters = 110;

constexpr char kStyle[] = R"css(<style>
body{max-width:46rem;font-size:13px;line-height:1.35}
h2{font-size:1em;margin:.7em 0 .1em}
dl{grid-template-columns:6rem minmax(0,1fr);margin:.3em 0}
table,th,code,.verdict p{font-size:1em}
th,td{padding:0 .5em 0 0}
.verdict{margin:.5em 0;padding:.3em .8em}
.verdict>b{font-size:1.4em;white-space:normal}
.signatures{display:flex;gap:2rem;margin-top:3em}
.signatures p{flex:1;border-top:1px solid}
@media print{body{font-size:7.5pt;line-height:1.25}h1{font-size:14pt}table,code{font-size:7pt}}
</style>)css";

std::string Shortened(std::string_view bytes) {
  const std::string text = Printable(bytes);
  const std::string_view start = FirstCharacters(text, kMostCharacters);
  return Cat(start, start.size() < text.size() ? "..." : "");
}

Markup More(size_t all, size_t most, std::string_view noun) {
  return all <= most
             ? Markup()
             : Markup("<p>", Counted(all - most, Cat("more ", noun)), ": see the full report.</p>");
}

Markup PartiesOf(const Parties& parties) {
  Markup html("<dl>");
  for (const auto& [term, text] :
       {std::pair<std::string_view, std::string_view>("Buyer", parties.buyer),
        {"Supplier", parties.supplier},
        {"Contract", parties.contract},
        {"Date", parties.date}})
    html.Add("<dt>", term, "</dt><dd>", text.empty() ? std::string(40, '_') : Shortened(text),
             "</dd>");
  return Markup(html, "</dl>");
}

Markup Releases(const Result& result) {
  Markup html(
      "<h2>Releases</h2><table><tr><th>File, title, data version</th><th>SHA-256</th></tr>");

  for (const CheckedInput& input : result.inputs) {
    for (const uint32_t index : input.files) {
      const CheckedFile& file = result.delivery.files[index];
      html.Add(
          "<tr><td><b>",
          Shortened(Joined(std::array{file.short_name, input.title, input.data_version}, ", ")),
          "</b>", input.passed ? "" : " (fails)", "</td><td><code>", file.sha256,
          "</code></td></tr>");
    }
  }
  for (const FoundItem& item : result.delivery.found) {
    if (!item.sha256.empty())
      html.Add("<tr><td>Delivered in ", Shortened(item.short_name), "</td><td><code>", item.sha256,
               "</code></td></tr>");
  }
  return Markup(html, "</table>");
}

Markup Deviations(const Result& result) {
  std::vector<RuleId> rules = FiredRules(result);
  std::erase_if(rules, [&result](RuleId rule) { return !IsDeviation(result, rule); });
  Markup html("<h2>Deviations</h2>");
  if (rules.empty()) return Markup(html, "<p>None in what was checked.</p>");
  html.Add(
      "<table><tr><th>Rule</th><th>Severity</th><th>Rests on</th><th class=\"n\">Open</th><th "
      "class=\"n\">In the baseline</th><th class=\"n\">Waived</th><th class=\"n\">Rule is "
      "off</th></tr>");
  for (const RuleId rule : std::span(rules).first(std::min(rules.size(), kMostRules))) {
    html.Add("<tr><td><b>", rule->code, "</b> ",
             Shortened(rule->IsRequirement() ? rule->requirement : rule->name), "</td><td>",
             NameOf(result.SeverityOf(rule)), "</td><td>", StandingOf(*rule).label, "</td>");
    for (const uint64_t count : result.rules[rule].states.values)
      html.Add("<td class=\"n\">", Grouped(count), "</td>");
    html.Add("</tr>");
  }
  html.Add("</table>");
  std::vector<std::string> others;
  for (size_t i = kMostRules; i < rules.size(); ++i)
    others.push_back(Cat(rules[i]->code, " (", Grouped(result.tally.fired[rules[i]]), ")"));
  if (!others.empty())
    html.Add("<p>Also, with their numbers of findings: ", Joined(others, ", "), ".</p>");
  size_t waivers = 0;
  for (const WaiverOutcome& outcome : result.waivers) {
    if (outcome.matches == 0 || outcome.expired || ++waivers > kMostWaivers) continue;
    const Waiver& waiver = *outcome.waiver;
    html.Add(
        "<p>Waived: ", Counted(outcome.matches, "finding"), " of ", waiver.rule,
        waiver.expires ? " until " + absl::FormatCivilTime(*waiver.expires) : ", with no end date",
        ". Reason: ", Shortened(waiver.reason), "</p>");
  }
  return Markup(html, More(waivers, kMostWaivers, "waiver"));
}

Markup Scope(const Result& result) {
  const std::string exits = ExitSummary(result.tally);
  Markup html(
      "<h2>What was checked</h2><p>", DecodedSummary(result.tally), ". ",
      exits.empty() ? "" : Cat("Exits: ", exits, ". "), CoverageSummary(result.tally), ". Policy: ",
      result.policy->name.empty() ? "the defaults" : Shortened(OwnName(result.policy->name)),
      ". Baseline: ", result.baseline ? Shortened(OwnName(result.baseline->name)) : "none",
      ".</p><h2>What was not checked</h2><p>");
  for (const NotChecked& item : NotCheckedOf(result.tally))
    html.Add(item.what, " (", Grouped(item.count), "); ");
  if (const auto skipped = std::ranges::count_if(result.delivery.found, &FoundItem::skipped))
    html.Add("members or releases that were left out (", skipped, "); ");
  if (!result.delivery.unopened.empty())
    html.Add("members with no sign of a release (", result.delivery.unopened.size(), "); ");
  html.Add("and all that is no route guidance. ", kScopeStatement, "</p>");
  std::vector<std::string> hints = PolicyHints(result);
  if (std::ranges::count(result.advice.causes, Cause::kOtherReading, &Cause::kind) > 0)
    hints.emplace(hints.begin(),
                  "The data may follow another reading of the format. Run `kiwicheck probe` before "
                  "you sign.");
  for (const std::string& hint : std::span(hints).first(std::min(hints.size(), kMostHints)))
    html.Add("<p>", Shortened(hint), "</p>");
  return Markup(html, More(hints.size(), kMostHints, "remark"));
}

}  // namespace

std::string StatementPage(const Result& result) {
  const std::string_view outcome = !result.passed          ? "Not accepted"
                                   : HasDeviations(result) ? "Accepted with deviations"
                                                           : "No deviation found";
  return Page(Markup("KIWI conformance statement: ", outcome),
              Markup(kStyle,
                     "<h1>KIWI conformance statement</h1><p class=\"soft\">Route guidance data, "
                     "checked against KIWI 1.22 by kiwicheck ",
                     kVersion, "</p>", PartiesOf(result.policy->statement), "<div class=\"verdict ",
                     std::string_view(result.passed ? "pass" : "fail"), "\"><b>", outcome,
                     "</b><p>", FindingCounts(result), ". ", VerdictReason(result), "</p></div>",
                     Releases(result), Deviations(result), Scope(result),
                     "<div class=\"signatures\"><p>For the buyer: name, date, signature</p><p>For "
                     "the supplier: name, date, signature</p></div>\n"));
}

}  // namespace kiwicheck
