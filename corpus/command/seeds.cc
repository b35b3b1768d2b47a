#include "corpus/command/seeds.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/faults/planting.h"
#include "corpus/suite/ladders.h"
#include "corpus/writer/containers.h"
#include "corpus/writer/embedded.h"
#include "corpus/writer/generator.h"
#include "corpus/writer/pattern_writer.h"

namespace kiwicorpus {

namespace {

Bytes BytesOf(const Recipe& recipe, const std::vector<Planting>& plantings = {}) {
  MemoryStore store;
  Write(store, recipe, plantings);
  return std::move(store.files[0]);
}

std::vector<Planting> PlainSpecimen() {
  static const Fault kNoChange = {"", Kind::kGuidance, "", nullptr};
  return {{&kNoChange, false}};
}

void AddFrames(std::vector<Seed>& seeds) {
  const std::pair<std::string, Kind> kinds[] = {
      {"guidance", Kind::kGuidance}, {"pattern", Kind::kPattern}, {"parcel", Kind::kParcel}};
  for (const auto& [name, kind] : kinds) {
    Recipe recipe;
    recipe.kind = kind;
    recipe.content = Content::kTiny;
    seeds.push_back({name + "/specimen", BytesOf(recipe, PlainSpecimen())});
    for (recipe.seed = 1; recipe.seed <= 2; ++recipe.seed)
      seeds.push_back({name + "/generated-" + Decimal(recipe.seed), BytesOf(recipe)});
  }
}

void AddImages(std::vector<Seed>& seeds) {
  const std::pair<std::string, ImageType> types[] = {{"bmp", ImageType::kBmp},
                                                     {"tiff", ImageType::kTiff},
                                                     {"epsf", ImageType::kEpsf},
                                                     {"gif", ImageType::kGif},
                                                     {"jpeg", ImageType::kJpeg}};
  for (const auto& [name, type] : types) {
    Pattern pattern;
    pattern.images = {EmbeddedImage(type, 2, 1, false)};
    if (type <= ImageType::kTiff) pattern.images.push_back(EmbeddedImage(type, 1, 2, true));
    Builder out;
    Counts counts;
    WritePattern(out, pattern, counts);
    seeds.push_back({"pattern/" + name, out.bytes()});
    seeds.push_back({"pictures/" + name, out.bytes()});
  }
}

void AddReleases(std::vector<Seed>& seeds) {
  Recipe recipe;
  recipe.content = Content::kTiny;
  recipe.parcels = recipe.block_side = 2;
  recipe.set_side = 1;
  seeds.push_back({"release/specimen", BytesOf(recipe, PlainSpecimen())});
  seeds.push_back({"differential/specimen", seeds.back().bytes});
  recipe.parcels = 4;
  seeds.push_back({"release/neighbours", BytesOf(recipe)});
  seeds.push_back({"differential/neighbours", seeds.back().bytes});
  seeds.push_back(
      {"inspect/faulty", BytesOf(recipe, {{FindFault("EXT003")}, {FindFault("VEC011")}})});
  recipe.parcels = 2;
  recipe.block_side = 1;
  recipe.divided = recipe.pointers_from_management = true;
  recipe.list_type = 1;
  seeds.push_back({"release/divided", BytesOf(recipe)});
  seeds.push_back({"differential/divided", seeds.back().bytes});
  seeds.push_back({"inspect/divided", seeds.back().bytes});
  Recipe centre = recipe;
  centre.own_scale = true;
  seeds.push_back({"differential/parts-with-own-scale", BytesOf(centre)});
  centre.own_scale = false;
  centre.parcels = 7;
  centre.block_side = 2;
  centre.divisions[2] = {1, 3};
  centre.division = 2;
  centre.divide_every = 2;
  seeds.push_back({"differential/city-centre", BytesOf(centre)});
  recipe.block_side = recipe.slots_per_map = recipe.set_side = 2;
  recipe.parcels = 1;
  recipe.block_names = recipe.integrated = true;
  recipe.list_type = 100;
  seeds.push_back({"release/named-and-integrated", BytesOf(recipe)});
  recipe.block_names = recipe.divided = false;
  recipe.block_side = recipe.parcels = 3;
  recipe.slots_per_map = recipe.set_side = 1;
  recipe.list_type = 0;
  recipe.form.readings.classes_as_codes = true;
  seeds.push_back({"differential/integrated-with-codes", BytesOf(recipe)});
  // One step from having no guidance at all.
  recipe.block_side = recipe.parcels = 1;
  recipe.form = {2, 0};
  recipe.seed = 8;
  seeds.push_back({"release/without-images", BytesOf(recipe)});
}

// One rung of a ladder of the suite's `limits`.
Bytes Limit(std::string_view name, uint32_t n) {
  Plan plan;
  for (const auto group : {ReleaseLadders, GuidanceLadders, PatternLadders}) {
    for (const Ladder& ladder : group()) {
      if (ladder.name == name) ladder.grow(plan, n);
    }
  }
  MemoryStore store;
  plan.Write(store);
  return std::move(store.files[0]);
}

void AddLimits(std::vector<Seed>& seeds) {
  const std::pair<std::string, uint32_t> small[] = {{"guidance_point.nodes", 255},
                                                    {"roads-in-a-ring", 15},
                                                    {"borders", 9},
                                                    {"shape.offsets", 2047},
                                                    {"level.part_columns", 32}};
  // A frame past 64 KB, a block of 2,304 slots, and hundreds of records.
  const std::pair<std::string, uint32_t> large[] = {
      {"table.offset", 32'768}, {"block.list_offset", 8}, {"records", 513}};
  for (const std::string start : {"release/limit-", "differential/limit-", "inspect/limit-"}) {
    for (const auto& [name, n] : small) seeds.push_back({start + name, Limit(name, n)});
    if (start.starts_with("inspect")) continue;
    for (const auto& [name, n] : large) seeds.push_back({start + name, Limit(name, n)});
  }
}

// These targets take what `inspect` takes.
void ShareInspectsSeeds(std::vector<Seed>& seeds) {
  for (const Seed& seed : std::vector(seeds)) {
    if (!seed.path.starts_with("inspect/")) continue;
    for (const char* target : {"advice", "pages", "diff", "gate"})
      seeds.push_back({target + seed.path.substr(seed.path.find('/')), seed.bytes});
  }
}

Bytes Text(std::string_view text) { return {text.begin(), text.end()}; }

void AddContainers(std::vector<Seed>& seeds) {
  const Bytes content = Text("a member's bytes");
  seeds.push_back({"container/joliet", IsoVolume(content, true)});
  Builder card;
  card.Append(MasterBootRecord());
  card.Append(IsoVolume(content, false));
  seeds.push_back({"container/card", card.bytes()});
  seeds.push_back({"container/tar", TarArchive(content)});
  seeds.push_back({"container/tar-gz", Gzipped(TarArchive(content))});
  seeds.push_back({"container/zip", ZipArchive(content)});
}

}  // namespace

std::vector<Seed> Seeds() {
  std::vector<Seed> seeds;
  AddFrames(seeds);
  AddImages(seeds);
  AddReleases(seeds);
  AddLimits(seeds);
  ShareInspectsSeeds(seeds);
  AddContainers(seeds);
  seeds.push_back({"quarters/city", Text("\x01\x02\x03")});
  seeds.push_back({"roundtrip/recipe", Text("\x01\x02\x03\x04\x05\x06\x07\x08\x03\x01\x2A")});
  seeds.push_back({"metamorphic/recipe", seeds.back().bytes});
  seeds.push_back({"reports/three-findings", Text("\x77\x20\x27\x21\x5E\x50\x06"
                                                  "Map, \"2026\"")});
  seeds.push_back({"policy/every-key",
                   Text("fail_on = \"warning\"\n[rules]\nPAT006 = \"off\"\n\"IMG*\" = "
                        "\"note\"\n[budgets]\nTWD012 = { max = 3, max_share = 0.5 "
                        "}\n[[waiver]]\nrule = \"pen-left-up\"\npath = 'level:0/.*'\nreason = "
                        "\"\"\"why\"\"\"\nexpires = 2030-01-31\n[format]\nbasic_frames = "
                        "[\"strings\", \"guidance\"]\ntable_offsets = \"record\"\n")});
  seeds.push_back(
      {"baseline/two-findings", Text("kiwicheck-baseline 1\nrelease A map, 1\nGUI003 "
                                     "guidance/node:0.0.1 2\nVEC011 pattern/image:0 1\n")});
  seeds.push_back(
      {"policy/gate-keys",
       Text("max_loss = 0.1\nfail_on_unused_waiver = true\n[floors]\nimages = 3\n[inputs]\nskip = "
            "['a/.*']\n[format]\ntext_encoding = \"shift-jis\"\n")});
  seeds.push_back(
      {"baseline/format-2",
       Text("kiwicheck-baseline 2\nrelease area:35.000000,139.000000,36.000000,140.000000 "
            "grids:0:2x2/2x2/4x4\nfile a/ALLDATA.KWI\ntitle A map, 1\nVEC011 "
            "level:0/parcel:8,6/pattern/image-id:259/record:0/shape:2 1\nparcel level:0/parcel:8,6 "
            "1x1 records=12 names=17 images=4\n")});
  Bytes layouts = Text(R"(# Made-up layouts.
[layout.road_names]
fields = [{ name = "a", bits = 4, max = 9 }, { type = "reserved", bits = 4 }, { name = "s", type = "string_offset", bits = 8 }]
[layout.direction_guides]
fields = [{ name = "n", bits = 2 }, { name = "o", type = "offset", bits = 6 }, { repeat = "n", layout = "part", at = "o", from = "record" }]
[layout.part]
fields = [{ name = "i", type = "image_id", bits = 8, null = 0 }]
[layout.strings]
fields = [{ name = "n", type = "size", bits = 16, plus = 1 }, { name = "t", type = "text", length = 2, encoding = "utf-8" }]
)");
  seeds.push_back({"policy/layouts", layouts});
  layouts.push_back(0);
  std::ranges::copy(std::ranges::find(seeds, "parcel/specimen", &Seed::path)->bytes,
                    std::back_inserter(layouts));
  seeds.push_back({"layouts/specimen", layouts});
  seeds.push_back(
      {"requirement/children", Text("toward_names\n(SELECT count(*) FROM guidance_points p WHERE "
                                    "p.toward_name = toward_names.id) < 2")});
  seeds.push_back(
      {"requirement/texts", Text("guidance_points\nupper(text) REGEXP '^[A-M]' OR reach IN "
                                 "('near', 'far', 'unknown') AND length_m > 90")});
  seeds.push_back({"requirement/junctions", Text("junctions\nid IN (SELECT junction FROM records "
                                                 "WHERE junction IS NOT NULL ORDER BY lat)")});
  return seeds;
}

}  // namespace kiwicorpus
