// The links that an exit travels: one-way streets, U-turns, and exits that name no road.
#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "corpus/writer/oddities.h"
#include "fuzz/targets.h"
#include "tests/decoder/town.h"
#include "validator/decode/release/release.h"

namespace kiwicheck {

namespace {

using Chain = std::vector<kiwicorpus::ConnectedNode>;

constexpr uint32_t kClosed = 3;
constexpr uint32_t kNotValidated = 4;

// 0.0 has four nodes from west to east. 0.1 leads from its third node back to its second.
struct Block {
  std::string Course(const Chain& chain, uint32_t way = kForward, uint32_t approach = kNone) const {
    Town town;
    kiwicorpus::Parcel& parcel =
        town.Add({{1, 1}}, {Through({{0, 900}, {1000, 900}, {1500, 900}, {2000, 900}}),
                            Through({{1500, 900}, {1200, 2000}, {1000, 900}})});
    parcel.roads.links[0].nodes[link].one_way = code;
    parcel.records = {Sign({0, 0, 1}, chain, way, 0, approach)};
    return town.Check().Course();
  }

  size_t link = 0;  // The link of link string 0.0 that has the one-way code.
  uint32_t code = 0;
};

TEST(Course, AValidatedCodeClosesALinkInOneWayOrBoth) {
  EXPECT_EQ((Block{.link = 1, .code = kForward}.Course({})), "");
  EXPECT_EQ((Block{.link = 1, .code = kBackward}.Course({})), "EXT007 point:0");
  EXPECT_EQ((Block{.link = 1, .code = kClosed}.Course({{{0, 0, 2}}})), "EXT007 point:0");
  EXPECT_EQ((Block{.link = 1, .code = kClosed + kNotValidated}.Course({})), "");
  EXPECT_EQ((Block{.link = 2, .code = kBackward}.Course({{{0, 0, 2}}})), "EXT007 connected:0");
  EXPECT_EQ((Block{.link = 0, .code = kForward}.Course({}, kBackward)), "EXT007 point:0");
  // The direction before a change of link string leads onto no link.
  EXPECT_EQ((Block{.link = 2, .code = kBackward}.Course({{{0, 0, 2}}, {{0, 1, 0}}})), "");
  // Without a direction, the next node says which link it is.
  EXPECT_EQ((Block{.link = 1, .code = kClosed}.Course({}, kBoth)), "");
  EXPECT_EQ((Block{.link = 1, .code = kClosed}.Course({{{0, 0, 2}}}, kBoth)), "EXT007 point:0");
}

TEST(Course, AnApproachIsJudgedOnItsOwn) {
  EXPECT_EQ((Block{.link = 0, .code = kBackward}.Course({}, kForward, kForward)),
            "EXT007 toward:0");
  EXPECT_EQ((Block{.link = 0, .code = kBackward}.Course({}, kBackward, kForward)),
            "EXT007 toward:0, EXT008 point:0");
}

TEST(Course, TheCodeOfALastNodeClosesNothing) {
  for (const size_t node : {0U, 1U}) {
    Town town;
    kiwicorpus::Parcel& parcel = town.Add({{1, 1}}, {Through({{900, 900}, {4096, 900}})});
    parcel.roads.links[0].nodes[node].one_way = kClosed;
    parcel.records = {Sign({0, 0, 1}, {}, kBackward, 0, kBackward)};
    EXPECT_EQ(town.Check().Course(), node == 0 ? "EXT007 point:0" : "");
  }
}

TEST(Course, ALinkMayNotBeTravelledTwice) {
  EXPECT_EQ(Block().Course({{{0, 0, 2}, kBackward}}), "EXT008 connected:0");
  const Chain around = {{{0, 1, 0}}, {{0, 1, 1}}, {{0, 0, 1}}};
  EXPECT_EQ(Block().Course(around), "EXT008 connected:2");
  EXPECT_EQ((Block{.link = 1, .code = kClosed}.Course(around)),
            "EXT007 point:0, EXT008 connected:2");
  EXPECT_EQ(Block().Course({{{0, 1, 0}}, {{0, 1, 1}}, {{0, 0, 1}, kBackward}}), "");
}

TEST(Course, StayingAtANodeTravelsNoLink) {
  EXPECT_EQ(Block().Course({{{0, 0, 1}}, {{0, 0, 1}}, {{0, 0, 2}}}), "");
  EXPECT_EQ(Block().Course({{{0, 0, 1}}}, kForward, kBoth), "");
}

TEST(Course, OfTwoEqualFaultsTheFirstCounts) {
  EXPECT_EQ(Block().Course({{{0, 0, 2}, kBackward}, {{0, 0, 1}, kForward}}), "EXT008 connected:0");
}

TEST(Course, ParcelsThatShareAMapFrameHaveTheirOwnLinks) {
  Town town;
  const kiwicorpus::LinkString diagonal = Through({{0, 0}, {4096, 4096}});
  town.Add({{1, 1}}, {diagonal}).records = {Sign({0, 0, 0}, {{{0, 0, 0}, kForward, kUpperRight}})};
  town.Add({{2, 2}}, {diagonal}).records = {{{0, 0, 0}}};
  town.Write();
  for (const char* field : {"map_slot.address", "map_slot.sectors"})
    town.Poke(1).Set(field, town.Poke().Get(field));
  const Checked checked = CheckStore(town.store);
  EXPECT_EQ(checked.Summary(), "followed");
  EXPECT_EQ(checked.Course(), "");
}

TEST(Course, AFrameThatIsCheckedAgainRepeatsNoLink) {
  Town town;
  town.Add({{1, 1}}, {Through({{5, 5}, {9, 9}})}).records = {Sign({0, 0, 0}, {})};
  town.Write();
  const fuzz::Files files = town.files();
  fuzz::MemoryRelease source(files);
  const ReleasePlan plan = town.Plan();
  PlannedFrameChecker checker(source, plan);
  Context context;
  for (int i = 0; i < 2; ++i) ASSERT_TRUE(checker.Check(context, plan.frames[0]));
  EXPECT_EQ(context.tally().seen[Subject::kFollowedExit], 2U);
  EXPECT_EQ(context.tally().fired[RuleId("EXT008")], 0U);
}

TEST(Course, AnExitEndsOnALinkOrOnTheBorder) {
  EXPECT_EQ(Block().Course({{{0, 0, 2}, kNone}}), "EXT009 connected:0");
  EXPECT_EQ(Block().Course({{{0, 0, 0}, kNone}}, kBackward), "");
  EXPECT_EQ((Block{.link = 1, .code = kClosed}.Course({{{0, 0, 2}, kNone}})),
            "EXT007 point:0, EXT009 connected:0");
}

TEST(Course, AnExitWithAnotherFindingIsNotJudged) {
  EXPECT_EQ((Block{.link = 1, .code = kClosed}.Course({{{0, 0, 3}, kNone}})), "");
  EXPECT_EQ((Block{.link = 1, .code = kClosed}.Course({{{0, 0, 2}}, {{0, 0, 3}}})), "");
}

TEST(Course, TheLastOf255NodesMayTurnBack) {
  for (const uint32_t last : {kForward, kBackward}) {
    std::vector<kiwicorpus::Step> places;
    for (int i = 0; i <= 256; ++i) places.push_back({10 + i * 10, 900});
    Chain chain;
    for (uint32_t i = 1; i <= 255; ++i) chain.push_back({{0, 0, i}, i == 255 ? last : kForward});
    Town town;
    town.Add({{1, 1}}, {Through(places)}).records = {Sign({0, 0, 0}, chain)};
    EXPECT_EQ(town.Check().Course(), last == kForward ? "" : "EXT008 connected:254");
  }
}

TEST(Course, RoundaboutsLoopsForksAndParallelRoadsAreSound) {
  for (uint32_t i = 0; i < kiwicorpus::kOddityCount * 2; ++i) {
    Town town;
    AddOddity(town.Add({{1, 1}}, {}), static_cast<kiwicorpus::Oddity>(i / 2), {500, 500}, "TOWN",
              i % 2 == 1);
    const Checked checked = town.Check();
    EXPECT_EQ(checked.tally.Findings(), 0U) << i;
    EXPECT_EQ(checked.tally.seen[Subject::kFollowedExit],
              checked.tally.seen[Subject::kGuidancePoint])
        << i;
    fuzz::CompareWithReference(town.store.files[0]);
  }
}

}  // namespace

}  // namespace kiwicheck
