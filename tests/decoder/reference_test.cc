// The decoder against the reference implementation and the oracles of fuzz/, which abort if they
// disagree.
#include <gtest/gtest.h>

#include <algorithm>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include "fuzz/oracles.h"
#include "fuzz/roundtrip.h"
#include "fuzz/targets.h"
#include "tests/decoder/edges.h"
#include "tests/replay.h"

namespace kiwicheck {

namespace {

using kiwicorpus::Kind;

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

// They outgrow the decoder's caches, its pages of slots and its short reads.
TEST(Reference, AgreesOnLargeReleases) {
  using kiwicorpus::Content;
  for (const kiwicorpus::Recipe& recipe : std::vector<kiwicorpus::Recipe>{
           {.content = Content::kTiny,
            .parcels = 300,
            .form = {},
            .block_side = 20,
            .integrated = true},
           {.parcels = 9, .form = {}, .block_side = 20, .slots_per_map = 7, .maps_per_guidance = 3},
           {.parcels = 4, .form = {}, .map_filler = 9000, .divided = true},
           {.parcels = 4, .form = {}, .map_filler = 140'000, .split = true},
           {.content = Content::kDense, .parcels = 4, .form = {}}})
    EXPECT_EQ(fuzz::RoundtripProblem(recipe), "") << recipe.parcels << " parcels";
}

class Sweep : public testing::TestWithParam<const char*> {};

// In the first and the last record of each kind.
TEST_P(Sweep, AgreesOnEachFieldAtItsEdges) {
  const std::optional<FrameKind> kind = KindOfSeed(GetParam());
  const fuzz::Buffer sound = SeedBytes(GetParam());
  std::map<std::string, std::vector<fuzz::Record>> by_layout;
  for (const fuzz::Record& record : fuzz::Dissect(kind, sound)) {
    std::vector<fuzz::Record>& records = by_layout[record.layout->name()];
    records.resize(std::min<size_t>(records.size(), 1));
    records.push_back(record);
  }
  uint64_t faulty = 0;
  for (const auto& [layout, records] : by_layout) {
    for (const fuzz::Record& record : records) {
      for (const Field& field : record.layout->fields()) {
        if (!field.is_number() || !record.Has(field)) continue;
        for (const uint32_t edge : EdgesOf(field, record.Get(sound, field))) {
          fuzz::Buffer changed = sound;
          record.Set(changed, field, edge);
          faulty += fuzz::DecodeWithOracles(fuzz::FuzzedInput(kind, changed)).tally.errors;
          if (kind) {
            fuzz::CompareLoneFrame(*kind, changed);
          } else {
            fuzz::CompareWithReference(changed);
          }
        }
      }
    }
  }
  EXPECT_GT(faulty, 20U);
}

INSTANTIATE_TEST_SUITE_P(Reference, Sweep,
                         testing::Values("parcel/specimen", "pattern/bmp", "pattern/tiff",
                                         "pattern/gif", "pattern/jpeg", "release/neighbours",
                                         "release/divided", "release/named-and-integrated",
                                         "differential/integrated-with-codes"));

INSTANTIATE_TEST_SUITE_P(Corpus, Replay,
                         testing::Values(NamedTarget{"guidance", fuzz::FuzzGuidance},
                                         NamedTarget{"pattern", fuzz::FuzzPattern},
                                         NamedTarget{"parcel", fuzz::FuzzParcel},
                                         NamedTarget{"release", fuzz::FuzzRelease},
                                         NamedTarget{"roundtrip", fuzz::FuzzRoundtrip},
                                         NamedTarget{"differential", fuzz::FuzzDifferential},
                                         NamedTarget{"metamorphic", fuzz::FuzzMetamorphic}),
                         NameOfTarget);

}  // namespace

}  // namespace kiwicheck
