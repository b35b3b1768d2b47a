#include "reports/difference_report.h"

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "reports/html/junction_svg.h"
#include "reports/html/page.h"
#include "reports/html/picture_svg.h"
#include "reports/json.h"
#include "reports/wording.h"
#include "reports/wrap.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kMostRows = 5000;
constexpr size_t kMostDrawnBytes = 3'000'000;
constexpr std::string_view kPlaceNote =
    "A place such as (120, -40) counts east and north from the junction; a parcel's side is 4,096.";

std::string_view WhatOf(const Change& change) {
  return Change::kWhatNames[static_cast<size_t>(change.what)];
}
std::string_view HowOf(const Change& change) {
  return Change::kHowNames[static_cast<size_t>(change.how)];
}

std::string ReleaseOf(const Difference& difference, const Change& change) {
  const Difference::Release& release = difference.releases[change.release];
  return Printable(release.new_name.empty() ? release.old_name : release.new_name);
}

// "0 added, 9 removed, 1 changed"
std::string CountsOf(const std::array<uint64_t, 3>& counts) {
  return Cat(Grouped(counts[0]), " added, ", Grouped(counts[1]), " removed, ", Grouped(counts[2]),
             " changed");
}

std::vector<std::string> NotesOn(const Difference& difference) {
  std::vector<std::string> notes;
  for (const Difference::Release& release : difference.releases) {
    if (release.old_name.empty() || release.new_name.empty())
      notes.push_back(Printable(Cat("The release ", release.old_name, release.new_name,
                                    " is only in the ", release.old_name.empty() ? "new" : "old",
                                    " input: the other has none with its area and grids.")));
  }
  notes.insert(notes.end(), difference.not_compared.begin(), difference.not_compared.end());
  return notes;
}

void WriteLines(const Difference& difference, TextSink& out) {
  bool places = false;
  difference.ForEach([&](const Change& change) {
    out.Add(
        change.what == Change::What::kParcel ? "" : "  ", WhatOf(change), " ", HowOf(change), ": ",
        difference.releases.size() > 1 ? ReleaseOf(difference, change) + ", " : "", change.path,
        change.position && change.position->of_node ? Cat(" at ", PositionText(*change.position))
                                                    : "",
        ": ", change.message, "\n");
    places |= change.message.find('(') != std::string::npos;
    return out.ok();
  });
  out.Add(places ? Cat(kPlaceNote, "\n") : "", difference.size() > 0 ? "\n" : "",
          "Parcels:     ", CountsOf(difference.counts[0]),
          "\nJunctions:   ", CountsOf(difference.counts[1]),
          "\nImages:      ", CountsOf(difference.counts[2]), "\n");
  for (const std::string& note : NotesOn(difference)) out.Add(Wrap("Note:        ", note));
  out.Add("\n", difference.same() ? "SAME" : "DIFFERENT", ": the guidance of ",
          Printable(difference.old_name), " and ", Printable(difference.new_name), "\n");
}

void WriteObject(const Difference& difference, TextSink& out) {
  Json json = {{"schema", 1},
               {"tool", ToolJson()},
               {"old", Printable(difference.old_name)},
               {"new", Printable(difference.new_name)},
               {"same", difference.same()}};
  for (size_t what = 0; what < difference.counts.size(); ++what) {
    for (size_t how = 0; how < Change::kHowNames.size(); ++how)
      json[Cat(Change::kWhatNames[what], "s")][Cat(Change::kHowNames[how])] =
          difference.counts[what][how];
  }
  const auto name = [](const std::string& text) {
    return text.empty() ? Json() : Json(Printable(text));
  };
  for (const Difference::Release& release : difference.releases)
    json["releases"].push_back({{"old", name(release.old_name)}, {"new", name(release.new_name)}});
  json["not_compared"] = difference.not_compared;
  JsonScope document(out);
  document.AddMembers(json);
  JsonScope changes = document.Array("changes");
  difference.ForEach([&](const Change& change) {
    Json entry = {{"what", WhatOf(change)},
                  {"change", HowOf(change)},
                  {"release", ReleaseOf(difference, change)},
                  {"path", change.path},
                  {"message", change.message}};
    if (change.position) entry["position"] = PositionJson(*change.position);
    changes.Add(entry);
    return out.ok();
  });
}

Markup FigureOf(const Illustration& drawn, std::string_view when) {
  Markup html("<div><b>", when, "</b>");
  if (drawn.junction) html.Add(JunctionFigure(*drawn.junction));
  if (const Picture* const picture = drawn.picture.get()) {
    const bool has_night = picture->raster.night.has_value();
    html.Add("<figure>", PlainPictureSvg(*picture, when, false),
             has_night ? PlainPictureSvg(*picture, when, true) : Markup(), "<figcaption>",
             picture->width, " x ", picture->height, " dots",
             has_night ? ", by day and by night. " : ". ", picture->remark,
             "</figcaption></figure>");
  }
  return Markup(html, "</div>");
}

// Empty if neither side has anything to draw.
Markup BeforeAndAfter(const std::array<Illustration, 2>& sides) {
  Markup html;
  for (const size_t side : {0U, 1U}) {
    if (sides[side].junction || sides[side].picture != nullptr)
      html.Add(FigureOf(sides[side], side == 0 ? "Before" : "After"));
  }
  return html.size() == 0 ? html : Markup("<div class=\"finding pair\">", html, "</div>");
}

std::string PageOf(const Difference& difference) {
  const std::vector<std::string_view> names =
      DistinctEnds({difference.old_name, difference.new_name});
  Markup html("<h1>Changes in KIWI route guidance</h1><div class=\"verdict ",
              difference.same() ? "pass" : "fail", "\"><b>",
              difference.same() ? "SAME" : "DIFFERENT", "</b><p>From ", names[0], " to ", names[1],
              "</p></div>\n<dl><dt>Parcels</dt><dd>", CountsOf(difference.counts[0]),
              "</dd><dt>Junctions</dt><dd>", CountsOf(difference.counts[1]),
              "</dd><dt>Images</dt><dd>", CountsOf(difference.counts[2]), "</dd></dl>\n");
  for (const std::string& note : NotesOn(difference))
    html.Add("<p class=\"soft\">", note, "</p>\n");
  if (difference.size() > 0)
    html.Add("<h2>Changes</h2><p class=\"soft\">", kPlaceNote, "</p><dl class=\"changes\">");
  uint64_t rows = 0;
  uint64_t not_drawn = 0;
  size_t drawn_bytes = 0;
  const auto add_row = [&](const Change& change, uint64_t number) {
    const auto sides = difference.drawings.find(number);
    const Markup figures = sides != difference.drawings.end() && drawn_bytes < kMostDrawnBytes
                               ? BeforeAndAfter(sides->second)
                               : Markup();
    drawn_bytes += figures.size();
    not_drawn += change.what != Change::What::kParcel && figures.size() == 0 ? 1U : 0U;
    html.Add("<dt>", WhatOf(change), " ", HowOf(change), "</dt><dd>", change.message,
             "<br><code class=\"soft\">",
             difference.releases.size() > 1 ? ReleaseOf(difference, change) + ", " : "",
             change.path, change.position ? Cat(" at ", PositionText(*change.position)) : "",
             "</code>", figures, "</dd>\n");
    ++rows;
  };
  // What is lost or changed matters more than what is new.
  for (const bool additions : {false, true}) {
    uint64_t number = 0;
    difference.ForEach([&](const Change& change) {
      if ((change.how == Change::How::kAdded) == additions && rows < kMostRows)
        add_row(change, number);
      ++number;
      return rows < kMostRows;
    });
  }
  if (rows > 0) html.Add("</dl>");
  if (not_drawn > 0)
    html.Add("<p>", Counted(not_drawn, "change"),
             " not drawn: the number of drawings is limited, and a junction needs its roads.</p>");
  if (rows < difference.size())
    html.Add("<p>", Counted(difference.size() - rows, "more change"),
             " left out; text and JSON list all.</p>");
  return Page(Markup("Changes in KIWI route guidance"), html);
}

}  // namespace

void WriteDifference(DifferenceFormat format, const Difference& difference, TextSink& out) {
  switch (format) {
    case DifferenceFormat::kText: return WriteLines(difference, out);
    case DifferenceFormat::kJson: return WriteObject(difference, out);
    case DifferenceFormat::kHtml: return out.Add(PageOf(difference));
  }
}

}  // namespace kiwicheck
