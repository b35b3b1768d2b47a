// Seeded properties. Each decode also passes the oracles of fuzz/oracles.h, such as that coverage
// adds up.

#include <gtest/gtest.h>

#include <algorithm>
#include <set>

#include "corpus/command/shapes.h"
#include "fuzz/oracles.h"
#include "fuzz/roundtrip.h"
#include "tests/support.h"

namespace kiwicheck {
namespace {

using kiwicorpus::Kind;

constexpr Kind kKinds[] = {Kind::kGuidance, Kind::kPattern, Kind::kParcel, Kind::kRelease};

TEST(Writer, WhatItWritesIsCleanAndDecodesToItsCounts) {
  for (uint64_t seed = 0; seed < 200; ++seed) {
    kiwicorpus::Recipe recipe = kiwicorpus::VariedRecipe(seed);
    recipe.kind = seed < 160 ? Kind::kRelease : kKinds[seed % 3];
    if (seed % 20 == 0) recipe.content = kiwicorpus::Content::kSample;
    EXPECT_EQ(fuzz::RoundtripProblem(recipe), "") << "seed " << seed;
  }
}

TEST(Writer, AFaultGivesItsRuleWhateverTheLayoutOfTheRelease) {
  uint64_t seed = 0;
  for (const kiwicorpus::Fault& fault : kiwicorpus::AllFaults()) {
    for (int i = 0; i < 6 && fault.FitsIn(Kind::kRelease); ++i) {
      EXPECT_EQ(fuzz::RoundtripProblem(kiwicorpus::VariedRecipe(++seed), {&fault, i % 2 == 0}), "")
          << fault.code << ", seed " << seed;
    }
  }
}

// In these layouts a frame of the same size lies as far behind the unlisted one as the parcel
// management frame lies in the file.
TEST(Writer, AnUnlistedFrameIsNotTakenForAnotherParcels) {
  const kiwicorpus::Fault* fault = kiwicorpus::FindFault("REL017");
  for (const uint64_t seed : {503U, 4092U})
    EXPECT_EQ(fuzz::RoundtripProblem(kiwicorpus::VariedRecipe(seed), {fault}), "") << seed;
}

// The walk can be refused between losing an extent and reporting it.
TEST(Oracles, HoldWhereverAWalkIsRefused) {
  kiwicorpus::MemoryStore store;
  Write(store, kiwicorpus::VariedRecipe(1), {{kiwicorpus::FindFault("REL006")}});
  fuzz::Files files = fuzz::WrittenInput(store, Kind::kRelease);
  std::set<WalkEnd> ends;
  for (files.limits.most_extents = 0; files.limits.most_extents < 100; ++files.limits.most_extents)
    ends.insert(fuzz::DecodeWithOracles(files).end);
  EXPECT_EQ(ends, (std::set{WalkEnd::kDone, WalkEnd::kTooManyExtents}));
}

TEST(Prefixes, EachGetsAnAnswerAndNoCutReleasePasses) {
  for (const Kind kind : kKinds) {
    kiwicorpus::MemoryStore store;
    Write(store, TinyRecipe(kind));
    while (!store.files[0].empty()) {
      store.files[0].pop_back();
      const fuzz::Outcome outcome = fuzz::DecodeWithOracles(fuzz::WrittenInput(store, kind));
      ASSERT_EQ(outcome.end, WalkEnd::kDone);
      ASSERT_TRUE(kind != Kind::kRelease || outcome.tally.errors > 0) << store.files[0].size();
    }
  }
}

TEST(HostileReleases, AreWalkedInLinearWorkOrRefused) {
  for (const kiwicorpus::ReleaseShape& shape : kiwicorpus::ReleaseShapes()) {
    if (shape.aim == kiwicorpus::Aim::kNone) continue;
    kiwicorpus::Recipe recipe = shape.recipe;
    recipe.parcels = 32;
    recipe.block_side = 8;
    recipe.slots_per_map = 64;
    kiwicorpus::MemoryStore store;
    TakeAim(store, recipe, Write(store, recipe).written, shape.aim);
    const fuzz::Outcome outcome =
        fuzz::DecodeWithOracles(fuzz::WrittenInput(store, Kind::kRelease));
    const bool rereads = shape.aim == kiwicorpus::Aim::kOverlappingBlocks;
    EXPECT_EQ(outcome.end, rereads ? WalkEnd::kTooMuchOverlap : WalkEnd::kDone) << shape.name;
  }
}

TEST(Readings, OffsetsFromTheRecordNeedTheOption) {
  kiwicorpus::Recipe recipe = TinyRecipe(Kind::kGuidance);
  recipe.form.readings.offsets_from_record = true;
  const kiwicorpus::Bytes frame = WrittenWith(recipe);
  for (const bool from_record : {false, true}) {
    Context context({.table_offsets_from_record = from_record});
    CheckLoneFrame(context, FrameKind::kGuidance, ByteView(frame));
    EXPECT_EQ(context.tally().errors == 0, from_record);
  }
}

}  // namespace

}  // namespace kiwicheck
