// The small types that the decoder rests on.

#include <gtest/gtest.h>

#include <array>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/text.h"
#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/picture_decoder.h"
#include "validator/decode/release/release_plan.h"
#include "validator/decode/release/volume.h"

namespace kiwicheck {

namespace {

constexpr std::array<uint8_t, 8> kBytes = {1, 2, 3, 4, 0x85, 6, 7, 8};

TEST(ByteView, KnowsWhereItLies) {
  EXPECT_EQ(ByteView().location(), Location());
  EXPECT_EQ(ByteView(kBytes).location(), (Location{0, 0, 8}));
  EXPECT_EQ(ByteView(kBytes, 3, 100).From(2).UpTo(9).location(), (Location{3, 102, 6}));
}

TEST(ByteView, ReadsFieldsOfEachWidth) {
  const ByteView view(kBytes);
  EXPECT_EQ((view[Field{"", 1, 3}]), 0x020304U);
  EXPECT_EQ((view[Field{"", 4, 4}]), 0x85060708U);
  EXPECT_EQ((view[Field{"", 3, 2}.Bits(10, 7)]), 9U);
  EXPECT_EQ(view.Signed(Field{"", 4, 1}), -123);
  EXPECT_EQ(view.Signed(Field{"", 4, 1}.Bits(2, 0)), -3);
  EXPECT_EQ(view.Little32(0), 0x04030201U);
}

TEST(ByteViewDeathTest, AReadPastItsEndTrapsThoughTheMemoryIsThere) {
  const ByteView view = ByteView(kBytes).UpTo(4);
  EXPECT_EQ(view.U8(3) + view.U16(2) + view.Sub(4, 0).size(), 0x308U);
  EXPECT_DEATH(view.U8(4), "");
  EXPECT_DEATH(view.U16(3), "");
  EXPECT_DEATH(view.U32(1), "");
  EXPECT_DEATH(view.Sub(5, 0), "");
}

TEST(Distance, HasTheUnitsThatItsLabelsName) {
  std::vector<std::string> labels;
  labels.reserve(kUnitMetres.size());
  for (const uint64_t metres : kUnitMetres) labels.push_back(Cat(metres, " m"));
  EXPECT_EQ(Joined(labels, "|"), kDistanceUnits);
}

TEST(WalkLimits, AreThoseOfTheManual) {
  EXPECT_EQ(kMaxPicturePixels, 64'000'000U);
  const WalkLimits limits;
  EXPECT_EQ(limits.read_factor, 8U);
  EXPECT_EQ(limits.read_floor, 64U * 1024 * 1024);
  EXPECT_EQ(limits.neighbour_factor, 16U);
  EXPECT_EQ(limits.most_extents, 2'000'000U);
}

TEST(Hidden, HoldsAParcelByAnythingAboveIt) {
  Level level = {};
  level.blocks = {2, 3};
  level.parcels = {4, 5};
  std::array<Hidden, 5> ways;
  ways[0].everything = true;
  ways[1].levels = {1};
  ways[2].sets = {{1, 2, 3}};
  ways[3].blocks = {{1, 5, 9}};
  ways[4].Add({1, 0, {21, 47}, {}});
  for (const Hidden& hidden : ways) {
    EXPECT_TRUE(hidden.Holds(1, level, {21, 47}));
    EXPECT_EQ(hidden.Holds(0, level, {21, 47}), hidden.everything);
    EXPECT_EQ(hidden.Holds(1, level, {47, 21}), hidden.everything || !hidden.levels.empty());
  }
}

TEST(Volume, IsKnownByItsVersionText) {
  const auto known = [](std::string_view text) {
    std::vector<uint8_t> start(volume::kFormatVersion.at);
    start.insert(start.end(), text.begin(), text.end());
    return LooksLikeRelease(ByteView(start));
  };
  EXPECT_TRUE(known("FORMAT VERSION_KIWI"));
  EXPECT_FALSE(known("FORMAT VERSION KIW"));
  EXPECT_FALSE(known("fORMAT VERSION KIWI"));
  EXPECT_FALSE(known("FORMAT-VERSION KIWI"));
  EXPECT_FALSE(known("FORMAT VERSION KIW "));
}

}  // namespace

}  // namespace kiwicheck
