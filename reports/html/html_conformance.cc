#include "reports/html/html_conformance.h"

#include <array>
#include <string_view>

#include "reports/wording.h"

namespace kiwicheck {

namespace {

enum class Status : uint8_t { kFailed, kTolerated, kPassed, kNotExercised, kNotCheckable };
constexpr std::array<std::string_view, 5> kStatusNames = {"failed", "tolerated", "passed",
                                                          "not exercised", "not checkable"};

// What each family's sections hold that no rule can judge.
struct Opaque {
  std::string_view family;
  Unchecked what;
};
constexpr Opaque kOpaque[] = {
    {"RGF", Unchecked::kStringFrames},   {"RGF", Unchecked::kShapeFrames},
    {"RGF", Unchecked::kExtendedFrames}, {"GUI", Unchecked::kTables},
    {"REF", Unchecked::kBackOffsets},    {"PAT", Unchecked::kExtendedData},
    {"IMG", Unchecked::kImageContents}};

Status StatusOf(const Result& result, RuleId rule) {
  if (result.rules[rule].fails) return Status::kFailed;
  if (!WasExercised(result, rule)) return Status::kNotExercised;
  const bool legal =
      rule->severity == Severity::kNote && result.policy->severity[rule] <= Severity::kNote;
  return result.tally.fired[rule] == 0 || legal ? Status::kPassed : Status::kTolerated;
}

Markup Tag(Status status) {
  const std::string_view name = kStatusNames[static_cast<size_t>(status)];
  return Markup("<span class=\"tag ", name, "\">", name, "</span>");
}

Markup RuleRow(const Result& result, RuleId rule) {
  const uint64_t fired = result.tally.fired[rule];
  return Markup(
      "<tr><td><b>", rule->code, "</b> ", rule->name, "</td><td>", Tag(StatusOf(result, rule)),
      "</td><td>", NameOf(rule->basis), "</td><td class=\"wide\">", rule->section,
      "</td><td class=\"n wide\">", Grouped(result.tally.SubjectsOf(rule)), "</td><td class=\"n\">",
      fired == 0 ? Markup("0") : Markup("<a href=\"#", rule->code, "\">", Grouped(fired), "</a>"),
      "</td></tr>\n");
}

}  // namespace

Conformance ConformanceTables(const Result& result) {
  Markup overview(
      "<table class=\"sections\"><thead><tr><th>Part</th><th class=\"wide\">Section</th>");
  for (const std::string_view name : kStatusNames) overview.Add("<th class=\"n\">", name, "</th>");
  overview.Add("</tr></thead>");
  Markup details;
  for (const Family& family : result.rule_set().families()) {
    Counters<Status, kStatusNames.size()> counts;
    details.Add("<h3 id=\"", family.prefix, "\">", family.title, " <span class=\"soft\">",
                family.sections,
                "</span></h3><table "
                "class=\"rules\"><thead><tr><th>Rule</th><th>Result</th><th>Basis</th><th "
                "class=\"wide\">Section</th><th class=\"n wide\">Examined</th><th "
                "class=\"n\">Findings</th></tr></thead>");
    for (const RuleId rule : result.rule_set().Of(family)) {
      ++counts[StatusOf(result, rule)];
      details.Add(RuleRow(result, rule));
    }
    for (const Opaque& opaque : kOpaque) {
      if (opaque.family != family.prefix) continue;
      ++counts[Status::kNotCheckable];
      details.Add(
          "<tr><td>", kUnchecked[static_cast<size_t>(opaque.what)].what, "</td><td>",
          Tag(Status::kNotCheckable),
          "</td><td>opaque</td><td class=\"wide\"></td><td class=\"wide\"></td><td></td></tr>\n");
    }
    details.Add("</table>\n");
    overview.Add("<tr><td><a href=\"#", family.prefix, "\">", family.title,
                 "</a></td><td class=\"wide\">", family.sections, "</td>");
    for (size_t i = 0; i < kStatusNames.size(); ++i) {
      overview.Add("<td class=\"n\">",
                   counts.values[i] == 0 ? Markup("&ndash;")
                                         : Markup("<span class=\"tag ", kStatusNames[i], "\">",
                                                  counts.values[i], "</span>"),
                   "</td>");
    }
    overview.Add("</tr>\n");
  }
  overview.Add(
      "</table><p class=\"soft\"><b>Tolerated</b>: broken, but not failing this gate (a warning, a "
      "waiver, a budget, the baseline, or switched off). <b>Not exercised</b>: the input has "
      "nothing for the rule to judge. <b>Not checkable</b>: the layout is not public.</p>\n");
  Markup bases("<p class=\"soft\">A rule's basis is");
  for (const Basis basis : kBases)
    bases.Add(" <b>", NameOf(basis), "</b>: ", MeaningOf(basis),
              basis == kBases.back() ? "." : ";");
  return {overview, Markup(bases, "</p>\n", details)};
}

}  // namespace kiwicheck
