#include "reports/html/html_summary.h"

#include <algorithm>
#include <array>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/release_table.h"
#include "reports/standing.h"
#include "reports/wording.h"

namespace kiwicheck {

namespace {

constexpr size_t kMostCauses = 30;
constexpr size_t kMaxTableBytes = 200'000;

// Backticks in our own sentences mark code.
Markup WithCode(std::string_view text) {
  Markup html;
  bool in_code = false;
  for (const std::string_view piece : Split(text, '`'))
    html.Add(std::exchange(in_code, !in_code) ? Markup("<code>", piece, "</code>") : Markup(piece));
  return html;
}

// `explained` is whether the first screen says by other means what is wrong.
Markup RowOf(const Result& result, const RuleRow& row, size_t counts, bool explained) {
  const RuleId rule = row.rule;
  const std::string_view severity = NameOf(result.policy->severity[rule]);
  const Markup name("<b>", rule->code, "</b> ", rule->name);
  Markup html(
      "<tr><td><span class=\"tag ", row.counts[0] > 0 ? severity : "", "\">", severity, "</span> ",
      result.tally.fired[rule] > 0 ? Markup("<a href=\"#", rule->code, "\">", name, "</a>") : name,
      row.fails && !explained ? Markup("<br><span class=\"soft\">", rule->requirement, "</span>")
                              : Markup(),
      "</td><td class=\"wide\">", StandingTag(*rule), "</td>");
  for (size_t i = 0; i < counts; ++i)
    html.Add("<td class=\"n", i == 0 && row.fails ? Markup(" bad") : Markup(), "\">",
             row.counts[i] == 0 ? Markup("&ndash;") : Markup(Grouped(row.counts[i])), "</td>");
  return Markup(html, "</tr>\n");
}

bool HasCause(const Result& result, const CheckedInput* input, RuleId rule) {
  return std::ranges::any_of(result.advice.causes, [&](const Cause& cause) {
    return &result.inputs[cause.input] == input && cause.kind != Cause::kConfined &&
           std::ranges::count(cause.rules, rule) > 0;
  });
}

Markup HeadOf(const ReleaseRows& release, size_t columns) {
  const CheckedInput* const input = release.input;
  Markup name("The delivery as a whole");
  if (input != nullptr) {
    name =
        Markup("<span class=\"tag ", input->passed ? "passed" : "failed", "\">",
               std::string_view(input->passed ? "pass" : "fail"), "</span> ", input->short_name,
               " <span class=\"soft\">", Joined(std::array{input->title, input->data_version}, " "),
               release.rows.empty() ? Markup(" &middot; no findings") : Markup(), "</span>");
  }
  return Markup("<tr class=\"release\"><th colspan=\"", columns, "\">", name, "</th></tr>\n");
}

}  // namespace

Markup StandingTag(const Rule& rule) {
  const Standing standing = StandingOf(rule);
  return Markup("<span class=\"basis", standing.violates ? Markup(" violates") : Markup(), "\">",
                standing.label, "</span>");
}

Markup CausesSection(const Result& result) {
  Markup html;
  for (const Cause& cause :
       std::span(result.advice.causes).first(std::min(result.advice.causes.size(), kMostCauses))) {
    // The claim ends where its evidence starts.
    const std::string_view text = cause.text;
    const size_t end = std::min(text.find(": "), text.size());
    html.Add("<div class=\"hint\"><p>",
             result.inputs.size() > 1
                 ? Markup("<code>", result.inputs[cause.input].short_name, "</code><br>")
                 : Markup(),
             "<b>", WithCode(text.substr(0, end)), "</b>", WithCode(text.substr(end)),
             "</p><p class=\"soft\">", CauseExtent(cause), "</p></div>\n");
  }
  if (result.advice.causes.size() > kMostCauses)
    html.Add("<p>", Counted(result.advice.causes.size() - kMostCauses, "smaller cause"),
             " left out; the JSON report has all.</p>");
  return html;
}

Markup ReleasesSection(const Result& result) {
  const std::vector<std::string_view> headings = CountHeadings(result);
  Markup html(
      "<table class=\"releases\"><thead><tr><th>Release and rule</th><th class=\"wide\">Rests "
      "on</th>");
  for (const std::string_view heading : headings) html.Add("<th class=\"n\">", heading, "</th>");
  html.Add("</tr></thead>\n");
  uint64_t left_out = 0;
  for (const ReleaseRows& release : ReleaseTable(result)) {
    if (html.size() >= kMaxTableBytes) {
      ++left_out;
      continue;
    }
    html.Add(HeadOf(release, headings.size() + 2));
    for (const RuleRow& row : release.rows)
      html.Add(RowOf(result, row, headings.size(), HasCause(result, release.input, row.rule)));
  }
  html.Add("</table><p class=\"soft\"><b>Accepted</b>: in the baseline, waived or switched off. ");
  if (result.baseline)
    html.Add(
        "<b>Fixed</b>: in the baseline, and no longer found. <b>Gone</b>: in the baseline, but its "
        "parcel, node or image has gone or cannot be read. ");
  if (left_out > 0)
    html.Add(Counted(left_out, "more release"), " left out; the JSON report has all.");
  return Markup(html, "</p>\n");
}

}  // namespace kiwicheck
