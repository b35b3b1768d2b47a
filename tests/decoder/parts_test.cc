// Exits in divided parcels (reading 19).
#include <gtest/gtest.h>

#include "tests/decoder/town.h"

namespace kiwicheck {

namespace {

using kiwicorpus::Site;
using kiwicorpus::Step;

Site Part(uint32_t number, Step division = {2, 2}) { return {{2, 2}, {1, 1}, number, division}; }

Step MiddleOf(const Site& site) {
  return {(site.Low().x + site.High().x) / 2, (site.Low().y + site.High().y) / 2};
}

// An exit that leaves `home` at `out`, and names the first node of a road that starts at `in`.
Checked Cross(const Site& home, Step out, Side side, const Site& neighbour, Step in) {
  Town town;
  town.recipe.divisions[2] = home.part ? home.division : neighbour.division;
  town.Add(home, {Through({MiddleOf(home), out})}).records = {
      Sign({0, 0, 0}, {{{0, 0, 0}, kForward, side}})};
  town.Add(neighbour, {Through({in, MiddleOf(neighbour)})});
  return town.Check();
}

TEST(Parts, AnExitCrossesEveryInnerBorderOfEveryGrid) {
  for (const Step grid : {Step{2, 1}, {1, 2}, {2, 2}, {3, 3}, {5, 2}, {4, 4}}) {
    for (int i = 0; i < grid.x * grid.y; ++i) {
      const Site home = Part(static_cast<uint32_t>(i), grid);
      const auto check = [&](Side side, int other, Step out, Step miss) {
        const Site neighbour = Part(static_cast<uint32_t>(other), grid);
        EXPECT_EQ(Cross(home, out, side, neighbour, out).Summary(), "followed");
        EXPECT_EQ(Cross(home, out, side, neighbour, miss).Summary(), "EXT003 broken");
      };
      const Step middle = MiddleOf(home);
      const Step high = home.High();
      if (high.x < 4096) check(kRight, i + 1, {high.x, middle.y}, {high.x, middle.y + 3});
      if (high.y < 4096) check(kAbove, i + grid.x, {middle.x, high.y}, {middle.x + 3, high.y});
    }
  }
}

TEST(Parts, AnExitEntersThePartAcrossFromItsBorderPoint) {
  const Site west = {{1, 2}};
  EXPECT_EQ(Cross(west, {4096, 3000}, kRight, Part(2), {0, 3000}).Summary(), "followed");
  EXPECT_EQ(Cross(Part(2), {0, 3000}, kLeft, west, {4096, 3000}).Summary(), "followed");
  // The part across is empty.
  EXPECT_EQ(Cross(west, {4096, 3000}, kRight, Part(0), {0, 2000}).Summary(), "EXT005 broken");
  // Within 2 units of the seam, either part will do.
  EXPECT_EQ(Cross(west, {4096, 2050}, kRight, Part(0), {0, 2048}).Summary(), "followed");
  EXPECT_EQ(Cross(west, {4096, 2051}, kRight, Part(0), {0, 2049}).Summary(), "EXT005 broken");
  EXPECT_EQ(Cross(Part(0), {2048, 2048}, kUpperRight, Part(3), {2048, 2048}).Summary(), "followed");
}

TEST(Parts, APartWithANodeOutsideItsShareHasItsOwnScale) {
  EXPECT_EQ(Cross(Part(0), {2048, 700}, kRight, Part(1), {2046, 700}).Summary(), "followed");
  EXPECT_EQ(Cross(Part(0), {2048, 700}, kRight, Part(1), {2045, 700}).Summary(), "divided_parcel");
  for (const kiwicorpus::Step& beyond : {kiwicorpus::Step{2051, 700}, {2048, 2051}})
    EXPECT_EQ(Cross(Part(1), {2048, 700}, kLeft, Part(0), beyond).Summary(), "divided_parcel");
  EXPECT_EQ(Cross(Part(1), {2048, 700}, kLeft, Part(0), {2050, 700}).Summary(), "followed");
  EXPECT_EQ(Cross(Part(0), {4096, 700}, kRight, Part(1), {2048, 9}).Summary(), "divided_parcel");
}

TEST(Parts, ANodeHasAnExactPositionUnlessItsPartHasItsOwnScale) {
  const auto position = [](int x) {
    Town town;
    town.Add(Part(3), {Through({{3072, 3072}, {x, 3072}})}).records = {
        Sign({0, 0, 0}, {}, kBackward)};
    return town.Check().findings.at(0).position;
  };
  EXPECT_EQ(position(2100), (Position{35 + 2.75 / 8, 139 + 2.75 / 8, true}));
  EXPECT_EQ(position(100), (Position{35 + 2.5 / 8, 139 + 2.5 / 8, false}));
}

}  // namespace

}  // namespace kiwicheck
