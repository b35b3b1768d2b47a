// What the decoder says about many inputs, word for word or as a hash, against tests/data/recorded.
// The other tests say what is right; these make every change of behaviour show in a review.

#include <gtest/gtest.h>

#include <map>
#include <set>

#include "fuzz/anatomy.h"
#include "fuzz/roundtrip.h"
#include "fuzz/targets.h"
#include "rules/text/text.h"
#include "tests/decoder/digest.h"
#include "tests/decoder/recording.h"
#include "tests/support.h"

namespace kiwicheck {

namespace {

using kiwicorpus::Kind;

TEST(Recorded, TheFindingOfEachFaultAndEachField) {
  Recording recording("faults");
  std::set<const Layout*> layouts;
  for (const kiwicorpus::Fault& fault : kiwicorpus::AllFaults()) {
    Digest digest;
    for (const Kind kind : {Kind::kRelease, fault.kind}) {
      if (!fault.FitsIn(kind)) continue;
      kiwicorpus::MemoryStore store;
      Write(store, TinyRecipe(kind), {{&fault}});
      for (const Hears hears : {Hears::kSkimmed, Hears::kNoDetail, Hears::kAll})
        digest.Walk(fuzz::WrittenInput(store, kind), {}, hears);
    }
    if (!recording.Add(Cat(digest.last, " | ", digest.Text()))) return;
    layouts.merge(digest.layouts);
  }
  std::set<std::string> lines;
  for (const Layout* layout : layouts) {
    for (const Field& field : layout->fields())
      lines.insert(Cat(layout->name(), layout->repeated() ? " (repeated)" : "", ": ", field.name,
                       ", ", field.width, " bytes at ", field.at, ", bits ", field.high, "-",
                       field.low, ", kind ", static_cast<int>(field.kind)));
  }
  EXPECT_TRUE(
      std::ranges::all_of(lines, [&](const std::string& line) { return recording.Add(line); }));
}

kiwicorpus::Bytes SeedBytes(const std::string& name) {
  const std::string text = ReadFile(SourceDir() / "corpus/seeds" / name);
  return {text.begin(), text.end()};
}

std::optional<FrameKind> KindOf(std::string_view target) {
  if (target == "guidance") return FrameKind::kGuidance;
  if (target == "pattern") return FrameKind::kPattern;
  return target == "parcel" ? std::optional(FrameKind::kParcel) : std::nullopt;
}

TEST(Recorded, TheCorpusUnderBothSetsOfReadings) {
  Recording recording("corpus");
  const FormatOptions others = {
      FormatOptions().basic_frames, false, true, true, true, NodeClasses::kCode};
  for (const char* target : {"guidance", "pattern", "parcel", "release", "differential"}) {
    std::vector<kiwicorpus::Bytes> inputs = CorpusOf(target);
    std::ranges::sort(inputs);
    for (const kiwicorpus::Bytes& input : inputs) {
      Digest digest;
      const fuzz::Files files = fuzz::FuzzedInput(KindOf(target), input);
      digest.Walk(files, {}, Hears::kAll);
      digest.Walk(files, {}, Hears::kSkimmed);
      digest.Walk(files, others, Hears::kNoDetail);
      digest.Walk(files, {.table_offsets_from_record = true}, Hears::kNoDetail);
      if (!recording.Add(Cat(target, " of ", input.size(), " bytes: ", digest.Text()))) return;
    }
  }
}

// Releases that outgrow the decoder's caches, its batches of slots and its short reads.
TEST(Recorded, LargeReleases) {
  Recording recording("large");
  const std::pair<const char*, kiwicorpus::Recipe> recipes[] = {
      {"many frames", {.content = kiwicorpus::Content::kTiny, .parcels = 150, .form = {}}},
      {"many slots",
       {.content = kiwicorpus::Content::kTiny,
        .parcels = 300,
        .form = {},
        .block_side = 20,
        .integrated = true}},
      {"few maps",
       {.parcels = 9, .form = {}, .block_side = 20, .slots_per_map = 7, .maps_per_guidance = 3}},
      {"long maps", {.parcels = 4, .form = {}, .map_filler = 9000, .divided = true}},
      {"longer maps", {.parcels = 4, .form = {}, .map_filler = 140'000, .split = true}},
      {"dense", {.content = kiwicorpus::Content::kDense, .parcels = 4, .form = {}}}};
  for (const auto& [name, recipe] : recipes) {
    kiwicorpus::MemoryStore store;
    Write(store, recipe, {});
    Digest digest;
    for (const Hears hears : {Hears::kNothing, Hears::kSkimmed})
      digest.Walk(fuzz::WrittenInput(store, Kind::kRelease), {}, hears);
    if (!recording.Add(Cat(name, ": ", digest.Text()))) return;
  }
}

TEST(Recorded, EachReadFailingAndEachLimitReached) {
  Recording recording("limits");
  for (const kiwicorpus::Bytes& input :
       std::set{SeedBytes("release/divided"), SeedBytes("release/named-and-integrated")}) {
    Digest reads;
    Digest extents;
    Digest bytes;
    for (uint64_t i = 0; i < 48; ++i) {
      reads.Walk({std::nullopt, {input, input}, {}, i});
      extents.Walk({std::nullopt, {input, input}, {.most_extents = i}});
      bytes.Walk({std::nullopt,
                  {input, input},
                  {.read_factor = 0, .read_floor = 4096 + i * 32, .neighbour_factor = i % 2}});
    }
    reads.Walk({std::nullopt, {input, input}, {.levels_only = true}});
    if (!recording.Add(Cat(reads.Text(), " | ", extents.Text(), " | ", bytes.Text()))) return;
  }
}

class Sweep : public testing::TestWithParam<const char*> {};

// Each field of the first and the last record of each kind takes the values at which a rule is
// likely to turn.
TEST_P(Sweep, EachFieldAtItsEdges) {
  const std::string seed = GetParam();
  const std::optional<FrameKind> kind = KindOf(seed.substr(0, seed.find('/')));
  const fuzz::Buffer sound = SeedBytes(seed);
  std::map<std::string, std::vector<fuzz::Record>> by_layout;
  for (const fuzz::Record& record : fuzz::Dissect(kind, sound)) {
    std::vector<fuzz::Record>& records =
        by_layout[Cat(record.layout->name(), " (", record.layout->fields().size(), ")")];
    records.resize(std::min<size_t>(records.size(), 1));
    records.push_back(record);
  }
  std::string name = seed;
  std::ranges::replace(name, '/', '-');
  Recording recording(name);
  for (const auto& [layout, records] : by_layout) {
    Digest digest;
    for (const fuzz::Record& record : records) {
      for (const Field& field : record.layout->fields()) {
        if (!field.is_number() || !record.Has(field)) continue;
        const uint32_t value = record.Get(sound, field);
        for (const uint32_t edge :
             std::set{0U, (value - 1) & field.max(), (value + 1) & field.max(),
                      (value + 2) & field.max(), value ^ (field.max() / 2 + 1), field.max()}) {
          fuzz::Buffer changed = sound;
          record.Set(changed, field, edge);
          if (edge != value)
            digest.Walk(fuzz::FuzzedInput(kind, changed), {},
                        kind ? Hears::kNoDetail : Hears::kNothing);
        }
      }
    }
    if (!recording.Add(Cat(layout, ": ", digest.Text()))) return;
  }
}

INSTANTIATE_TEST_SUITE_P(Recorded, Sweep,
                         testing::Values("parcel/specimen", "pattern/bmp", "pattern/tiff",
                                         "pattern/gif", "pattern/jpeg", "release/neighbours",
                                         "release/divided", "release/named-and-integrated",
                                         "differential/integrated-with-codes"));

TEST(Reference, AgreesOnEveryFaultAndOnLargerReleases) {
  size_t compared = 0;
  for (const kiwicorpus::Fault& fault : kiwicorpus::AllFaults()) {
    if (fault.FitsIn(Kind::kRelease))
      compared += fuzz::CompareWithReference(
          WrittenWith(TinyRecipe(Kind::kRelease), {std::string(fault.code)}));
  }
  EXPECT_GT(compared, 150U);
  kiwicorpus::Recipe recipe;
  recipe.divided = recipe.integrated = true;
  recipe.parcels = 150;  // More than the cache of road frames holds.
  EXPECT_GE(fuzz::CompareWithReference(WrittenWith(recipe)), 150U);
}

}  // namespace

}  // namespace kiwicheck
