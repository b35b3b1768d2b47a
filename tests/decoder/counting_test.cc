// What a run counts beside its findings. Budgets divide by these numbers, and coverage shows them.
#include <gtest/gtest.h>

#include <cstdint>
#include <string>
#include <vector>

#include "tests/decoder/town.h"
#include "tests/support.h"

namespace kiwicheck {

namespace {

using kiwicorpus::BasicRecord;
using kiwicorpus::Nth;
using kiwicorpus::Poker;
using enum Subject;

// The counts of these subjects, with blanks between them.
std::string Counts(const Checked& checked, const std::vector<Subject>& subjects) {
  std::vector<std::string> counts;
  counts.reserve(subjects.size());
  for (const Subject subject : subjects) counts.push_back(Cat(checked.tally.seen[subject]));
  return Joined(counts, " ");
}

// 0.0 runs east through four nodes to the border, and goes on in the next parcel.
void AddRoad(Town& town, const std::vector<BasicRecord>& records) {
  town.Add({{1, 1}}, {Through({{500, 900}, {1000, 900}, {1500, 900}, {4096, 900}})}).records =
      records;
  town.Add({{2, 1}}, {Through({{0, 900}, {700, 900}})});
  town.Write();
}

TEST(Counts, AnExitCountsAsFarAsItsWalkCame) {
  // Approaches, exits walked, steps, crossings, nodes looked up, exits followed; nodes not looked
  // up.
  const auto counts = [](const BasicRecord& record) {
    Town town;
    AddRoad(town, {record});
    const Checked checked = CheckStore(town.store);
    return Cat(Counts(checked,
                      {kApproach, kExit, kExitStep, kCrossing, kConnectedReference, kFollowedExit}),
               "; ", checked.tally.unchecked[Unchecked::kOutsideNodes]);
  };
  const kiwicorpus::ConnectedNode next = {{0, 0, 2}};
  const kiwicorpus::ConnectedNode last = {{0, 0, 3}};
  const kiwicorpus::ConnectedNode across = {{0, 0, 0}, kForward, kRight};
  const kiwicorpus::ConnectedNode invalid = {{0, 4095, 0}};
  EXPECT_EQ(counts(Sign({0, 0, 1}, {next, last, across})), "1 1 3 1 3 1; 0");
  EXPECT_EQ(counts(Sign({0, 0, 1}, {{{0, 0, 0}}, last, across})), "1 1 1 0 2 0; 1");
  EXPECT_EQ(counts(Sign({0, 0, 1}, {next, invalid, last})), "1 1 1 0 2 0; 0");
  EXPECT_EQ(counts(Sign({0, 0, 1}, {invalid, across, invalid})), "1 1 0 0 0 0; 1");
  EXPECT_EQ(counts(Sign({0, 0, 1}, {next, last}, kForward, 1)), "1 1 0 0 2 0; 0");
  EXPECT_EQ(counts(Sign({0, 0, 1}, {next, last}, kForward, 15)), "1 0 0 0 2 0; 0");
  EXPECT_EQ(counts(Sign({0, 0, 9}, {next})), "0 0 0 0 1 0; 0");
  EXPECT_EQ(counts(Sign({0, 0, 1}, {{{0, 0, 0}, kBackward}}, kBackward)), "1 1 1 0 1 0; 0");
}

TEST(Counts, OnlyALiveRecordThatNamesANodeIsLookedUp) {
  Town town;
  AddRoad(town,
          {{.node = {0, 0, 0}, .tables = {{{1, 1}, {0, 0}, {}, {2, 2}}}, .extended_offset = 0},
           {{0, 4095, 0}},
           {.node = {0, 0, 2}, .extended_offset = 0, .other_flags = 0x8000},
           Sign({0, 0, 1}, {})});
  const std::vector subjects = {kBasicData,   kLiveRecord, kNodeReference, kExtendedOffset,
                                kOpaqueTable, kTowardList, kRecordData};
  EXPECT_EQ(Counts(CheckStore(town.store), subjects), "4 3 2 1 2 1 4");
  town.Poke().Set("table.offset", 0xFFFF);
  town.Poke().Set("record.extended", 0xFFFF);
  town.Poke().Set("roads.size", 0);
  EXPECT_EQ(Counts(CheckStore(town.store), subjects), "4 3 0 1 1 1 2");
}

TEST(Counts, TheExitsOfASharedListAreNotFollowedAgain) {
  Town town;
  BasicRecord two_points = Sign({0, 0, 1}, {});
  two_points.names[0].points.push_back(two_points.names[0].points[0]);
  two_points.tables[0] = {1, 1};
  BasicRecord sharer = two_points;
  sharer.node.number = 2;
  AddRoad(town, {Sign({0, 0, 0}, {}), two_points, sharer});
  for (const int table : {1, 2})
    town.Poke().Set(Nth(table + 2, "table.offset"), town.Poke().Get(Nth(table, "table.offset")));
  EXPECT_EQ(CheckStore(town.store).Summary(),
            "GUI018 GUI018 GUI014 followed followed followed shared_table shared_table");
}

TEST(Counts, OfTheManagementDataAndTheRoads) {
  const auto counts = [](void (*poke)(const Poker&)) {
    Town town;
    town.sets_side = 2;
    town.Add({{0, 0}, {2, 1}}, {Through({{5, 5}, {9, 9}}), Through({{6, 6}, {8, 8}}, 3)})
        .records = {Sign({0, 0, 0}, {})};
    town.Add({{8, 0}}, {Through({{5, 5}, {9, 9}})}).records = {{{0, 0, 0}}};
    town.Write();
    poke(town.Poke());
    const Checked checked = CheckStore(town.store);
    return Cat(
        Counts(checked, {kRelease, kVolume, kTable, kBlockTable, kMapFrame}), "; ",
        Counts(checked, {kPairedFrame, kRoadFrame, kLinkString, kGuidanceFrame, kFaultyFrame}),
        "; ", checked.tally.unchecked[Unchecked::kFramesWithoutRoads], " ",
        checked.tally.unchecked[Unchecked::kUnreachableParts]);
  };
  // The tables: the level records, two lists of block sets, two block tables, four lists of slots.
  EXPECT_EQ(counts([](const Poker&) {}), "1 1 9 2 2; 2 2 3 2 0; 0 0");
  EXPECT_EQ(counts([](const Poker& p) { p.Set("point.count", 1); }), "1 1 9 2 2; 2 2 3 2 1; 0 0");
  EXPECT_EQ(counts([](const Poker& p) { p.Set("roads.size", 0); }), "1 1 9 2 2; 2 1 1 2 0; 1 0");
  EXPECT_EQ(counts([](const Poker& p) { p.Set("roads.size", 1); }), "1 1 9 2 2; 2 2 1 2 0; 1 0");
}

TEST(Counts, EachFaultOfTheWayToAFrameLeavesOnePartUnreached) {
  for (const char* code : {"REL001", "REL004", "REL006", "REL007", "REL008", "REL009", "REL011",
                           "REL013", "REL014", "REL019", "REL020"}) {
    kiwicorpus::MemoryStore store;
    Write(store, TinyRecipe(kiwicorpus::Kind::kRelease), {{kiwicorpus::FindFault(code)}});
    EXPECT_EQ(CheckStore(store).tally.unchecked[Unchecked::kUnreachableParts], 1U) << code;
  }
}

TEST(Counts, OfAPatternFrame) {
  using kiwicorpus::ImageType;
  using kiwicorpus::Pattern;
  const auto clut = [](uint32_t set) {
    return kiwicorpus::Image{ImageType::kClut, 2, 1, set, false, {{0, 2}}};
  };
  const kiwicorpus::Shape line = {false, {1, 1}, {{1, 1}}};
  const kiwicorpus::Shape area = {true, {1, 1}, {{1, 0}, {0, 1}, {-1, -1}}};
  Town town;
  town.recipe.form.basic = 4;
  kiwicorpus::Parcel& parcel = town.Add({{1, 1}}, {Through({{5, 5}, {9, 9}})});
  parcel.records = {{{0, 0, 0}}};
  parcel.pattern = {.sets = {{Pattern::kHeadTable, 0}, {1, 2}},
                    .tables = {{{0}}},
                    .images = {clut(Pattern::kHeadSet),
                               clut(Pattern::kHeadSet + 1),
                               clut(0),
                               clut(1),
                               {.type = ImageType::kVector,
                                .width = 9,
                                .height = 9,
                                .records = {{0, {line, area, line}}}}}};
  const Checked checked = town.Check();
  EXPECT_EQ(checked.Summary(), "");
  EXPECT_EQ(Counts(checked, {kPatternFrame, kPaletteChoice, kClutImage, kLocalClutImage,
                             kVectorImage, kPatternRecord, kArea}),
            "1 4 4 1 1 1 1");
  // Three color tables and two palette sets lie outside the frame.
  EXPECT_EQ(checked.tally.unchecked[Unchecked::kOutsidePalettes], 5U);
}

TEST(Counts, ALoneGuidanceFrameSaysWhatItCouldNotLookUp) {
  kiwicorpus::MemoryStore store;
  Write(store, TinyRecipe(kiwicorpus::Kind::kGuidance));
  const Tally tally = CheckStore(store, {}, kiwicorpus::Kind::kGuidance).tally;
  EXPECT_EQ(tally.unchecked[Unchecked::kFramesWithoutRoads], 1U);
  EXPECT_EQ(tally.unchecked[Unchecked::kLoneGuidanceFrames], 1U);
}

}  // namespace

}  // namespace kiwicheck
