#include "reports/export/signboards.h"

#include <algorithm>
#include <cmath>
#include <tuple>
#include <vector>

#include "reports/wording.h"
#include "rules/support/stable_sort.h"

namespace kiwicheck {
namespace {

constexpr auto kArrows = std::to_array<std::string_view>({"↑", "↗", "→", "↘", "↓", "↙", "←", "↖"});
constexpr auto kCompass = std::to_array<std::string_view>(
    {"north", "north-east", "east", "south-east", "south", "south-west", "west", "north-west"});

size_t EighthOf(double degrees) { return static_cast<size_t>(std::lround(degrees / 45) + 16) % 8; }

Markup HeadingOf(const ExportedSignpost& sign) {
  return Markup("<span class=\"soft\">",
                sign.arrives ? Cat("Driving ", kCompass[EighthOf(*sign.arrives)])
                             : Cat("Approach: ", sign.approach),
                ", ", sign.metres ? Cat(Grouped(*sign.metres), " m ahead") : "distance unknown",
                "</span>");
}

// An arrow is as the driver sees it. Without one approach, the compass tells the way.
Markup LineOf(const ExportedSignpost& sign) {
  return Markup(
      "<li><b>",
      sign.arrives && sign.leaves ? kArrows[EighthOf(*sign.leaves - *sign.arrives)]
      : sign.leaves               ? "·"
                                  : "?",
      "</b>", sign.text.empty() ? std::string_view("(no readable text)") : sign.text,
      sign.leaves && !sign.arrives ? Cat(" (to the ", kCompass[EighthOf(*sign.leaves)], ")") : "",
      FindingTags(sign.findings));
}

}  // namespace

Markup FindingTags(std::string_view codes) {
  return codes.empty() ? Markup() : Markup(" <span class=\"tag error\">", codes, "</span>");
}

Markup JunctionsOf(const ExportedFrame& frame) {
  const auto junction_of = [](const ExportedSignpost* sign) {
    const Position at = sign->junction.value_or(Position{-100, 0});
    return std::tuple(-at.latitude, at.longitude, sign->junction ? 0 : sign->node);
  };
  std::vector<const ExportedSignpost*> signs;
  signs.reserve(frame.signposts.size());
  for (const ExportedSignpost& sign : frame.signposts) signs.push_back(&sign);
  StableSortBy(signs, junction_of);
  Markup html;
  const ExportedSignpost* last = nullptr;
  for (const ExportedSignpost* sign : signs) {
    const bool is_new_junction = last == nullptr || junction_of(last) != junction_of(sign);
    if (is_new_junction)
      html.Add(last == nullptr ? Markup() : Markup("</ul></div>\n"), "<div><code>",
               sign->junction ? PositionText(*sign->junction) : "node " + NodeText(sign->node),
               "</code><br>");
    if (is_new_junction || last->board != sign->board)
      html.Add(is_new_junction ? Markup() : Markup("</ul>"), HeadingOf(*sign),
               "<ul class=\"board\">");
    html.Add(LineOf(*sign));
    last = sign;
  }
  return last == nullptr ? html : Markup("<div class=\"junctions\">", html, "</ul></div></div>\n");
}

}  // namespace kiwicheck
