#include "reports/listing_report.h"

#include <cmath>
#include <memory>
#include <string>
#include <utility>
#include <vector>

#include "reports/json.h"
#include "reports/wording.h"
#include "rules/support/formatted.h"
#include "rules/support/text.h"

namespace kiwicheck {

namespace {

Json PartJson(const ShownPart& part) {
  Json fields = Json::array();
  for (const ShownField& field : part.fields) {
    Json json = {{"name", field.name}, {"value", field.text.value}};
    if (field.number) json["number"] = *field.number;
    if (!field.text.meaning.empty()) json["meaning"] = field.text.meaning;
    if (field.offset) json["offset"] = *field.offset;
    if (!field.bits.empty()) json["bits"] = field.bits;
    if (field.selected) json["selected"] = true;
    fields.push_back(std::move(json));
  }
  return {
      {"path", part.path},           {"what", part.what},           {"file", Printable(part.file)},
      {"offset", part.bytes.offset}, {"length", part.bytes.length}, {"fields", std::move(fields)}};
}

}  // namespace

std::string ListingText(const Listing& listing) {
  std::string text;
  for (const ShownPart& part : listing.parts) {
    Append(text, part.path, ": ", part.what, ", ", Counted(part.bytes.length, "byte"), " at ",
           Hex(part.bytes.offset), " of ", Printable(part.file), "\n");
    for (const ShownField& field : part.fields) {
      const std::string line =
          Formatted("%s %8s %-6s %-34s %-10s %s", field.selected ? ">" : " ",
                    field.offset ? Formatted("0%07x", *field.offset) : "", field.bits, field.name,
                    field.text.value, field.text.meaning);
      Append(text, line.substr(0, line.find_last_not_of(' ') + 1), "\n");
    }
  }
  for (const Finding& finding : listing.findings) {
    Append(text, "\n", finding.rule->code, " ", finding.rule->name, " at ",
           Hex(finding.location.offset), ", ", finding.path.Text(), ":\n  ", finding.Text(), "\n");
  }
  if (listing.left_out > 0)
    Append(text, Counted(listing.left_out, "more part"),
           " left out; give a longer --path, or --format json for all. For a whole release, "
           "`kiwicheck export` writes a GeoPackage\n");
  return text;
}

std::string NearbyText(const std::vector<Nearby>& found) {
  std::string text;
  for (const Nearby& nearby : found)
    Append(text, text.empty() ? "" : "\n",
           "== ", Grouped(static_cast<uint64_t>(std::llround(nearby.metres))), " m away, at ",
           PositionText(nearby.position), ", in ", Printable(nearby.file), "\n",
           ListingText(nearby.listing));
  return text;
}

ListingJson::ListingJson(TextSink& out, const std::shared_ptr<Scratch>& scratch,
                         const std::vector<Nearby>& near)
    : document_(out), findings_(scratch) {
  Json head = {{"schema", 1}, {"tool", ToolJson()}};
  for (const Nearby& one : near)
    head["near"].push_back({{"metres", std::llround(one.metres)},
                            {"position", PositionJson(one.position)},
                            {"file", Printable(one.file)},
                            {"path", one.path}});
  document_.AddMembers(head);
  parts_.reset(new JsonScope(document_.Array("parts")));  // A scope cannot be moved.
  for (const Nearby& one : near) Add(one.listing);
}

void ListingJson::Add(const Listing& piece) {
  for (const ShownPart& part : piece.parts) parts_->Add(PartJson(part));
  for (const Finding& finding : piece.findings) {
    Json json = {{"rule", finding.rule->code},        {"name", finding.rule->name},
                 {"offset", finding.location.offset}, {"length", finding.location.length},
                 {"path", finding.path.Text()},       {"message", finding.Text()}};
    if (finding.position) json["position"] = PositionJson(*finding.position);
    findings_.Append(json.dump());
  }
}

void ListingJson::Finish() {
  parts_.reset();
  JsonScope findings = document_.Array("findings");
  for (SpillList::Mark mark = 0; mark < findings_.end();) findings.AddDumped(findings_.Read(mark));
}

}  // namespace kiwicheck
