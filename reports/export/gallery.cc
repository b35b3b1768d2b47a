#include "reports/export/gallery.h"

#include <map>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "reports/html/page.h"
#include "reports/wording.h"
#include "rules/catalogue/version.h"
#include "rules/support/status.h"

namespace kiwicheck {

struct Gallery::Entry {
  template <typename Archive>
  void Fields(Archive& archive) {
    archive(page, parcel, about, signs, name, file, night_file, findings);
  }

  uint64_t page = 0;
  std::string parcel = {};
  std::string about = {};
  std::string signs =
      {};  // A line for each distinct text: its count, a tab, its findings, a tab, the text.
  std::string name = {};
  std::string file = {};
  std::string night_file = {};
  std::string findings = {};
};

namespace {

// A picture counts as 10, and the text of a sign as 1.
constexpr uint64_t kPictureLoad = 10;
constexpr uint64_t kPageLoad = 3000;

void Merge(std::string& codes, std::string_view more) {
  for (const std::string_view code : Split(more, ' ')) AddCode(codes, code);
}

Markup Tags(std::string_view codes) {
  return codes.empty() ? Markup() : Markup(" <span class=\"tag error\">", codes, "</span>");
}

Markup SignsOf(std::string_view lines) {
  Markup html;
  for (const std::string_view line : Split(lines, '\n')) {
    const std::vector<std::string_view> parts = Split(line, '\t');
    if (parts.size() < 3) continue;
    html.Add(
        "<li>", parts[2],
        parts[0] == "1" ? Markup() : Markup(" <span class=\"soft\">&times;", parts[0], "</span>"),
        Tags(parts[1]));
  }
  return html.size() == 0 ? html : Markup("<ul class=\"signs\">", html, "</ul>");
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

void Gallery::AddEntry(const ExportedFrame& frame, Entry entry, uint64_t load) {
  entry.parcel = frame.parcel.empty() ? "frame" : frame.parcel;
  if (pages_.empty() || pages_.back().release != frame.release || pages_.back().load >= kPageLoad)
    pages_.push_back({frame.release, entry.parcel, ""});
  pages_.back().last_parcel = entry.parcel;
  pages_.back().load += load;
  entry.page = pages_.size() - 1;
  Packer packer;
  entry.Fields(packer);
  entries_.Append(packer.bytes());
}

void Gallery::Add(const ExportedFrame& frame) {
  if (frame.signposts.empty() && frame.images.empty()) return;
  std::map<std::string_view, Uses> texts;
  for (const ExportedSignpost& sign : frame.signposts) {
    Uses& uses = texts[sign.text.empty() ? std::string_view("(no readable text)") : sign.text];
    ++uses.count;
    Merge(uses.findings, sign.findings);
  }
  std::vector<const ExportedImage*> shown;
  for (const ExportedImage& image : frame.images) {
    if (image.name.empty() || ++pictures_[image.name].count == 1) shown.push_back(&image);
    if (!image.name.empty()) Merge(pictures_[image.name].findings, image.findings);
  }
  Entry head;
  head.about = Cat(frame.centre ? PositionText(*frame.centre) + ". " : "",
                   Counted(frame.signposts.size(), "guidance point"), ", ",
                   Counted(frame.images.size(), "image"),
                   shown.size() < frame.images.size()
                       ? Cat(" (", frame.images.size() - shown.size(), " shown earlier)")
                       : "",
                   ".");
  for (const auto& [text, uses] : texts)
    Append(head.signs, uses.count, "\t", uses.findings, "\t", text, "\n");
  AddEntry(frame, std::move(head), kPictureLoad + texts.size());
  for (const ExportedImage* image : shown) {
    AddEntry(frame,
             {.about = Cat("ID ", image->id,
                           image->type.empty()
                               ? ""
                               : Cat(", ", image->type, ", ", image->width, " x ", image->height)),
              .name = image->name.empty() ? "-" : image->name,
              .file = FileOf(*image),
              .night_file = image->has_night ? FileOf(*image, true) : "",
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
  for (const std::string& file : {entry.file, entry.night_file}) {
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
                Tags(uses == pictures_.end() ? entry.findings : uses->second.findings),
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
      "The colors of vector shapes are our own.</p>");
  for (const std::string& remark : remarks) html.Add("<p class=\"hint\">", remark, "</p>");
  size_t page = 0;
  for (size_t i = 0; i < releases.size(); ++i) {
    const Tally& tally = releases[i].tally;
    html.Add("<h2>", releases[i].name, " <span class=\"soft\">", releases[i].title,
             "</span></h2><p>", DecodedSummary(tally), "; ", Counted(tally.Findings(), "finding"),
             ".</p><ol class=\"pages\" start=\"", page + 1, "\">");
    for (; page < pages_.size() && pages_[page].release == i; ++page) {
      const PageLink& link = pages_[page];
      html.Add("<li><a href=\"pages/", page + 1, ".html\">", link.first_parcel,
               link.last_parcel == link.first_parcel ? "" : Cat(" to ", link.last_parcel),
               "</a>\n");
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
                "have findings there.</p>");
    for (bool first = true; entry.page == page; next(), first = false) {
      const bool is_head = entry.name.empty();
      if (is_head || first)
        html.Add(first ? Markup() : Markup("</div>"), "<h3>", entry.parcel,
                 "</h3><p class=\"soft\">", is_head ? entry.about : "Continued.", "</p>",
                 SignsOf(entry.signs), "<div class=\"cards\">");
      if (!is_head) html.Add(CardOf(entry));
    }
    html.Add("</div>", Navigation(page, pages_.size()));
    KIWI_RETURN_IF_ERROR(write(Cat("pages/", page + 1, ".html"), Page(title, html, true)));
  }
  return write("index.html", Page(Markup(kGalleryTitle), IndexOf(releases, remarks), true));
}

}  // namespace kiwicheck
