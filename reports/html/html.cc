#include "reports/html/html.h"

#include <functional>

#include "reports/html/html_conformance.h"
#include "reports/html/html_findings.h"
#include "reports/html/html_style.h"
#include "reports/html/parcel_map.h"
#include "reports/wording.h"
#include "rules/catalogue/version.h"

namespace kiwicheck {

namespace {

constexpr size_t kMaxListBytes = 150'000;

Markup Row(std::string_view term, const Markup& value) {
  return value.size() == 0 ? Markup() : Markup("<dt>", term, "</dt><dd>", value, "</dd>\n");
}

// As many rows as fit.
Markup Rows(size_t count, const std::function<Markup(size_t)>& row) {
  Markup html;
  size_t i = 0;
  for (; i < count && html.size() < kMaxListBytes; ++i) html.Add(row(i));
  if (i < count) html.Add(Row("", Markup(Grouped(count - i), " more left out")));
  return html;
}

Markup Identity(const Result& result, const CheckedInput& input) {
  return Markup(
      Row("Input", Markup(input.name, " <span class=\"soft\">(", input.kind,
                          input.container.empty() ? "" : ", ", input.container, ")</span>")),
      Row("Title", Markup(input.title)), Row("Data version", Markup(input.data_version)),
      Row("Media version", Markup(input.media_version)),
      Row("Format version", Markup(input.format_version)), Rows(input.files.size(), [&](size_t i) {
        const CheckedFile& file = result.files[input.files[i]];
        return Row("File", Markup(file.name, ", ", Counted(file.size, "byte"), "<br><code>SHA-256 ",
                                  file.sha256, "</code>"));
      }));
}

Markup PolicyRows(const Result& result) {
  const Policy& policy = *result.policy;
  Markup html(Row("Policy", Markup(policy.name.empty() ? "the defaults" : policy.name,
                                   "; fails on: ", NameOf(policy.fail_on))));
  Markup changed;
  for (const RuleId rule : AllRules()) {
    if (policy.severity[rule] != rule->severity)
      changed.Add(changed.size() == 0 ? "" : ", ", rule->code, " ", NameOf(policy.severity[rule]));
    html.Add(Row("Budget", Markup(BudgetSummary(result, rule))));
  }
  html.Add(Row("Severities", changed));
  html.Add(Row("Readings", Markup(Joined(PolicyLines(policy.format), "; "))));
  html.Add(Rows(result.waivers.size(), [&](size_t i) {
    const WaiverOutcome& waiver = result.waivers[i];
    return Row("Waiver", Markup("<span class=\"tag", waiver.Status() == "used" ? "" : " warning",
                                "\">", waiver.Status(), "</span> ", WaiverSummary(waiver)));
  }));
  html.Add(
      Row("Baseline", Markup(result.baseline ? BaselineSummary(*result.baseline) : "none given")));
  return html;
}

Markup Overview(const Result& result) {
  const std::vector<RuleId> rules = FiredRules(result);
  if (rules.empty()) return Markup();
  Markup html("<dl>");
  for (const RuleId rule : rules) {
    const std::string_view severity = NameOf(result.policy->severity[rule]);
    html.Add("<dt><span class=\"tag ", severity, "\">", severity, "</span></dt><dd><a href=\"#",
             rule->code, "\">", rule->code, " ", rule->name, "</a>: ", RuleCounts(result, rule),
             "</dd>\n");
  }
  return Markup(html, "</dl>");
}

Markup FixedSection(const BaselineOutcome& baseline) {
  if (baseline.fixed == 0) return Markup();
  return Markup("<h2>Fixed since the baseline</h2><p>", Counted(baseline.fixed, "finding"),
                " no longer found, among them:</p><dl>",
                Rows(baseline.listed_fixed.size(),
                     [&](size_t i) {
                       return Row(baseline.listed_fixed[i].rule->code,
                                  Markup("<code>", baseline.listed_fixed[i].path, "</code>"));
                     }),
                "</dl>");
}

Markup NotCheckedSection(const Tally& tally) {
  Markup html(
      "<p>", CoverageSummary(tally),
      ".</p><table><thead><tr><th>What</th><th class=\"n\">Count</th><th>Why</th></tr></thead>");
  for (const NotChecked& item : NotCheckedOf(tally))
    html.Add("<tr><td>", item.what, "</td><td class=\"n\">", Grouped(item.count), "</td><td>",
             item.why, "</td></tr>\n");
  return Markup(html, "</table><p>", kScopeStatement, "</p>");
}

}  // namespace

std::string HtmlReport(const Result& result) {
  const std::string_view verdict = result.passed ? "pass" : "fail";
  const Markup maps = ParcelMaps(result);
  const Conformance conformance = ConformanceTables(result);
  Markup html(
      "<!DOCTYPE html>\n<html lang=\"en\"><head><meta charset=\"utf-8\">\n<meta "
      "http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src "
      "'unsafe-inline'; img-src data:\">\n<meta name=\"viewport\" "
      "content=\"width=device-width,initial-scale=1\">\n<title>KIWI conformance report: ",
      verdict, "</title>\n<style>", kHtmlStyle, "</style></head><body>\n");
  html.Add(
      "<h1>KIWI conformance report</h1><p class=\"soft\">Route guidance data, checked against KIWI "
      "1.22 by kiwicheck ",
      kVersion, "</p>\n<div class=\"verdict ", verdict, "\"><b>", ToUpper(verdict),
      "</b><div><p><b>", FindingCounts(result), "</b></p><p>", VerdictReason(result),
      "</p></div></div>\n");
  const std::vector<std::string> hints = ReadingHints(result);
  for (size_t i = 0; i < std::min<size_t>(hints.size(), 20); ++i)
    html.Add("<p class=\"hint\">", hints[i], "</p>\n");
  html.Add("<dl>",
           Rows(result.inputs.size(), [&](size_t i) { return Identity(result, result.inputs[i]); }),
           Row("Decoded", Markup(DecodedSummary(result.tally))),
           Row("Exits", Markup(ExitSummary(result.tally))), PolicyRows(result), "</dl>\n");
  html.Add(
      "<nav><a href=\"#conformance\">Conformance</a><a href=\"#findings\">Findings</a><a "
      "href=\"#map\">Parcel map</a><a href=\"#not-checked\">Not checked</a><a "
      "href=\"#rules\">Every rule</a></nav>\n");
  html.Add("<h2 id=\"conformance\">Conformance by section</h2>", conformance.by_section);
  html.Add("<h2 id=\"findings\">Findings</h2>", Overview(result), FindingsSection(result));
  if (result.baseline) html.Add(FixedSection(*result.baseline));
  html.Add("<h2 id=\"map\">Parcels with faults</h2>",
           maps.size() == 0 ? Markup("<p>No parcel of a release has an open error or warning.</p>")
                            : Markup("<p class=\"soft\">Red has an open error, amber an open "
                                     "warning, and grey guidance with neither. North is up.</p>",
                                     maps));
  html.Add("<h2 id=\"not-checked\">What was not checked</h2>", NotCheckedSection(result.tally));
  html.Add("<h2 id=\"rules\">Conformance by rule</h2>", conformance.by_rule);
  html.Add(
      "<footer>Offsets count from the start of the named file. In pictures, Y counts up from the "
      "bottom; the colors of vector shapes are the report's own.</footer>\n</body></html>\n");
  return html.text();
}

}  // namespace kiwicheck
