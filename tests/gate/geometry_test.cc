// The same ground in two releases: translation, the index of grounds, and which release is which.
#include "validator/succession/geometry.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "corpus/writer/random.h"
#include "rules/support/text.h"
#include "tests/gate/made_up.h"
#include "validator/succession/identity.h"
#include "validator/succession/release_pairing.h"

namespace kiwicheck {

namespace {

std::string Identity(std::string_view area, int sets) {
  return Cat("area:", area, " grids:0:", sets, "x", sets, "/2x2/4x4");
}

TEST(Geometry, AnIdentityIsReadAndWrittenAlike) {
  const std::string text =
      "area:-35.500000,170.000000,36.000035,-170.000000 grids:2:1x1/2x2/4x4,-1:3x2/2x2/4x4";
  EXPECT_EQ(Geometry::Parse(text).Identity(), text);
  for (const char* other : {"unknown", "frame:parcel", "area:1.0,1.0,2.0,2.0 grids:0:0x1/1x1/1x1"})
    EXPECT_TRUE(Geometry::Parse(other).levels.empty()) << other;
}

TEST(Translation, AGrownAreaShiftsSlotsAndBlocksAlsoPast180Degrees) {
  const Translation grown(Geometry::Parse(Identity("35.0,-180.0,36.0,-179.0", 1)),
                          Geometry::Parse(Identity("34.0,179.0,36.0,-179.0", 2)));
  EXPECT_EQ(grown.Of(0, Place{5, 6}), (Place{8 * 4096 + 5, 8 * 4096 + 6}));
  EXPECT_EQ(grown.SlotOf(0, {1, 2}), (Place{9, 10}));
  EXPECT_EQ(grown.BlockOf(0, 0, 1), (std::pair<uint32_t, uint32_t>{3, 1}));
  EXPECT_EQ(grown.Of(7, Place{5, 6}), (Place{5, 6}));
}

TEST(Translation, AFinerGridHasThePlacesButNotTheSlots) {
  const Translation finer(Geometry::Parse(Identity("35.0,139.0,36.0,140.0", 1)),
                          Geometry::Parse(Identity("35.0,139.0,36.0,140.0", 2)));
  EXPECT_EQ(finer.Of(0, Place{5, 6}), (Place{10, 12}));
  EXPECT_EQ(finer.SlotOf(0, {1, 2}), std::nullopt);
}

TEST(Geometry, EveryBlockOfAnUnevenGridIsFoundByItsSlots) {
  const LevelGeometry grids = {0, {}, {3, 2}, {5, 4}, {7, 6}};
  EXPECT_EQ((Place{grids.columns(), grids.rows()}), (Place{105, 48}));
  EXPECT_EQ(grids.SlotOf(5, 13), (GridPosition{91, 36}));
  for (uint32_t set = 0; set < 6; ++set) {
    for (uint32_t block = 0; block < 20; ++block) {
      const GridPosition first = grids.SlotOf(set, block);
      EXPECT_EQ(grids.BlockAt({first.column + 6, first.row + 5}), std::pair(set, block));
    }
  }
}

TEST(Geometry, APlaceHasAPositionAndAUnitItsMetres) {
  const Geometry geometry =
      Geometry::Parse("area:58.0,10.0,62.0,12.0 grids:0:1x2/2x2/4x4,0:9x9/9x9/9x9");
  ASSERT_EQ(geometry.Find(0), geometry.levels.data());
  const Place place = {2 * Place::kSlot, 8 * Place::kSlot};
  EXPECT_EQ(geometry.levels[0].PositionOf(place), (Position{60, 10.5, true}));
  // A slot has a quarter of a degree each way.
  const auto [east, north] = geometry.levels[0].UnitAt(place);
  EXPECT_NEAR(north, 111'195 / 4.0 / 4096, 1e-9);
  EXPECT_NEAR(east, north / 2, 1e-9);
}

TEST(Geometry, TheOverlapIsAShareOfTheSmallerArea) {
  const auto overlap = [](std::string_view one, std::string_view other) {
    const Geometry first = Geometry::Parse(Identity(one, 1));
    const Geometry second = Geometry::Parse(Identity(other, 1));
    EXPECT_EQ(first.Overlap(second), second.Overlap(first));
    return first.Overlap(second);
  };
  EXPECT_EQ(overlap("1.0,1.0,3.0,5.0", "2.0,4.0,9.0,9.0"), 0.125);
  EXPECT_EQ(overlap("1.0,1.0,3.0,5.0", "0.0,0.0,9.0,9.0"), 1);
  EXPECT_EQ(overlap("0.0,178.0,1.0,-178.0", "0.0,-179.0,1.0,-170.0"), 0.25);
  EXPECT_EQ(overlap("0.0,-170.0,1.0,170.0", "0.0,160.0,1.0,164.0"), 1);
  for (const char* apart : {"3.0,1.0,4.0,5.0", "1.0,5.0,3.0,6.0", "7.0,1.0,8.0,5.0",
                            "7.0,7.0,8.0,8.0", "1.0,7.0,3.0,8.0", "2.0,1.0,2.0,5.0"})
    EXPECT_EQ(overlap("1.0,1.0,3.0,5.0", apart), 0) << apart;
  const Geometry no_levels = Geometry::Parse("area:1.0,1.0,3.0,5.0 grids:");
  const Geometry with_levels = Geometry::Parse(Identity("1.0,1.0,3.0,5.0", 1));
  EXPECT_EQ(no_levels.Overlap(with_levels) + with_levels.Overlap(no_levels), 0);
}

TEST(Translation, ItChangesNothingWithoutTwoAreasThatDiffer) {
  const Geometry usual = Geometry::Parse(Identity("35.0,139.0,36.0,140.0", 1));
  for (const char* area : {"35.0,139.0,36.0,140.0", "35.0,139.0,35.0,140.0",
                           "36.0,139.0,35.0,140.0", "35.0,180.0,36.0,-180.0"}) {
    const Geometry other = Geometry::Parse(Identity(area, 1));
    EXPECT_TRUE(Translation(usual, other).changes_nothing()) << area;
    EXPECT_TRUE(Translation(other, usual).changes_nothing()) << area;
  }
  EXPECT_TRUE(Translation(usual, Geometry::Parse("area:1.0,1.0,2.0,2.0 grids:5:1x1/1x1/1x1"))
                  .changes_nothing());
  EXPECT_EQ(Translation().BlockOf(0, 4, 5), (std::pair<uint32_t, uint32_t>{4, 5}));
}

TEST(Translation, ABlockIsTheSameOnlyOnTheSameGround) {
  const auto block_in = [](std::string_view identity) {
    return Translation(Geometry::Parse("area:0.0,0.0,8.0,8.0 grids:0:1x1/2x2/4x4"),
                       Geometry::Parse(identity))
        .BlockOf(0, 0, 3);
  };
  EXPECT_EQ(block_in("area:0.0,0.0,8.0,8.0 grids:0:2x2/1x1/4x4"),
            (std::pair<uint32_t, uint32_t>{3, 0}));
  EXPECT_EQ(block_in("area:0.0,0.0,8.0,8.0 grids:0:1x1/4x4/2x2"), std::nullopt);
  EXPECT_EQ(block_in("area:0.0,0.0,8.0,8.0 grids:0:2x2/2x2/4x4"), std::nullopt);
  EXPECT_EQ(block_in("area:0.0,1.0,8.0,9.0 grids:0:1x1/2x2/4x4"), std::nullopt);
  EXPECT_EQ(block_in("area:0.0,0.0,4.0,4.0 grids:0:1x1/1x1/4x4"), std::nullopt);
}

TEST(Translation, AKeyNamesTheSameGroundInTheOtherRelease) {
  const Geometry old = Geometry::Parse(Identity("34.0,138.0,36.0,140.0", 2));
  const Translation shrunk(Geometry::Parse(Identity("35.0,139.0,36.0,140.0", 1)), old);
  const NodeSite site = {{1, 2}, Place{3, 4}, {}};
  for (const auto& [path, key] :
       {std::pair("level:0/parcel:1,2/node:1",
                  "level:0/parcel:9,10/place:32769,32770/beside:32771,32772"),
        {"level:0/parcel:1,2/part:1,0/node:1", "level:0/parcel:9,10/part:1,0/place:1,2/beside:3,4"},
        {"level:1/parcel:1,2/node:1", "level:1/parcel:1,2/place:1,2/beside:3,4"},
        {"level:0/block-set:0/block:2/slot:1", "level:0/block-set:3/block:2/slot:1"},
        {"level:0/block-set:0", "level:0/block-set:3"},
        {"level:0/block:2", "level:0/block:2"},
        {"parcel:1,2", "parcel:1,2"}})
    EXPECT_EQ(BaselineKeyOf(PathOf(path), site, shrunk), key);
  const Translation finer(Geometry::Parse(Identity("34.0,138.0,36.0,140.0", 1)), old);
  EXPECT_EQ(BaselineKeyOf(PathOf("level:0/parcel:1,2"), {}, finer), "level:0/parcel:none");
  EXPECT_EQ(BaselineKeyOf(PathOf("level:0/block-set:0"), {}, finer), "level:0/block-set:none");
  const Translation regrouped(Geometry::Parse("area:0.0,0.0,8.0,8.0 grids:0:1x1/2x2/4x4"),
                              Geometry::Parse("area:0.0,0.0,8.0,8.0 grids:0:2x2/1x1/4x4"));
  EXPECT_EQ(BaselineKeyOf(PathOf("level:0/block-set:0"), {}, regrouped), "level:0/block-set:0");
  EXPECT_EQ(BaselineKeyOf(PathOf("level:0/block-set:0/block:3"), {}, regrouped),
            "level:0/block-set:3/block:0");
}

std::string TextOf(const Whereabouts& where) {
  const auto text = [](const char* label, const std::optional<Place>& place) {
    return place ? Cat(label, place->x, ",", place->y) : "";
  };
  return Cat(where.level, text(" slot ", where.slot), text(" part ", where.part),
             where.site ? text(" at ", where.site->place) + text(" from ", where.site->before) +
                              text(" to ", where.site->after)
                        : "",
             where.is_image ? " image" : "", where.is_numbered_node ? " number" : "");
}

TEST(Whereabouts, AKeyAndItsPathLeadToTheSamePlace) {
  const NodeSite site = {{1, 2}, Place{3, 4}, Place{5, 6}};
  for (const auto& [path, has_site, text] :
       {std::tuple("level:-1/parcel:1,2/guidance/node:1", true,
                   "-1 slot 1,2 at 1,2 from 3,4 to 5,6"),
        {"level:0/parcel:1,2/part:0,1/guidance/node:1", true,
         "0 slot 1,2 part 0,1 at 4097,8194 from 4099,8196 to 4101,8198"},
        {"level:0/parcel:1,2/part:0,1/guidance/node:1/toward:0", false,
         "0 slot 1,2 part 0,1 number"},
        {"level:2/parcel:1,2/pattern/image:4/route", false, "2 slot 1,2 image"},
        {"volume", false, "0"}}) {
    const std::optional<NodeSite> known = has_site ? std::optional(site) : std::nullopt;
    EXPECT_EQ(TextOf(Whereabouts::Of(PathOf(path), known)), text);
    EXPECT_EQ(TextOf(Whereabouts::OfKey(BaselineKeyOf(PathOf(path), known))), text);
  }
}

TEST(Whereabouts, AKeyThatWasEditedLeadsNowhereOutsideALevel) {
  for (const auto& [key, text] : {std::pair("level:1/parcel:16777215,0", "1 slot 16777215,0"),
                                  {"level:1/parcel:16777216,0", "0"},
                                  {"level:1/parcel:0,-1", "0"},
                                  {"level:1/parcel:1", "1"},
                                  {"level:x/parcel:1,1", "0"},
                                  {"level:1/part:1,1/guidance/place:2,3", "1 part 1,1 at 2,3"},
                                  {"level:1/guidance/place:1099511627776,-1099511627776",
                                   "1 at 1099511627776,-1099511627776"},
                                  {"level:1/guidance/place:1099511627777,0", "1"},
                                  {"level:1/guidance/place:0,-1099511627777", "1"}})
    EXPECT_EQ(TextOf(Whereabouts::OfKey(key)), text) << key;
}

TEST(GroundIndex, FindsWhatALookAtEveryGroundFinds) {
  kiwicorpus::Random random(5);
  const auto any_ground = [&random] {
    const Place low = {random.Between(0, 30), random.Between(0, 30)};
    return Ground{random.Between(-1, 1),
                  {low, low + Place{random.Between(1, 9), random.Between(1, 5)}}};
  };
  std::vector<Ground> grounds(200);
  std::ranges::generate(grounds, any_ground);
  const GroundIndex index(grounds);
  for (int i = 0; i < 200; ++i) {
    const Ground ground = any_ground();
    std::vector<size_t> expected;
    for (size_t number = 0; number < grounds.size(); ++number) {
      const Box& box = grounds[number].box;
      const Place corner = {std::max(box.low.x, ground.box.low.x),
                            std::max(box.low.y, ground.box.low.y)};
      if (grounds[number].level == ground.level && box.Holds(corner) && ground.box.Holds(corner))
        expected.push_back(number);
    }
    std::vector<size_t> found = index.AllMeeting(ground);
    std::ranges::sort(found);
    ASSERT_EQ(found, expected);
    ASSERT_NE(index.Meets(ground), expected.empty());
  }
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

std::vector<std::optional<size_t>> Paired(std::vector<ReleaseKey> known,
                                          std::vector<ReleaseKey> found) {
  for (std::vector<ReleaseKey>* keys : {&known, &found}) {
    for (ReleaseKey& key : *keys) key.geometry = Geometry::Parse(key.identity);
  }
  return MatchReleases(known, found);
}

TEST(Releases, WhatIsLeftPairsByOverlapAndByPathWhereThatLeavesAChoice) {
  using Matches = std::vector<std::optional<size_t>>;
  const std::string west = Identity("35.0,138.0,36.0,139.0", 1);
  const std::string east = Identity("35.0,139.0,36.0,140.0", 1);
  const std::string both = Identity("35.0,138.0,37.0,140.0", 2);
  EXPECT_EQ(Paired({{west, "a"}}, {{east, "a"}}), Matches{std::nullopt});
  EXPECT_EQ(Paired({{west, "a"}}, {{both, "b"}}), Matches{0});
  EXPECT_EQ(Paired({{west, "a"}, {east, "b"}}, {{both, "b"}}), Matches{1});
  EXPECT_EQ(Paired({{west, "a"}, {east, "b"}}, {{both, "c"}}), Matches{std::nullopt});
  // The same path counts most, then a like one, and then the larger share.
  const std::string mostly_east = Identity("35.0,138.9,37.0,140.0", 2);
  EXPECT_EQ(Paired({{west, "a"}, {east, "b"}}, {{mostly_east, "c"}}), Matches{1});
  EXPECT_EQ(Paired({{west, "1/w/F"}, {east, "1/e/F"}}, {{mostly_east, "F", "2/w/F"}}), Matches{0});
  EXPECT_EQ(Paired({{west, "1/w/F"}, {east, "G"}}, {{mostly_east, "F", "2/x/F"}}), Matches{1});
  EXPECT_EQ(Paired({{west, "F"}, {east, "2/e/F"}}, {{mostly_east, "F", "2/e/F"}}), Matches{0});
  // Each side must prefer the other.
  EXPECT_EQ(Paired({{west, "a"}}, {{mostly_east, "b"}, {both, "c"}}), (Matches{std::nullopt, 0}));
  EXPECT_EQ(Paired({{west, "a"}}, {{both, "b"}, {"unknown", "a"}}), (Matches{0, std::nullopt}));
  EXPECT_EQ(Paired({{west, "a"}}, {{west, "b"}, {west, "c"}}), Matches(2));
}

}  // namespace

}  // namespace kiwicheck
