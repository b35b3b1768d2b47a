#include "reports/html/html.h"

#include <functional>
#include <string>
#include <string_view>

#include "reports/html/html_conformance.h"
#include "reports/html/html_findings.h"
#include "reports/html/html_summary.h"
#include "reports/html/page.h"
#include "reports/html/parcel_map.h"
#include "reports/wording.h"
#include "rules/catalogue/glossary.h"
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
      "<h3>", input.short_name, " <span class=\"soft\">(", input.kind,
      input.container.empty() ? "" : ", ", input.container, ")</span></h3><dl>",
      Row("Verdict", result.inputs.size() == 1 ? Markup() : Markup(InputVerdict(result, input))),
      Row("Title", Markup(input.title)), Row("Data version", Markup(input.data_version)),
      Row("Media version", Markup(input.media_version)),
      Row("Format version", Markup(input.format_version)),
      Row("Readings",
          Markup(input.format == result.policy->format ? ""
                                                       : Joined(PolicyLines(input.format), "; "))),
      Rows(input.files.size(),
           [&](size_t i) {
             const CheckedFile& file = result.delivery.files[input.files[i]];
             return Row("File", Markup(file.short_name, ", ", Counted(file.size, "byte"),
                                       "<br><code>SHA-256 ", file.sha256, "</code>"));
           }),
      "</dl>\n");
}

Markup PolicyRows(const Result& result) {
  const Policy& policy = *result.policy;
  Markup html(Row("Policy", Markup(policy.name.empty() ? "the defaults" : OwnName(policy.name),
                                   "; fails on: ", NameOf(policy.fail_on))));
  Markup changed;
  for (const RuleId rule : result.rule_set().all()) {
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
  for (const std::string& hint : PolicyHints(result)) html.Add(Row("", Markup(hint)));
  html.Add(Row("Baseline", Markup(result.baseline ? BaselineSummary(*result.baseline,
                                                                    OwnName(result.baseline->name))
                                                  : "none given")));
  if (result.baseline && result.baseline->format == 1) html.Add(Row("", Markup(kOldBaselineHint)));
  return html;
}

Markup Glossary() {
  Markup html("<dl>");
  for (const Term& term : kGlossary) html.Add(Row(term.word, Markup(term.meaning)));
  return Markup(html, "</dl>");
}

Markup LeftSection(const Result& result, const LeftFindings& left, std::string_view title,
                   std::string_view what) {
  if (left.count == 0) return Markup();
  const auto row = [&](size_t i) {
    return Row(left.listed[i].rule->code,
               Markup("<code>", left.listed[i].path, "</code>", WhereOf(result, left.listed[i])));
  };
  return Markup("<h2>", title, "</h2><p>", Counted(left.count, "finding"), what,
                ".</p><dl class=\"left\">", Rows(left.listed.size(), row), "</dl>");
}

Markup FoundRows(const Result& result) {
  return Rows(result.delivery.found.size(), [&](size_t i) {
    const FoundItem& item = result.delivery.found[i];
    return Row(item.skipped ? "Skipped" : "Found",
               Markup(item.short_name, " <span class=\"soft\">(", FoundSummary(item), ")</span>",
                      item.sha256.empty() ? Markup()
                                          : Markup("<br><code>SHA-256 ", item.sha256, "</code>")));
  });
}

// Each absolute path in the text keeps only its last name.
std::string WithoutFolders(std::string_view text) {
  std::string shown;
  for (const std::string_view word : Split(text, ' '))
    Append(shown, shown.empty() ? "" : " ", word.starts_with('/') ? OwnName(word) : word);
  return shown;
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
      "<h1>KIWI conformance report</h1><p class=\"soft\">Route guidance data, checked against KIWI "
      "1.22 by kiwicheck ",
      kVersion, "</p>\n<div class=\"verdict ", verdict, "\"><b>", ToUpper(verdict),
      "</b><div><p><b>", FindingCounts(result), "</b></p><p>", VerdictReason(result),
      "</p></div></div>\n");
  if (result.baseline && !result.baseline->missed.empty())
    html.Add("<div class=\"hint\"><p><b>Missing from this delivery:</b> ",
             Joined(result.baseline->missed, ", "), "</p></div>\n");
  html.Add(CausesSection(result), ReleasesSection(result));
  size_t hints = 0;
  for (const CheckedInput& input : result.inputs) {
    if (input.other_reading && ++hints <= 20)
      html.Add("<p class=\"soft\">", result.inputs.size() > 1 ? input.short_name + ": " : "",
               ReadingHint(*input.other_reading), "</p>\n");
  }
  html.Add(
      "<nav><a href=\"#findings\">Findings</a><a href=\"#map\">Parcel map</a><a "
      "href=\"#checked\">What was checked</a><a href=\"#not-checked\">Not checked</a><a "
      "href=\"#conformance\">Conformance</a><a href=\"#rules\">Every rule</a><a "
      "href=\"#glossary\">Glossary</a></nav>\n");
  html.Add("<h2 id=\"findings\">Findings</h2>");
  for (const std::string& hint : ListHints(result)) html.Add("<p class=\"soft\">", hint, "</p>");
  html.Add(FindingsSection(result));
  if (result.baseline)
    html.Add(
        LeftSection(result, result.baseline->fixed, "Fixed since the baseline", " no longer found"),
        LeftSection(result, result.baseline->gone, "Gone since the baseline",
                    " whose parcel, node or image has gone or cannot be read"));
  html.Add("<h2 id=\"map\">Where the guidance and its faults are</h2>",
           maps.size() == 0 ? Markup("<p>No guidance has a place on the map.</p>") : maps);
  html.Add(ReadingsSection(result));
  html.Add("<h2 id=\"checked\">What was checked</h2>",
           Rows(result.inputs.size(), [&](size_t i) { return Identity(result, result.inputs[i]); }),
           "<h3>The whole run</h3><dl>", FoundRows(result),
           Row("Decoded", Markup(DecodedSummary(result.tally))),
           Row("Exits", Markup(ExitSummary(result.tally))), PolicyRows(result), "</dl>\n");
  html.Add("<h2 id=\"not-checked\">What was not checked</h2>", NotCheckedSection(result.tally));
  if (!result.delivery.unopened.empty())
    html.Add("<p>Not opened: ", UnopenedSummary(result), ".</p>");
  html.Add("<h2 id=\"conformance\">Conformance by section</h2>", conformance.by_section);
  html.Add("<h2 id=\"rules\">Conformance by rule</h2>", conformance.by_rule);
  html.Add("<h2 id=\"glossary\">Glossary</h2>", Glossary());
  html.Add(
      "<footer>Offsets count from the start of the named file. In pictures, Y counts up from the "
      "bottom; the colors of vector shapes are the report's own. ",
      kDatumStatement, "</footer>\n");
  return Page(Markup("KIWI conformance report: ", verdict,
                     result.passed && HasDeviations(result) ? ", with deviations" : ""),
              html);
}

std::string NotCheckedHtml(std::string_view why) {
  return Page(Markup("KIWI conformance report: not-checked"),
              Markup("<h1>KIWI conformance report</h1><div class=\"verdict "
                     "fail\"><b>not-checked</b><p>The check could not be made: ",
                     WithoutFolders(why), "</p></div>\n"));
}

}  // namespace kiwicheck
