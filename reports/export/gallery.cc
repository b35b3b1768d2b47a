#include "reports/export/gallery.h"

#include <algorithm>
#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/export/signboards.h"
#include "reports/html/page.h"
#include "reports/wording.h"
#include "rules/catalogue/version.h"
#include "rules/support/formatted.h"
#include "rules/support/status.h"

namespace kiwicheck {

struct Gallery::Entry {
  template <typename Archive>
  void Fields(Archive& archive) {
    archive(page, parcel, about, anchor, name, file, night_file, route_file, findings);
    signs.Fields(archive);
  }

  uint64_t page = 0;
  std::string parcel = {};
  std::string about = {};
  uint64_t anchor = 0;
  Markup signs = Markup();  // With the IDs of its pictures that an earlier parcel shows.
  std::string name = {};
  std::string file = {};
  std::string night_file = {};
  std::string route_file = {};
  std::string findings = {};
};

namespace {

// A picture counts as 10, and the text of a sign as 1.
constexpr uint64_t kPictureLoad = 10;
constexpr uint64_t kPageLoad = 3000;

void Merge(std::string& codes, std::string_view more) {
  for (const std::string_view code : Split(more, ' ')) AddCode(codes, code);
}

Markup Navigation(uint64_t page, uint64_t pages) {
  return Markup("<nav><a href=\"../index.html\">All pages</a>",
                page > 0 ? Markup("<a href=\"", page, ".html\">Previous</a>") : Markup(),
                page + 1 < pages ? Markup("<a href=\"", page + 2, ".html\">Next</a>") : Markup(),
                "</nav>");
}

}  // namespace

std::string FileOf(const ExportedImage& image, bool at_night) {
  return image.name.empty()
             ? ""
             : Cat("pictures/", image.name, at_night ? "-night." : ".", image.extension);
}

std::string RouteFileOf(const ExportedImage& image) {
  return Cat("pictures/", image.name, "-route.svg");
}

void Gallery::AddEntry(const ExportedFrame& frame, Entry entry, uint64_t load) {
  entry.parcel = frame.parcel.empty() ? "frame" : frame.parcel;
  // A parcel stays on one page, unless it has a great many pictures.
  if (pages_.empty() || pages_.back().release != frame.release ||
      pages_.back().load >= (entry.name.empty() ? 1 : 4) * kPageLoad)
    pages_.push_back({frame.release, entry.parcel, ""});
  pages_.back().last_parcel = entry.parcel;
  pages_.back().load += load;
  entry.page = pages_.size() - 1;
  if (frame.bounds && entry.name.empty()) {
    const Bounds& own = *frame.bounds;
    const Bounds all = pages_.back().bounds.value_or(own);
    pages_.back().bounds = {std::min(all.south, own.south), std::min(all.west, own.west),
                            std::max(all.north, own.north), std::max(all.east, own.east)};
    mapped_[frame.release].push_back({own, frame.level, pages_.size(), entry.anchor});
  }
  Packer packer;
  entry.Fields(packer);
  entries_.Append(packer.bytes());
}

void Gallery::Add(const ExportedFrame& frame) {
  if (frame.signposts.empty() && frame.images.empty()) return;
  std::vector<const ExportedImage*> shown;
  Markup repeated;
  for (const ExportedImage& image : frame.images) {
    if (image.name.empty() || ++pictures_[image.name].count == 1) {
      shown.push_back(&image);
    } else {
      repeated.Add(" <a href=\"../", FileOf(image), "\">", image.id, "</a>");
    }
    if (!image.name.empty()) Merge(pictures_[image.name].findings, image.findings);
  }
  Entry head;
  head.about = Cat(frame.centre ? PositionText(*frame.centre) + ". " : "",
                   Counted(frame.signposts.size(), "guidance point"), ", ",
                   Counted(frame.images.size(), "image"), ".");
  head.anchor = ++headings_;
  head.signs =
      Markup(JunctionsOf(frame),
             repeated.size() == 0
                 ? Markup()
                 : Markup("<p>Image IDs whose picture is shown earlier:", repeated, "</p>"));
  AddEntry(frame, std::move(head), kPictureLoad + frame.signposts.size());
  for (const ExportedImage* image : shown) {
    AddEntry(frame,
             {.about = Cat("ID ", image->id,
                           image->type.empty()
                               ? ""
                               : Cat(", ", image->type, ", ", image->width, " x ", image->height)),
              .name = image->name.empty() ? "-" : image->name,
              .file = FileOf(*image),
              .night_file = image->has_night ? FileOf(*image, true) : "",
              .route_file = image->has_route_file ? RouteFileOf(*image) : "",
              .findings = image->findings},
             kPictureLoad);
  }
}

Markup Gallery::CardOf(const Entry& entry) const {
  const auto uses = pictures_.find(entry.name);
  const bool browsers_show_it = !entry.file.ends_with(".tif") && !entry.file.ends_with(".eps") &&
                                !entry.file.ends_with(".rib");
  Markup html("<figure>");
  if (entry.file.empty()) html.Add("<p>A fault leaves nothing to show.</p>");
  for (const std::string& file : {entry.file, entry.night_file, entry.route_file}) {
    if (file.empty()) continue;
    html.Add("<a href=\"../", file, "\">",
             browsers_show_it
                 ? Markup("<img loading=\"lazy\" alt=\"", entry.about, "\" src=\"../", file, "\">")
                 : Markup("<p>Open this file in another viewer.</p>"),
             "</a>");
  }
  const uint64_t count = uses == pictures_.end() ? 1 : uses->second.count;
  return Markup(html, "<figcaption>", entry.about,
                entry.night_file.empty() ? "" : "; day and night",
                count > 1 ? Markup("; <b>used ", Grouped(count), " times</b>") : Markup(),
                entry.route_file.empty() ? "" : "; with its route",
                FindingTags(uses == pictures_.end() ? entry.findings : uses->second.findings),
                "</figcaption></figure>\n");
}

Markup Gallery::IndexOf(const std::vector<ExportedRelease>& releases,
                        const std::vector<std::string>& remarks) const {
  Markup html(
      "<h1>", kGalleryTitle, "</h1><p class=\"soft\">Exported by kiwicheck ", kVersion,
      ". This is what the data says, and no verdict: <code>kiwicheck check</code> gives "
      "that.</p><p>"
      "<a href=\"signposts.geojson\">signposts.geojson</a> has every guidance point, for a GIS. "
      "<a href=\"pictures.csv\">pictures.csv</a> has every image. The pages show each of the ",
      Counted(pictures_.size(), "distinct picture"),
      " once, in the first parcel that has it. The texts of signs are a guess, unless the policy "
      "declares their layout. "
      "The colors of vector shapes are our own; each pattern record has a panel, and a violet "
      "cross is the reference point. <a href=\"guidance.gpkg\">guidance.gpkg</a> has all as "
      "tables. ",
      kDatumStatement, "</p>");
  for (const std::string& remark : remarks) html.Add("<p class=\"hint\">", remark, "</p>");
  size_t page = 0;
  for (size_t i = 0; i < releases.size(); ++i) {
    const Tally& tally = releases[i].tally;
    html.Add(
        "<h2>", releases[i].name, " <span class=\"soft\">", releases[i].title, "</span></h2><p>",
        DecodedSummary(tally), "; ", Counted(tally.Findings(), "finding"), ".</p>",
        mapped_.contains(static_cast<uint32_t>(i)) ? IndexMaps(mapped_.at(static_cast<uint32_t>(i)))
                                                   : Markup(),
        "<ol class=\"pages\" start=\"", page + 1, "\">");
    for (; page < pages_.size() && pages_[page].release == i; ++page) {
      const PageLink& link = pages_[page];
      html.Add("<li><a href=\"pages/", page + 1, ".html\">", link.first_parcel,
               link.last_parcel == link.first_parcel ? "" : Cat(" to ", link.last_parcel), "</a>",
               link.bounds ? Formatted(" (%.3f to %.3f, %.3f to %.3f)", link.bounds->south,
                                       link.bounds->north, link.bounds->west, link.bounds->east)
                           : "",
               "\n");
    }
    html.Add("</ol><details><summary>What could not be decoded or followed</summary><ul>");
    for (const NotChecked& item : NotCheckedOf(tally))
      html.Add("<li>", item.what, ": ", Grouped(item.count), " (", item.why, ")");
    html.Add("<li>", kScopeStatement, "</ul></details>\n");
  }
  return html;
}

absl::Status Gallery::Write(const std::vector<ExportedRelease>& releases,
                            const std::vector<std::string>& remarks, const WriteFile& write) const {
  SpillList::Mark mark = 0;
  Entry entry;
  const auto next = [&] {
    entry = {.page = pages_.size()};
    if (mark >= entries_.end()) return;
    Unpacker unpacker(entries_.Read(mark));
    entry.Fields(unpacker);
  };
  next();
  for (uint64_t page = 0; page < pages_.size(); ++page) {
    const Markup title(releases[pages_[page].release].name, ", page ", page + 1, " of ",
                       pages_.size());
    Markup html("<h1>", title, "</h1>", Navigation(page, pages_.size()),
                "<p class=\"soft\">Without a declared layout, the texts of signs are a guess. A "
                "red tag gives the rules that "
                "have findings there. Junctions are listed from north to south. An arrow shows the "
                "first road of the exit, as the driver sees it.</p>");
    for (bool first = true; entry.page == page; next(), first = false) {
      const bool is_head = entry.name.empty();
      if (is_head || first)
        html.Add(first ? Markup() : Markup("</div>"),
                 is_head ? Markup("<h3 id=\"p", entry.anchor, "\">") : Markup("<h3>"), entry.parcel,
                 "</h3><p class=\"soft\">", is_head ? entry.about : "Continued.", "</p>",
                 entry.signs, "<div class=\"cards\">");
      if (!is_head) html.Add(CardOf(entry));
    }
    html.Add("</div>", Navigation(page, pages_.size()));
    KIWI_RETURN_IF_ERROR(write(Cat("pages/", page + 1, ".html"), Page(title, html, true)));
  }
  return write("index.html", Page(Markup(kGalleryTitle), IndexOf(releases, remarks), true));
}

}  // namespace kiwicheck
