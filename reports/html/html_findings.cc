#include "reports/html/html_findings.h"

#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "reports/hex_rows.h"
#include "reports/html/html_summary.h"
#include "reports/html/junction_svg.h"
#include "reports/html/page.h"
#include "reports/html/picture_svg.h"
#include "reports/standing.h"
#include "reports/wording.h"

namespace kiwicheck {

namespace {

constexpr size_t kMaxBytes = 2'600'000;

// A rule's further findings are folded away on a screen, and are not printed.
constexpr uint64_t kUnfolded = 3;

// The commands that show the finding again, and that make a small file with it.
Markup Commands(const Result& result, const ListedFinding& finding) {
  if (finding.location.length == 0 || finding.rule->traits.stage == Stage::kSuccession)
    return Markup();
  const CheckedInput& input = result.inputs[finding.input];
  const bool is_release = input.kind == "release";
  const Policy& policy = *result.policy;
  const bool needs_policy =
      policy.ChangesReadings() || !policy.skip.empty() || finding.rule->IsRequirement();
  const std::string_view policy_name =
      policy.name.starts_with('/') ? OwnName(policy.name) : policy.name;
  // In a folder, the small release that `extract` writes may become a second release.
  const bool needs_file =
      is_release && (input.one_of_several || input.is_folder || input.files.size() > 1);
  const std::string arguments = Cat(
      ShellWord(input.is_piped ? "input" : input.argument), " --at ", Hex(finding.location.offset),
      needs_file && !(input.is_piped && !input.one_of_several)
          ? Cat(" --file ", ShellWord(result.delivery.files[finding.location.file].in_delivery))
          : "",
      is_release ? "" : Cat(" --kind ", input.kind),
      needs_policy ? Cat(" --policy ", ShellWord(policy_name)) : "");
  const std::string_view where = input.is_piped ? "Save the piped data as a file named input. "
                                 : input.argument_is_cut ? "Go to the folder that holds the input. "
                                                         : "";
  return Markup(
      "<p class=\"soft commands\">", where,
      needs_policy && policy_name != policy.name ? "Put the policy in the current folder. " : "",
      "To print these fields: <code>kiwicheck show ", arguments, "</code>",
      is_release ? Markup("<br>To write a small release with this finding into the folder small: "
                          "<code>kiwicheck extract ",
                          arguments, " --as release --out small</code>")
                 : Markup(),
      "</p>");
}

// The bytes before and after the fix, with those that change marked.
Markup ChangeOf(const Fix& fix) {
  Markup before;
  Markup after;
  for (size_t i = 0; i < fix.old_bytes.size(); ++i) {
    const std::string old = HexOf({&fix.old_bytes[i], 1});
    const bool changes = fix.old_bytes[i] != fix.bytes[i];
    before.Add(" ", changes ? Markup("<del>", old, "</del>") : Markup(old));
    after.Add(" ", changes ? Markup("<ins>", HexOf({&fix.bytes[i], 1}), "</ins>") : Markup(old));
  }
  return Markup("<code>", before, "</code> &rarr; <code>", after, "</code>");
}

Markup FieldsOf(const std::vector<ShownField>& fields) {
  if (fields.empty()) return Markup();
  Markup html("<table class=\"fields\">");
  for (const ShownField& field : fields)
    html.Add(field.selected ? Markup("<tr class=\"at\">") : Markup("<tr>"), "<td>", field.name,
             field.bits.empty() ? "" : Cat(" (", field.bits, ")"), "<td>", field.text.value, "<td>",
             field.text.meaning);
  return Markup(html, "</table>");
}

Markup BytesOf(const ListedFinding& finding) {
  Markup html("<pre>");
  for (const HexRow& row : HexRows(finding, 8)) {
    const std::string_view text = row.text;
    html.Add(text.substr(0, row.mark_from), "<mark>",
             text.substr(row.mark_from, row.mark_to - row.mark_from), "</mark>",
             text.substr(row.mark_to), "\n");
  }
  if (BytesNotShown(finding) > 0) html.Add("and ", Counted(BytesNotShown(finding), "more byte"));
  return Markup(html, "</pre>");
}

Markup Card(const Result& result, const ListedFinding& finding, bool with_picture) {
  Markup html("<div class=\"finding\" id=\"", finding.id, "\"><div><p>",
              ToUpper(finding.message.substr(0, 1)), finding.message.substr(1),
              finding.message.ends_with(".)") ? Markup() : Markup("."));
  if (const std::string remark = StateRemark(result, finding); !remark.empty())
    html.Add(" <span class=\"tag\">", remark, "</span>");
  if (finding.fix != nullptr)
    html.Add("</p><p class=\"fix\"><b>Possible fix:</b> ", finding.fix->text, ". At ",
             Hex(finding.fix->offset), ":", ChangeOf(*finding.fix),
             "</p><p class=\"soft\">That change makes the data conform. Only its maker knows what "
             "was meant.");
  const Illustration* const details = finding.illustration;
  if (details != nullptr && !details->sign_text.empty()) {
    const bool is_guess = !result.policy->format.layouts.has_strings();
    html.Add("</p><p>The sign ", is_guess ? "seems to read" : "reads", " <q>", details->sign_text,
             "</q>", is_guess ? Markup(" <span class=\"soft\">(a guess)</span>") : Markup(""), ".");
  }
  // What is lost, or too little, lies at no byte.
  const bool has_bytes = finding.rule->traits.stage != Stage::kSuccession;
  const std::string_view file = result.delivery.files[finding.location.file].short_name;
  html.Add("</p><p class=\"soft\"><a href=\"#", finding.id, "\"><code>", finding.id,
           "</code></a><br><code>",
           has_bytes            ? Markup(file, " at ", Hex(finding.location.offset), " (byte ",
                                         finding.location.offset, ")<br>")
           : finding.of_release ? Markup(result.inputs[finding.input].short_name, "<br>")
                                : Markup(),
           finding.path, "</code></p>");
  if (finding.position)
    html.Add("<p class=\"soft\">Latitude, longitude: <code>", PositionText(*finding.position),
             "</code></p>");
  html.Add("<div class=\"bytes\">", finding.excerpt.empty() ? Markup() : BytesOf(finding),
           details != nullptr && has_bytes ? FieldsOf(details->fields) : Markup(), "</div>",
           Commands(result, finding), "</div>");
  const Illustration* drawn = with_picture ? finding.illustration : nullptr;
  if (drawn != nullptr && drawn->junction) html.Add(JunctionFigure(*drawn->junction));
  if (const Drawn& how = finding.rule->traits.drawn; how.kind == Drawn::kNoRoads)
    html.Add("<figure><figcaption>", how.caption, "</figcaption></figure>");
  if (const Picture* picture = drawn == nullptr ? nullptr : drawn->picture.get()) {
    html.Add("<figure>", PictureSvg(*picture, drawn->mark), "<figcaption>", drawn->mark.caption,
             " The image is ", picture->width, " x ", picture->height, " dots. ", picture->remark,
             "</figcaption></figure>");
  }
  return Markup(html, "</div>\n");
}

Markup About(const Result& result, RuleId rule) {
  const std::string_view severity = NameOf(result.policy->severity[rule]);
  Markup html("<h3 id=\"", rule->code, "\"><span class=\"tag ", severity, "\">", severity,
              "</span> ", rule->code, " ", rule->name, " ", StandingTag(*rule),
              " <span class=\"soft\">&middot; ", RuleCounts(result, rule),
              "</span></h3><div class=\"about\"><p>", rule->requirement, "</p><p class=\"soft\">",
              rule->IsRequirement() ? "Test: " : "Usual cause: ", rule->usual_cause,
              "</p><p class=\"soft\">", StandingOf(*rule).sentence, " Source: ", Citation(*rule),
              ".");
  for (const Reading& reading : ReadingsOf(*rule))
    html.Add(" <a href=\"#reading-", reading.number, "\">Our reading ", reading.number, "</a>.");
  return Markup(html, "</p></div>\n");
}

}  // namespace

Markup FindingsSection(const Result& result) {
  const std::vector<RuleId> rules = FiredRules(result);
  const PerRule<std::vector<uint32_t>> listed = ListedByRule(result);
  Markup html;
  if (rules.empty()) html.Add("<p>There are none.</p>");
  size_t used = 0;
  for (size_t i = 0; i < rules.size(); ++i) {
    const RuleId rule = rules[i];
    // A rule may use its share of what the rules before it have left.
    const size_t limit = used + (kMaxBytes - used) / (rules.size() - i);
    // Legal values need no long list, unless they are what fails the gate.
    const bool brief = result.SeverityOf(rule) == Severity::kNote && !result.rules[rule].fails;
    html.Add(About(result, rule));
    uint64_t shown = 0;
    for (const uint32_t index : listed[rule]) {
      const ListedFinding finding = result.findings[index];
      Markup card = Card(result, finding, true);
      if (used + card.size() > limit) card = Card(result, finding, false);
      if (used + card.size() > limit || (brief && shown == 3)) break;
      used += card.size();
      if (shown++ == kUnfolded)
        html.Add("<details><summary>More examples of ", rule->code, "</summary>");
      html.Add(card);
    }
    if (shown > kUnfolded)
      html.Add("</details><p class=\"soft printed\">", Counted(shown - kUnfolded, "more example"),
               " can be seen on a screen.</p>");
    if (result.tally.fired[rule] > shown)
      html.Add("<p class=\"soft\">", Counted(result.tally.fired[rule] - shown, "more finding"),
               " of this rule left out.</p>\n");
  }
  return html;
}

Markup ReadingsSection(const Result& result) {
  std::map<int, std::string_view> readings;
  for (const RuleId rule : FiredRules(result)) {
    for (const Reading& reading : ReadingsOf(*rule)) readings.emplace(reading.number, reading.text);
  }
  if (readings.empty()) return Markup();
  Markup html(
      "<h2>Our readings</h2><p>Where the specification leaves a choice, the findings above rest on "
      "these.</p><ol>");
  for (const auto& [number, text] : readings)
    html.Add("<li id=\"reading-", number, "\" value=\"", number, "\">", text, "</li>\n");
  return Markup(html, "</ol>");
}

}  // namespace kiwicheck
