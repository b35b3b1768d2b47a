// The same ground in two releases: translation, the index of grounds, and which release is which.
#include "rules/gate/geometry.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/gate/ground.h"
#include "rules/gate/release_pairing.h"
#include "rules/support/text.h"

namespace kiwicheck {

namespace {

std::string Identity(std::string_view area, int sets) {
  return Cat("area:", area, " grids:0:", sets, "x", sets, "/2x2/4x4");
}

TEST(Geometry, AnIdentityIsReadAndWrittenAlike) {
  const std::string text =
      "area:-35.500000,170.000000,36.000035,-170.000000 grids:2:1x1/2x2/4x4,-1:3x2/2x2/4x4";
  EXPECT_EQ(Geometry::Of(text).Identity(), text);
  for (const char* other : {"unknown", "frame:parcel", "area:1.0,1.0,2.0,2.0 grids:0:0x1/1x1/1x1"})
    EXPECT_TRUE(Geometry::Of(other).levels.empty()) << other;
}

TEST(Translation, AGrownAreaShiftsSlotsAndBlocksAlsoPast180Degrees) {
  const Translation grown(Geometry::Of(Identity("35.0,-180.0,36.0,-179.0", 1)),
                          Geometry::Of(Identity("34.0,179.0,36.0,-179.0", 2)));
  EXPECT_EQ(grown.Of(0, Place{5, 6}), (Place{8 * 4096 + 5, 8 * 4096 + 6}));
  EXPECT_EQ(grown.SlotOf(0, {1, 2}), (Place{9, 10}));
  EXPECT_EQ(grown.BlockOf(0, 0, 1), (std::pair<int64_t, int64_t>{3, 1}));
  EXPECT_EQ(grown.Of(7, Place{5, 6}), (Place{5, 6}));
}

TEST(Translation, AFinerGridHasThePlacesButNotTheSlots) {
  const Translation finer(Geometry::Of(Identity("35.0,139.0,36.0,140.0", 1)),
                          Geometry::Of(Identity("35.0,139.0,36.0,140.0", 2)));
  EXPECT_EQ(finer.Of(0, Place{5, 6}), (Place{10, 12}));
  EXPECT_EQ(finer.SlotOf(0, {1, 2}), std::nullopt);
}

TEST(GroundIndex, FindsWhatOverlapsAndNotWhatOnlyTouches) {
  const GroundIndex index({{0, Box::OfSlots({0, 0})},
                           {0, Box::OfSlots({1, 0})},
                           {0, Box::OfSlots({0, 1}, {16, 16})},
                           {1, Box::OfSlots({0, 0})}});
  const auto found = [&index](Box box) {
    std::vector<size_t> numbers = index.AllMeeting({0, box});
    std::ranges::sort(numbers);
    return numbers;
  };
  EXPECT_EQ(found(Box::OfSlots({1, 0})), std::vector<size_t>{1});
  EXPECT_EQ(found(Box::OfSlots({15, 16})), std::vector<size_t>{2});
  EXPECT_EQ(found({{4095, 4095}, {4097, 4097}}), (std::vector<size_t>{0, 1, 2}));
  EXPECT_FALSE(index.Meets({0, Box::OfSlots({2, 0})}));
}

TEST(Releases, WhatIsLeftPairsByOverlapAndByPathWhereThatLeavesAChoice) {
  using Matches = std::vector<std::optional<size_t>>;
  const std::string west = Identity("35.0,138.0,36.0,139.0", 1);
  const std::string east = Identity("35.0,139.0,36.0,140.0", 1);
  const std::string both = Identity("35.0,138.0,37.0,140.0", 2);
  EXPECT_EQ(MatchReleases({{west, "a"}}, {{east, "a"}}), Matches{std::nullopt});
  EXPECT_EQ(MatchReleases({{west, "a"}}, {{both, "b"}}), Matches{0});
  EXPECT_EQ(MatchReleases({{west, "a"}, {east, "b"}}, {{both, "b"}}), Matches{1});
  EXPECT_EQ(MatchReleases({{west, "a"}, {east, "b"}}, {{both, "c"}}), Matches{std::nullopt});
}

}  // namespace

}  // namespace kiwicheck
