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

TEST(Splice, DuplicatingKeepsSizesAndOffsetsRight) {
  ExpectSound(fuzz::DuplicateRecord, "basic data", Subject::kBasicData, 1);
  ExpectSound(fuzz::DuplicateRecord, "toward name", Subject::kTowardName, 1);
  ExpectSound(fuzz::DuplicateRecord, "guidance point", Subject::kGuidancePoint, 1);
  ExpectSound(fuzz::DuplicateRecord, "connected node", Subject::kConnectedNode, 1);
  ExpectSound(fuzz::DuplicateRecord, "shape", Subject::kShape, 1);
  ExpectSound(fuzz::DuplicateRecord, "image entry", Subject::kImageEntry, 1);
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
