// Which finding of a new release is which entry of a baseline. docs/gating.md has the rules.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <deque>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/writer/random.h"
#include "tests/gate/made_up.h"
#include "validator/succession/baseline_matcher.h"

namespace kiwicheck {

namespace {

// On the equator, with 32 x 32 slots. A unit is 1.02 metres, so 15 metres are 14 whole units.
constexpr std::string_view kArea =
    "area:0.000000,0.000000,1.200000,1.200000 grids:0:4x4/2x2/4x4,1:4x4/2x2/4x4";

// A node on a road from west to east, or else from south to north.
NodeSite Site(int64_t x, int64_t y, bool eastward = true) {
  const Place step = eastward ? Place{50, 0} : Place{0, 50};
  return {{x, y}, Place{x, y} - step, Place{x, y} + step};
}

Finding AtNode(const NodeSite& site, std::string_view below = "/toward:0",
               std::string_view parcel = "level:0/parcel:0,0") {
  Finding finding = FindingAt(Cat(parcel, "/guidance/node:1", below));
  finding.site = site;
  finding.position = Position{.of_node = true};
  return finding;
}

Finding InImage(int id, uint64_t bytes, std::string_view parcel = "level:0/parcel:0,0") {
  Finding finding = FindingAt(Cat(parcel, "/pattern/image:", id));
  finding.marks.image_bytes = bytes;
  return finding;
}

Ground Slots(Place first, Place slots = {1, 1}) { return {0, Box::OfSlots(first, slots)}; }

// A baseline, and the release of the next quarter.
class Quarter {
 public:
  explicit Quarter(const std::vector<Finding>& known, int format = 3) : format_(format) {
    for (const Finding& finding : known)
      Append(lines,
             StartOfFindingLine(finding.rule, BaselineKeyOf(finding.path, finding.site),
                                format >= 3 ? TextOf(finding.marks) : ""),
             "1\n");
  }

  Quarter& WithRecord(const NodeSite& site, uint32_t frame = 0, bool readable = true) {
    records.push_back({0, site.place, Junctions::RoadOf(site, {}), frame % 2, readable});
    return *this;
  }

  // For each finding: "key", "moved" or "new".
  std::string Match(const std::vector<Finding>& findings,
                    const std::optional<Ground>& frame = Slots({0, 0})) {
    std::vector<std::string_view> words;
    for (const kiwicheck::Match match : matcher().MatchAll(findings, frame))
      words.emplace_back(match == Match::kByKey ? "key" : match == Match::kMoved ? "moved" : "new");
    return Joined(words, " ");
  }

  // For each entry: "fixed" or "gone". `keys` then has them all.
  std::string Left() {
    std::vector<std::string_view> words;
    matcher().ForEachLeft([&](const Baseline::Left& left, bool fixed) {
      words.emplace_back(fixed ? "fixed" : "gone");
      keys += left.key;
    });
    return Joined(words, " ");
  }

  std::string lines;
  std::string found{kArea};
  std::vector<Junctions::Record> records;
  std::vector<Ground> with_guidance;
  std::vector<std::string> sound_owners;
  std::string keys;
  std::vector<SurveyRequest> surveys;

 private:
  BaselineMatcher& matcher() {
    if (matcher_) return *matcher_;
    baseline_ = BaselineOf(lines, format_, kArea);
    return matcher_.emplace(*baseline_, 0, Geometry::Parse(found), 15,
                            [this](const SurveyRequest& request) {
                              Survey survey;
                              survey.records.assign(records.begin(), records.end());
                              for (const std::string& owner : sound_owners)
                                survey.sound_owners.push_back(Survey::HashOf(owner));
                              survey.with_guidance = with_guidance;
                              surveys.push_back(request);
                              return survey;
                            });
  }

  int format_;
  std::shared_ptr<Baseline> baseline_;
  std::optional<BaselineMatcher> matcher_;
};

constexpr NodeSite kKnown = {{1000, 1000}, Place{950, 1000}, Place{1050, 1000}};

TEST(Matcher, AnEntryIsTakenOnceByItsKeyAndThatNeedsNoSurvey) {
  Quarter quarter({AtNode(kKnown)});
  Finding other_rule = AtNode(kKnown);
  other_rule.rule = "GUI004";
  EXPECT_EQ(quarter.Match({other_rule, AtNode(kKnown, "/toward:0", "level:0/parcel:1,1")}),
            "new key");
  EXPECT_EQ(quarter.Match({AtNode(kKnown)}) + quarter.Left(), "new");
  EXPECT_TRUE(quarter.surveys.empty());
}

TEST(Matcher, WhileItsRecordIsThereAnEntryPairsOnlyInThatRecord) {
  const auto match = [](const Finding& finding, int format = 3) {
    return Quarter({AtNode(kKnown)}, format)
        .WithRecord(kKnown)
        .WithRecord(Site(1000, 1000, false))
        .WithRecord(Site(1001, 1000))
        .Match({finding, finding});
  };
  EXPECT_EQ(match(AtNode(kKnown, "/toward:1")), "moved new");
  EXPECT_EQ(match(AtNode({kKnown.place, kKnown.after, kKnown.before}, "/toward:1"), 2),
            "moved new");
  EXPECT_EQ(match(AtNode(kKnown, "/toward:1"), 1), "new new");
  EXPECT_EQ(match(AtNode(Site(1000, 1000, false))), "new new");
  EXPECT_EQ(match(AtNode(Site(1001, 1000))), "new new");
  EXPECT_EQ(match(AtNode(kKnown, "/toward:0", "level:1/parcel:0,0")), "new new");
  EXPECT_EQ(Quarter({AtNode(kKnown)}).WithRecord(kKnown).Match({AtNode(kKnown, "")}, {}), "new");
}

TEST(Matcher, OtherwiseItPairsAtTheNearestJunctionWithinReach) {
  const auto match = [](const NodeSite& site, const std::optional<NodeSite>& sound = {}) {
    Quarter quarter({AtNode(kKnown)});
    if (sound) quarter.WithRecord(*sound);
    return quarter.WithRecord(site).Match({AtNode(site)});
  };
  EXPECT_EQ(match(Site(1014, 1000)) + match(Site(1000, 986)), "movedmoved");
  EXPECT_EQ(match(Site(1015, 1000)) + match(Site(989, 1011)), "newnew");
  EXPECT_EQ(match(Site(1010, 1000), Site(991, 1000)), "new");
  EXPECT_EQ(match(Site(1010, 1000), Site(989, 1000)), "moved");

  Finding in_own_scale = AtNode(Site(1010, 1000));
  in_own_scale.position = Position();
  EXPECT_EQ(Quarter({AtNode(kKnown)}).WithRecord(Site(1010, 1000)).Match({in_own_scale}), "new");
}

TEST(Matcher, AcrossABorderAJunctionsRecordsMayLieTwoUnitsApart) {
  const auto match = [](int64_t x, uint32_t frame) {
    return Quarter({AtNode(kKnown)})
        .WithRecord(Site(1005, 1000))
        .WithRecord(Site(x, 1000), frame)
        .Match({AtNode(Site(x, 1000))});
  };
  EXPECT_EQ(Cat(match(1007, 1), " ", match(1008, 1), " ", match(1007, 0)), "moved new new");
}

TEST(Matcher, TheNearestEntryIsTakenFirst) {
  for (const int64_t near : {1002, 1007}) {
    Quarter quarter({AtNode(Site(1000, 1000)), AtNode(Site(1009, 1000))});
    EXPECT_EQ(quarter.WithRecord(Site(near, 1000)).Match({AtNode(Site(near, 1000))}), "moved");
    EXPECT_EQ(quarter.Left(), "gone");
    EXPECT_NE(quarter.keys.find(near == 1002 ? "place:1009" : "place:1000"), std::string::npos);
  }
}

TEST(Matcher, ManyEntriesOfOneRecordPairOneToOne) {
  std::vector<Finding> known;
  std::vector<Finding> found;
  known.reserve(70);
  found.reserve(71);
  std::vector<std::string> expected(70, "moved");
  for (int i = 0; i < 70; ++i) known.push_back(AtNode(kKnown, Cat("/toward:", i)));
  for (int i = 0; i < 71; ++i) found.push_back(AtNode(kKnown, Cat("/toward:", 100 + i)));
  expected.emplace_back("new");
  EXPECT_EQ(Quarter(known).WithRecord(kKnown).Match(found), Joined(expected, " "));
}

TEST(Matcher, InAPartThatHasItsOwnScaleARecordIsKnownWithItsPart) {
  const auto in_part = [](std::string_view part, std::string_view below) {
    Finding finding = AtNode(kKnown, below, Cat("level:0/parcel:1,0/part:", part));
    finding.position = Position();
    return finding;
  };
  const NodeSite from_corner = Site(4096 + 1000, 1000);
  for (const auto& [part, expected] : {std::pair("1,0", "moved"), {"0,1", "new"}}) {
    Quarter quarter({in_part("1,0", "/toward:0")});
    quarter.records = {
        {0, from_corner.place, Junctions::RoadOf(from_corner, Place{1, 0}), 0, true, false}};
    EXPECT_EQ(quarter.Match({in_part(part, "/toward:1")}, Slots({1, 0})), expected);
  }
}

TEST(Matcher, ANodeWithoutAPlaceIsKnownByItsNumber) {
  Quarter quarter({FindingAt("level:0/parcel:0,0/guidance/node:5/toward:0")});
  EXPECT_EQ(quarter.Match({FindingAt("level:0/parcel:0,0/guidance/node:6/toward:0"),
                           FindingAt("level:0/parcel:0,0/guidance/node:5/toward:1")}),
            "new moved");
  ASSERT_EQ(quarter.surveys.size(), 1U);
  EXPECT_TRUE(quarter.surveys[0].wants_numbers);
}

TEST(Matcher, AnImageIsKnownByItsBytesAndThenByItsId) {
  const auto match = [](const std::vector<Finding>& findings, int format = 3, Place slot = {}) {
    return Quarter({InImage(7, 0xA)}, format).Match(findings, Slots(slot));
  };
  EXPECT_EQ(match({InImage(7, 0xA), InImage(8, 0xA)}), "key new");
  EXPECT_EQ(match({InImage(8, 0xB), InImage(9, 0xA)}), "new moved");
  EXPECT_EQ(match({InImage(7, 0xB), InImage(8, 0xA)}), "new moved");
  EXPECT_EQ(match({InImage(7, 0xB), InImage(7, 0xB)}), "key new");
  EXPECT_EQ(match({InImage(8, 0xA, "level:0/parcel:1,0")}, 3, {1, 0}), "new");
  EXPECT_EQ(match({InImage(8, 0), InImage(7, 0xB)}, 2), "new key");
  EXPECT_EQ(Quarter({InImage(7, 0xA), InImage(8, 0xB)}).Match({InImage(7, 0xB)}), "moved");
}

TEST(Matcher, AnEntryWithoutAPlaceFollowsItsGroundWhenParcelsAreDividedOrJoined) {
  const auto match = [](std::string_view known, const Ground& frame, std::string_view counts = "",
                        int format = 3) {
    Quarter quarter({FindingAt(Cat("level:0/parcel:", known, "/frame"))}, format);
    if (!counts.empty())
      Append(quarter.lines, "parcel level:0/parcel:", counts, " records=1 names=1 images=0\n");
    return quarter.Match({FindingAt("level:0/parcel:0,0/other")}, frame);
  };
  const Ground west_half = {0, {{8192, 4096}, {10240, 8192}}};
  EXPECT_EQ(match("2,1", Slots({2, 1})) + match("2,1", Slots({2, 1}), "2,1 1x1"), "newnew");
  EXPECT_EQ(match("2,1", west_half) + match("2,1", west_half, "2,1 1x1", 2), "movedmoved");
  EXPECT_EQ(match("2,1", Slots({1, 0}, {2, 2})), "moved");
  EXPECT_EQ(match("3,1", Slots({1, 0}, {2, 2})) + match("2,2", Slots({1, 0}, {2, 2})), "newnew");
  EXPECT_EQ(match("2,1", Slots({3, 2}), "2,1 2x2"), "moved");
  EXPECT_EQ(match("2,1", Slots({2, 1}, {2, 2}), "2,1 2x2"), "new");
  // An integrated parcel without counts is followed for 16 slots.
  EXPECT_EQ(match("16,16", Slots({1, 1}, {20, 20})), "moved");
  EXPECT_EQ(match("17,1", Slots({1, 1}, {20, 20})) + match("1,17", Slots({1, 1}, {20, 20})),
            "newnew");

  constexpr std::string_view kWestPart = "2,1/part:0,1 share=0,0,2048,4096";
  EXPECT_EQ(match("2,1/part:0,1", Slots({2, 1}), kWestPart), "moved");
  EXPECT_EQ(match("2,1/part:0,1", west_half, kWestPart), "new");
  EXPECT_EQ(match("2,1/part:0,1", Slots({2, 1}), kWestPart, 2), "new");
  for (const char* other : {"2,1/part:0,0", "2,1/part:1,1", "2,1/part:1,0", "2,1/part:255,0"})
    EXPECT_EQ(match(other, Slots({2, 1}), kWestPart), "new") << other;
}

TEST(Matcher, InAGrownAreaEntriesKeepTheirGround) {
  Quarter quarter({AtNode(kKnown), AtNode(kKnown, "/toward:1"), InImage(7, 0xA)});
  quarter.found = "area:-0.300000,-0.300000,1.200000,1.200000 grids:0:5x5/2x2/4x4";
  const NodeSite there = Site(8 * Place::kSlot + 1000, 8 * Place::kSlot + 1000);
  constexpr std::string_view kParcel = "level:0/parcel:8,8";
  EXPECT_EQ(quarter.WithRecord(kKnown).Match(
                {AtNode(there, "/toward:0", kParcel), AtNode(there, "/toward:2", kParcel),
                 InImage(8, 0xA, kParcel)},
                Slots({8, 8})),
            "key moved moved");
}

TEST(Matcher, TheSurveyTakesInASlotAndTheReachAroundEachEntry) {
  Quarter quarter({AtNode(Site(5 * Place::kSlot + 9, 7 * Place::kSlot + 9)),
                   FindingAt("level:1/parcel:20,9/frame"), FindingAt("level:1/parcel:9,20/frame")});
  quarter.Left();
  ASSERT_EQ(quarter.surveys.size(), 1U);
  const auto wants = [&quarter](int32_t level, int64_t x, int64_t y) {
    return quarter.surveys[0].wanted.Meets({level, {{x, y}, {x + 1, y + 1}}});
  };
  EXPECT_TRUE(wants(0, 4 * Place::kSlot - 14, 6 * Place::kSlot - 14) &&
              wants(0, 7 * Place::kSlot + 13, 9 * Place::kSlot + 13));
  EXPECT_FALSE(wants(0, 4 * Place::kSlot - 15, 7 * Place::kSlot) ||
               wants(0, 5 * Place::kSlot, 9 * Place::kSlot + 14));
  EXPECT_TRUE(wants(1, 20 * Place::kSlot, 9 * Place::kSlot) &&
              wants(1, 9 * Place::kSlot, 20 * Place::kSlot));
  EXPECT_FALSE(wants(0, 20 * Place::kSlot, 9 * Place::kSlot) || quarter.surveys[0].wants_numbers);
}

TEST(Matcher, AnEntryIsFixedIfItsSubjectIsThereAndCanBeRead) {
  const auto left = [](const NodeSite& record, bool readable, Place with_guidance) {
    Quarter quarter({AtNode(kKnown)});
    quarter.with_guidance = {Slots(with_guidance)};
    return quarter.WithRecord(record, 0, readable).Left();
  };
  EXPECT_EQ(left(kKnown, true, {5, 5}) + left(kKnown, false, {0, 0}), "fixedgone");
  EXPECT_EQ(left(Site(1010, 1000), true, {0, 0}), "fixed");
  EXPECT_EQ(left(Site(1020, 1000), true, {0, 0}), "gone");
  // The near record is then that of a neighbour.
  EXPECT_EQ(left(Site(1010, 1000), true, {1, 0}), "gone");

  Quarter images({InImage(1, 1), InImage(2, 2), InImage(3, 3), InImage(4, 4), InImage(5, 5)});
  for (const int id : {5, 1, 4, 2})
    images.sound_owners.push_back(Cat("level:0/parcel:0,0/pattern/image-id:", id));
  EXPECT_EQ(images.Left(), "fixed fixed gone fixed fixed");
}

// Far north, where a unit is half as wide as it is high. The answers are compared with those of a
// look at every record.
class RandomJunctions : public testing::Test {
 protected:
  std::deque<Junctions::Record> OnAllLevels() {
    std::deque<Junctions::Record> all;
    for (uint32_t i = 0; i < 600; ++i) {
      records.push_back({0, Anywhere(), i, i % 4, true, i % 5 != 0});
      all.insert(all.end(), {records.back(), {i % 2 == 0 ? -1 : 1, Anywhere()}});
    }
    return all;
  }

  Place Anywhere() {
    // The records lie closer together in the south.
    const int side = random.Between(0, 1) == 0 ? 24 : 400;
    return {random.Between(0, side), random.Between(0, side)};
  }

  const Geometry geometry = Geometry::Parse(
      "area:60.000000,0.000000,61.200000,1.200000 "
      "grids:0:4x4/2x2/4x4,1:4x4/2x2/4x4,-1:1x1/1x1/1x1");
  kiwicorpus::Random random{7};
  std::vector<Junctions::Record> records;
  Junctions junctions{geometry, 15, OnAllLevels()};
};

TEST_F(RandomJunctions, TheNearestIsTheNearestThatHasAPlace) {
  int found = 0;
  for (int i = 0; i < 400; ++i) {
    const Place place = Anywhere() - Place{8, 8};
    const auto [east, north] = geometry.levels[0].UnitAt(place);
    double least = 99;
    for (const Junctions::Record& record : records) {
      const Place way = record.place - place;
      if (record.placed)
        least = std::min(least, std::hypot(static_cast<double>(way.x) * east,
                                           static_cast<double>(way.y) * north));
    }
    const auto nearest = junctions.Nearest(0, place);
    ASSERT_NEAR(nearest ? nearest->metres : 99, least <= 15 ? least : 99, 1e-9) << i;
    found += nearest ? 1 : 0;
  }
  EXPECT_TRUE(found > 200 && found < 400) << found;
  EXPECT_FALSE(junctions.Nearest(2, {}));
}

TEST_F(RandomJunctions, AJunctionHasThePlacesOfOtherFramesWithinTwoUnits) {
  const auto sorted = [](const std::vector<Place>& places) {
    std::vector<std::pair<int64_t, int64_t>> pairs;
    pairs.reserve(places.size());
    for (const Place& place : places) pairs.emplace_back(place.x, place.y);
    std::ranges::sort(pairs);
    return pairs;
  };
  for (const Junctions::Record& record : records) {
    std::vector<Place> places = {record.place};
    for (const Junctions::Record& other : records) {
      const Place way = other.place - record.place;
      if (std::max(std::abs(way.x), std::abs(way.y)) <= 2 && other.placed &&
          other.frame != record.frame && std::ranges::count(places, other.place) == 0)
        places.push_back(other.place);
    }
    ASSERT_EQ(sorted(junctions.PlacesOf(record)), sorted(places)) << record.road;
  }
}

TEST(Junctions, ASearchReachesItsMetresButNeverPastTwoSlots) {
  const Geometry geometry = Geometry::Parse(kArea);
  EXPECT_EQ(Tolerance::At(geometry, 0, {}, 15).reach, (Place{14, 14}));
  EXPECT_EQ(Tolerance::At(geometry, 0, {}, 100'000).reach, (Place{8192, 8192}));
  EXPECT_EQ(Tolerance::At(geometry, 2, {}, 15).reach, Place());
}

TEST(Junctions, WithoutAnyReachOnlyTheSamePlaceIsNearAndOfTwoTheFirstCounts) {
  const Junctions junctions(Geometry::Parse(kArea), 0, {{0, {5, 5}, 9}, {0, {5, 5}, 3}});
  const auto nearest = junctions.Nearest(0, {5, 5});
  EXPECT_EQ(nearest ? nearest->record->road : 0, 3U);
  EXPECT_FALSE(junctions.Nearest(0, {5, 6}) || junctions.Nearest(0, {4, 5}));
  EXPECT_EQ(junctions.Find({}), nullptr);
}

TEST(Junctions, TheNearerPairWinsAndTheOtherPlaceLooksAgain) {
  const Junctions junctions(Geometry::Parse(kArea), 15,
                            {{0, {100, 0}, 1}, {0, {90, 0}, 2}, {0, {400, 0}, 3}});
  const std::vector<Place> places = {{97, 0}, {101, 0}, {103, 0}, {400, 0}};
  std::string roads;
  for (const Junctions::Record* record : junctions.PairOneToOne(
           0, places, [](size_t place, const auto& /*record*/) { return place != 3; }))
    Append(roads, record == nullptr ? 0 : record->road);
  EXPECT_EQ(roads, "2100");
}

TEST(Junctions, AWideReachFindsWhatIsFarAway) {
  const Junctions junctions(Geometry::Parse(kArea), 5000,
                            {{0, {4000, 0}, 1}, {0, {3000, 3000}, 2}});
  EXPECT_EQ(junctions.Nearest(0, {}).value_or(Junctions::Near()).record->road, 1U);
  EXPECT_FALSE(junctions.Nearest(0, {9000, 0}));
}

}  // namespace

}  // namespace kiwicheck
