// Files that end just short of what one count or size claims. Every size around it is mended, so a
// decoder that trusts that one claim reads past the end of the file.
#include <functional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/faults/fault_tables.h"
#include "corpus/suite/case.h"

namespace kiwicorpus {

namespace {

// A size in words, and the field at which what it measures starts.
struct Size {
  Name field;
  Name from = field;
};

struct Cut {
  const char* claim;
  Kind kind;
  const char* code;
  Edit edit;
  std::vector<Size> mended = {};
  // Without it, the file loses its last word.
  std::function<uint64_t(const Poker&)> end = nullptr;
};

std::function<uint64_t(const Poker&)> At(Name field, uint64_t bytes) {
  return [field, bytes](const Poker& p) { return p.Find(field).at + bytes; };
}

// One record, which ends with the connected nodes of one guidance point.
void OneName(const Editor& e) {
  e.parcel.records = {{e.parcel.records[0].node, {e.parcel.records[0].names[1]}}};
}
void OneTable(const Editor& e) {
  e.parcel.records = {{e.parcel.records[0].node}};
  e.parcel.records[0].tables[1] = {4, 4};
}
void OnlySets(const Editor& e) { e.parcel.pattern = {.sets = {{0xFF, 0xFF}}}; }
void NoImages(const Editor& e) { e.parcel.pattern.images.clear(); }
void OnlyJunction(const Editor& e) { e.parcel.pattern.images = {e.junction()}; }
void OnlyShapes(const Editor& e) {
  OnlyJunction(e);
  e.junction().route.reset();
}
void OnlySignpost(const Editor& e) {
  e.parcel.pattern.images = {e.signpost()};
  e.parcel.pattern.images[0].short_runs = false;
}

std::vector<Cut> FrameCuts() {
  const Size record = {"record.size"};
  const Size sets = {Nth(0, "part.size"), "sets.count"};
  const Size tables = {Nth(1, "part.size"), "tables.count"};
  const Size table = {Last("tables.size"), Last("colors.clear")};
  const Size images = {Nth(2, "part.size"), "images.count"};
  const Size image = {Last("images.size"), Last("image.type")};
  const Size vector = {Last("vector.size")};
  return {
      {"frame-header", kParcel, "RGF001", nullptr, {}, At("frame.size", 19)},
      {"frame-header-size", kParcel, "RGF002", nullptr, {}, At(Last("subframe.size"), 0)},
      {"subframe-size", kParcel, "RGF003",
       [](const Editor& e) { e.parcel.records[0].extended_offset.reset(); }},
      {"record-size", kGuidance, "GUI001", OneName},
      {"record-flags", kGuidance, "GUI002", OneName, {record}, At("table.count", 0)},
      {"table-offset", kGuidance, "GUI006", OneName, {record}, At("toward.head", 0)},
      {"table-count", kGuidance, "GUI010", OneTable, {record}},
      {"toward-name-count", kGuidance, "TWD001", OneName, {record}, At("toward.distance", 0)},
      {"guidance-point-count", kGuidance, "TWD001", OneName, {record}, At("point.string", 0)},
      {"connected-node-count", kGuidance, "TWD001", OneName, {record}},
      {"pattern-header-size", kPattern, "PAT001", nullptr, {}, At(Last("part.size"), 0)},
      {"pattern-subframe-size", kPattern, "PAT004", nullptr},
      {"palette-set-count", kPattern, "PAL002", OnlySets, {sets}},
      {"color-table-count", kPattern, "PAL004", NoImages, {tables}, At(Last("tables.size"), 0)},
      {"color-table-size", kPattern, "PAL005", NoImages, {tables}},
      {"color-count", kPattern, "PAL007", NoImages, {tables, table}},
      {"image-count", kPattern, "IMG001", OnlyJunction, {images}, At("images.size", 0)},
      {"image-size", kPattern, "IMG002", nullptr, {images}},
      {"image-header", kPattern, "IMG004", OnlyJunction, {images, image}, At("image.route", 2)},
      {"image-dots", kPattern, "IMG011", OnlySignpost, {images, image}},
      {"pattern-record-size", kPattern, "VEC001", OnlyShapes, {images, image}},
      {"shape-count",
       kPattern,
       "VEC006",
       OnlyShapes,
       {images, image, vector},
       At(Last("shape.y"), 0)},
      {"shape-point-count", kPattern, "VEC006", OnlyShapes, {images, image, vector}},
      {"route-header", kPattern, "RTE001", OnlyJunction, {images, image}, At("route.head", 4)},
      {"route-point-count", kPattern, "RTE002", OnlyJunction, {images, image}},
      {"volume-header", kRelease, "REL001", nullptr, {}, At("volume", 4095)},
  };
}

Case CaseOf(std::string_view claim, Kind kind, const char* code, const Edit& edit,
            const std::function<void(const Poker&)>& poke) {
  Case one = {"short/" + std::string(claim),
              "The file ends just short of this claim: " + std::string(claim) + ".", kind,
              SectionOfRule(code)};
  // How large an opaque table's records are is not public, so a decoder may not see that one is
  // cut.
  one.must = claim == "table-count" ? Must::kSurvive : Must::kReject;
  const Fault fault = {"", kind, "", poke, edit};
  Write(one.store, SmallRecipe(kind), {{&fault, false}});
  one.totals[code] = 1;
  return one;
}

void Apply(const Cut& cut, const Poker& p) {
  const uint64_t end = cut.end ? cut.end(p) : p.store.Size(0) - 2;
  for (const Size& size : cut.mended) p.Set(size.field, (end - p.Find(size.from).at) / 2);
  p.store.Resize(0, end);
}

// Copies what the extent holds to the end of the release, all but its last byte.
void MoveToTheEnd(const std::string& extent, const Poker& p) {
  const std::string address = extent + ".address";
  const std::string sectors = extent + ".sectors";
  const uint64_t old = p.Get(address.c_str());
  const uint64_t from = (old >> 8) * p.recipe.sector + (old & 0x3F) * p.recipe.logical_sector;
  Bytes bytes(p.Get(sectors.c_str()) * p.recipe.logical_sector - 1);
  for (size_t i = 0; i < bytes.size(); ++i) bytes[i] = p.store.Byte(0, from + i);
  p.Set(address.c_str(), AddressOf(p.recipe, p.store.Size(0)));
  p.store.Write(0, p.store.Size(0), bytes);
}

}  // namespace

std::vector<Case> ShortCases() {
  std::vector<Case> cases;
  for (const Cut& cut : FrameCuts())
    cases.push_back(
        CaseOf(cut.claim, cut.kind, cut.code, cut.edit, [&cut](const Poker& p) { Apply(cut, p); }));
  const std::pair<const char*, const char*> extents[] = {{"management-size", "management"},
                                                         {"block-size", "block"},
                                                         {"map-frame-size", "map_slot"},
                                                         {"guidance-frame-size", "guide_slot"}};
  for (const auto& extent : extents)
    cases.push_back(CaseOf(extent.first, kRelease, "REL006", nullptr,
                           [&extent](const Poker& p) { MoveToTheEnd(extent.second, p); }));
  return cases;
}

}  // namespace kiwicorpus
