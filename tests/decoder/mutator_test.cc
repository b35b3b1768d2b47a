#include "fuzz/mutator/mutator.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <string_view>

#include "corpus/command/seeds.h"
#include "fuzz/mutator/splice.h"
#include "fuzz/oracles.h"

namespace kiwicheck {
namespace {

using Splice = bool (*)(fuzz::Buffer&, const std::vector<fuzz::Record>&, size_t);

// Splices each record of a layout in turn. Its count must change by `change`, and no size, offset
// or count around it may break.
void ExpectSound(Splice splice, std::string_view layout, Subject counted, int change) {
  const std::vector<kiwicorpus::Seed> seeds = kiwicorpus::Seeds();
  const fuzz::Buffer seed =
      std::ranges::find(seeds, "parcel/specimen", &kiwicorpus::Seed::path)->bytes;
  const std::vector<fuzz::Record> records = fuzz::Dissect(FrameKind::kParcel, seed);
  const uint64_t before =
      fuzz::DecodeWithOracles(fuzz::FuzzedInput(FrameKind::kParcel, seed)).tally.seen[counted];
  int spliced = 0;
  for (size_t i = 0; i < records.size(); ++i) {
    fuzz::Buffer data = seed;
    if (records[i].layout->name() != layout || !splice(data, records, i)) continue;
    ++spliced;
    const fuzz::Outcome after =
        fuzz::DecodeWithOracles(fuzz::FuzzedInput(FrameKind::kParcel, data));
    EXPECT_NE(data, seed);
    EXPECT_EQ(after.tally.seen[counted], before + static_cast<uint64_t>(change))
        << layout << " " << i;
    EXPECT_EQ(after.tally.bytes[Use::kUnreadable] + after.tally.bytes[Use::kUnreferenced], 0U)
        << layout << " " << i;
  }
  EXPECT_GT(spliced, 0) << layout;
}

bool Duplicate(fuzz::Buffer& data, const std::vector<fuzz::Record>& records, size_t index) {
  return fuzz::RepeatRecord(data, records, index, 1, SIZE_MAX);
}

fuzz::Buffer SpecimenRelease() {
  const std::vector<kiwicorpus::Seed> seeds = kiwicorpus::Seeds();
  return std::ranges::find(seeds, "release/specimen", &kiwicorpus::Seed::path)->bytes;
}

// How many more of `counted` a release has after the first record of a layout was repeated.
uint64_t Growth(std::string_view layout, Subject counted, size_t copies, size_t max_size) {
  const auto tally = [](const fuzz::Buffer& bytes) {
    return fuzz::DecodeWithOracles({std::nullopt, {bytes, {}}}).tally;
  };
  fuzz::Buffer data = SpecimenRelease();
  const Tally before = tally(data);
  const std::vector<fuzz::Record> records = fuzz::Dissect(std::nullopt, data);
  const auto first = std::ranges::find(
      records, layout, [](const fuzz::Record& record) { return record.layout->name(); });
  fuzz::RepeatRecord(data, records, static_cast<size_t>(first - records.begin()), copies, max_size);
  const Tally after = tally(data);
  EXPECT_LE(data.size(), max_size);
  EXPECT_EQ(after.bytes[Use::kUnreadable], 0U) << layout;
  return after.seen[counted] - before.seen[counted];
}

TEST(Splice, AFrameOfAReleaseGrowsByManyRecordsAtOnce) {
  EXPECT_EQ(Growth("basic data", Subject::kBasicData, 300, SIZE_MAX), 300U);
  EXPECT_EQ(Growth("toward name", Subject::kTowardName, 1000, SIZE_MAX), 1000U);
  EXPECT_EQ(Growth("shape", Subject::kShape, 2000, SIZE_MAX), 2000U);
}

TEST(Splice, GrowthStopsAtTheCountsMaximumAndAtTheSizeLimit) {
  EXPECT_EQ(Growth("guidance point", Subject::kGuidancePoint, 64, SIZE_MAX), 7U - 2);
  EXPECT_EQ(Growth("connected node", Subject::kConnectedNode, 1024, SIZE_MAX), 255U - 2);
  EXPECT_EQ(Growth("shape", Subject::kShape, 2000, SpecimenRelease().size()), 0U);
  EXPECT_GT(Growth("shape", Subject::kShape, 2000, SpecimenRelease().size() + 2000), 50U);
}

TEST(Mutator, WhatItRemembersChangesNoMutant) {
  const fuzz::Buffer release = SpecimenRelease();
  fuzz::AnatomyMemory used;
  fuzz::Buffer data = release;
  for (uint64_t seed = 0; seed < 300; ++seed) {
    if (seed % 3 == 0) data = release;
    fuzz::Buffer twin = data;
    fuzz::AnatomyMemory fresh;
    fuzz::Mutate(data, 20'000, {{}, true}, seed, nullptr, used);
    fuzz::Mutate(twin, 20'000, {{}, true}, seed, nullptr, fresh);
    ASSERT_EQ(data, twin) << seed;
  }
}

TEST(Mutator, AnInputIsDecodedOnceAndLendsItsAnatomyToItsMutant) {
  const fuzz::Buffer release = SpecimenRelease();
  fuzz::Buffer mutant = release;
  ++mutant.back();
  for (const bool lends : {false, true}) {
    fuzz::AnatomyMemory memory(lends);
    const auto anatomy = memory.Of({}, release);
    memory.Made({}, mutant, anatomy);
    EXPECT_EQ(memory.Of({}, release), anatomy);
    EXPECT_EQ(memory.Of({}, mutant) == anatomy, lends);
  }
}

TEST(Splice, DuplicatingKeepsSizesAndOffsetsRight) {
  ExpectSound(Duplicate, "basic data", Subject::kBasicData, 1);
  ExpectSound(Duplicate, "toward name", Subject::kTowardName, 1);
  ExpectSound(Duplicate, "guidance point", Subject::kGuidancePoint, 1);
  ExpectSound(Duplicate, "connected node", Subject::kConnectedNode, 1);
  ExpectSound(Duplicate, "shape", Subject::kShape, 1);
  ExpectSound(Duplicate, "image entry", Subject::kImageEntry, 1);
}

TEST(Splice, DroppingKeepsSizesAndOffsetsRight) {
  ExpectSound(fuzz::DropRecord, "basic data", Subject::kBasicData, -1);
  ExpectSound(fuzz::DropRecord, "connected node", Subject::kConnectedNode, -1);
  ExpectSound(fuzz::DropRecord, "shape", Subject::kShape, -1);
}

TEST(Splice, SwappingKeepsOffsetsRight) {
  ExpectSound(fuzz::SwapWithNextRecord, "basic data", Subject::kTowardName, 0);
  ExpectSound(fuzz::SwapWithNextRecord, "guidance point", Subject::kGuidancePoint, 0);
}

}  // namespace

}  // namespace kiwicheck
