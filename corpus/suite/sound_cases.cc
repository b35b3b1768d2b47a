// Files without a finding, which together use every legal form that the writer knows.
#include <string>
#include <utility>
#include <vector>

#include "corpus/faults/fault_tables.h"
#include "corpus/suite/case.h"
#include "corpus/suite/plan.h"
#include "corpus/writer/embedded.h"

namespace kiwicorpus {

namespace {

// Both examples of 8.4.1.4 have a main road 0 that goes north through N5 and N7. Road 1 leaves it
// at N7, and road 2 at N5. The places are ours, since the figures have no coordinates.
void SetExample(Parcel& parcel, std::vector<Step> before_n5,
                const std::vector<GuidancePoint>& points) {
  constexpr Step kN5 = {2000, 2000};
  constexpr Step kN7 = {2000, 2600};
  before_n5.insert(before_n5.end(), {kN5, kN7, {2000, 3400}});
  parcel.roads = {};
  for (const LinkString& link :
       {RoadThrough(before_n5), RoadThrough({kN7, {2900, 3300}}), RoadThrough({kN5, {3100, 2200}})})
    parcel.roads.Add(link);
  parcel.records = {{{0, 0, 1}, {{points}}}};
}

void SignAtTheJunction(const Editor& e) {
  const ConnectedNode n7 = {{0, 0, 2}};
  SetExample(e.parcel, {{2000, 900}},
             {{"NORTH", {n7}},
              {"HARBOUR", {n7}},
              {"EAST", {n7, {{0, 1, 0}}}},
              {.name = "AIRPORT", .nodes = {}, .link_string = 1}});
}

void SignBeforeTheJunctions(const Editor& e) {
  const ConnectedNode n2 = {{0, 0, 2}};
  const ConnectedNode n5 = {{0, 0, 3}};
  const ConnectedNode n7 = {{0, 0, 4}};
  SetExample(e.parcel, {{2000, 200}, {2000, 900}, {2000, 1400}},
             {{"NORTH", {n2, n5, n7}},
              {"HARBOUR", {n2, n5, n7}},
              {"EAST", {n2, n5, {n7.node, 0}, {{0, 1, 0}}}},
              {"AIRPORT", {n2, n5, {{0, 2, 0}}}}});
}

void EveryTable(const Editor& e) {
  for (const size_t table : {0U, 1U, 3U, 4U, 5U, 6U, 7U})
    e.parcel.records[0].tables.at(table) = {1, 4};
}

void EveryValue(const Editor& e) {
  std::vector<TowardName>& names = e.parcel.records[0].names;
  for (uint32_t value = 0; value < 4; ++value) {
    TowardName name = names[0];
    name.direction = name.unit = name.points[0].type = value;
    if (value == GuidancePoint::kRouteInformation) name.points[0].name = name.points[1].name;
    // A driver who comes backward goes on backward.
    for (GuidancePoint& point : name.points) {
      if (value == 2) point = {point.name, {}, point.type, 0, value};
    }
    names.push_back(std::move(name));
  }
}

void EveryPicture(const Editor& e) {
  for (const ImageType type :
       {ImageType::kBmp, ImageType::kTiff, ImageType::kEpsf, ImageType::kJpeg})
    e.parcel.pattern.images.push_back(EmbeddedImage(type, 3, 2));
  for (const ImageType type : {ImageType::kBmp, ImageType::kTiff})
    e.parcel.pattern.images.push_back(EmbeddedImage(type, 2, 3, true));
  e.parcel.pattern.images.push_back(e.signpost());
  e.parcel.pattern.images.back().short_runs = !e.signpost().short_runs;
}

void FourByteSets(const Editor& e) {
  Pattern& pattern = e.parcel.pattern;
  pattern.tables = {pattern.tables[0], pattern.tables[1], pattern.tables[0], pattern.tables[1]};
  pattern.tables[2].colors[0] = 0x2060C0;
  pattern.tables[3].colors[0] = 0x102040;
  pattern.stopped_sets = {{Pattern::kHeadTable + 2, Pattern::kHeadTable + 3}};
}

struct Form {
  const char* name;
  const char* about;
  Kind kind;  // The smallest that shows it.
  Section section;
  Edit edit;
};

std::vector<Form> FrameForms() {
  return {
      {"example-1", "The first example of 8.4.1.4: a signboard beside the intersection.", kGuidance,
       Section::kTowardNames, SignAtTheJunction},
      {"example-2", "The second example of 8.4.1.4: several intersections after the signboard.",
       kGuidance, Section::kTowardNames, SignBeforeTheJunctions},
      {"every-table",
       "A record with all eight tables. Seven hold filler, since their layout is not public.",
       kGuidance, Section::kBasicData, EveryTable},
      {"every-value",
       "Each direction and distance unit of a toward name, and each type of guidance point.",
       kGuidance, Section::kTowardNames, EveryValue},
      {"every-picture", "Vector and CLUT images, both run sizes, GIF, BMP, TIFF, EPSF and JPEG.",
       kPattern, Section::kImages, EveryPicture},
      {"four-byte-sets",
       "Palette sets with tables for driving and for standing, by day and by night.", kPattern,
       Section::kColors, FourByteSets},
      {"empty-entries", "Both directories of the pattern frame end with empty entries.", kPattern,
       Section::kPattern, [](const Editor& e) { e.parcel.pattern.empty_entries = 2; }},
      {"header-only", "A pattern frame that has only its size.", kPattern, Section::kPattern,
       [](const Editor& e) { e.parcel.pattern = {.header_only = true}; }},
      {"no-pattern-frame", "Only two basic frames.", kParcel, Section::kFrame,
       [](const Editor& e) { e.recipe.form.basic = e.recipe.kind == kRelease ? 2 : 4; }},
      {"more-subframes", "Five basic frames and two extended ones.", kRelease, Section::kFrame,
       [](const Editor& e) { e.recipe.form = {5, 2}; }},
  };
}

struct Layout {
  const char* name;
  const char* about;
  void (*change)(Recipe&);
};

constexpr Layout kLayouts[] = {
    {"plain", "Sixteen parcels, with exits across their borders.", [](Recipe&) {}},
    {"full-size", "Signposts and junction pictures of their usual size.",
     [](Recipe& r) { r.content = Content::kSample; }},
    {"list-type-1", "Parcel list type 1.", [](Recipe& r) { r.list_type = 1; }},
    {"list-type-2", "Parcel list type 2.", [](Recipe& r) { r.list_type = 2; }},
    {"list-type-100", "Parcel list type 100.", [](Recipe& r) { r.list_type = 100; }},
    {"sector-64", "Logical sectors of 64 bytes.", [](Recipe& r) { r.logical_sector = 64; }},
    {"sector-128", "Logical sectors of 128 bytes.", [](Recipe& r) { r.logical_sector = 128; }},
    {"sector-256", "Logical and physical sectors of 256 bytes.",
     [](Recipe& r) { r.logical_sector = r.sector = 256; }},
    {"two-files", "ALLDATA.KWI names PARCEL.KWI.", [](Recipe& r) { r.split = true; }},
    {"block-names", "Each block names its file.", [](Recipe& r) { r.block_names = true; }},
    {"pointers-from-management", "Pointers count from the management data.",
     [](Recipe& r) { r.divided = r.pointers_from_management = true; }},
    {"sparse", "Slots without a map frame, and map frames without guidance.",
     [](Recipe& r) { r.slots_per_map = r.maps_per_guidance = 2; }},
    {"integrated", "Parcels that take several slots.", [](Recipe& r) { r.integrated = true; }},
    {"divided-2x1", "Parcels in 2 x 1 parts.", [](Recipe& r) { r.divide_every = 3; }},
    {"divided-2x2", "Parcels in 2 x 2 parts.",
     [](Recipe& r) { r.divide_every = 3, r.division = 1; }},
    {"divided-4x4", "Parcels in 4 x 4 parts.",
     [](Recipe& r) { r.divide_every = 3, r.division = 2; }},
    {"divided-own-scale", "Parts whose roads have a scale of their own.",
     [](Recipe& r) { r.divided = r.own_scale = true; }},
    {"class-codes", "Nodes give their display class as a code.",
     [](Recipe& r) { r.form.readings.classes_as_codes = true; }},
    {"across-180", "An area in the south that crosses 180 degrees.",
     [](Recipe& r) { r.area = {-16, -18, 179, -179}; }},
};

}  // namespace

std::vector<Case> SoundCases() {
  std::vector<Case> cases;
  for (const Form& form : FrameForms()) {
    const Fault change = {"", form.kind, "", nullptr, form.edit};
    for (const Kind kind : {kGuidance, kPattern, kParcel, kRelease}) {
      if (!change.FitsIn(kind)) continue;
      Case& one = cases.emplace_back(
          Case{std::string("sound/") + form.name, form.about, kind, form.section});
      const Written written = Write(one.store, SmallRecipe(kind), {{&change, false}}).written;
      one.decoded = written.counts;
      one.MustDecode(written.AllMarks());
    }
  }
  for (const Layout& layout : kLayouts) {
    Recipe recipe;
    recipe.content = Content::kTiny;
    recipe.parcels = 16;
    recipe.marks_all = true;
    layout.change(recipe);
    Case& one = cases.emplace_back(Case{std::string("sound/") + layout.name, layout.about});
    const Written written = Write(one.store, recipe).written;
    one.decoded = written.counts;
    one.MustDecode(written.AllMarks());
  }
  return cases;
}

}  // namespace kiwicorpus
