// What a finding says beside its rule: its path, its words, and its place among the others.
#include <gtest/gtest.h>

#include <algorithm>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tests/decoder/town.h"

namespace kiwicheck {

namespace {

using kiwicorpus::BasicRecord;
using kiwicorpus::Nth;
using kiwicorpus::Poker;

// 0.0 runs east through four nodes to the border, and 0.1 leaves its third. The next parcel has one
// link string, and so has the part above.
struct Fork : Town {
  explicit Fork(const std::vector<BasicRecord>& records, uint32_t one_way = 0) {
    kiwicorpus::Parcel& parcel =
        Add({{1, 1}}, {Through({{500, 900}, {1000, 900}, {1500, 900}, {4096, 900}}),
                       Through({{1500, 900}, {1500, 4096}})});
    parcel.roads.links[0].nodes[0].one_way = one_way;
    parcel.records = records;
    Add({{2, 1}}, {Through({{0, 900}, {700, 900}})});
    Add({{1, 2}, {1, 1}, 0}, {Through({{1500, 0}, {1500, 700}})});
    Write();
  }

  std::string Words(std::string_view code, const FormatOptions& format = {}) const {
    return CheckStore(store, format).Words(code);
  }

  // Each finding's code and its path below the parcel's guidance frame or map frame.
  std::vector<std::string> Paths() const {
    std::vector<std::string> paths;
    for (const Finding& finding : CheckStore(store).findings) {
      const std::string path = finding.path.Text();
      paths.push_back(
          Cat(finding.rule->code, path.substr(std::min(path.find('/', 19), path.size()))));
    }
    return paths;
  }
};

TEST(Messages, APathCountsEachItemWithinTheOneThatHoldsIt) {
  BasicRecord second = Sign({0, 0, 1}, {{{0, 0, 2}}, {{0, 0, 3}}});
  second.names[0].points.push_back(second.names[0].points[0]);
  second.names.push_back(second.names[0]);
  second.tables[0] = {1, 1};
  second.trailing_zeros = 4;
  Fork fork({Sign({0, 0, 0}, {{{0, 0, 1}}}), second});
  fork.Poke().SetBits(kiwicorpus::Last("connected.direction"), 0, 0, 1);
  fork.Poke().SetBits(Nth(3, "point.count"), 0, 0, 1);
  fork.Poke().SetBits(Nth(1, "toward.head"), 0, 0, 1);
  fork.Poke().Set(Nth(1, "table.count"), 2);
  EXPECT_EQ(fork.Paths(),
            (std::vector<std::string>{
                "GUI010/node:0.0.1/table:intersection-names", "TWD002/node:0.0.1/toward:0",
                "TWD008/node:0.0.1/toward:1/point:0",
                "TWD014/node:0.0.1/toward:1/point:1/connected:1", "GUI014/node:0.0.1"}));
}

// Each record has a reserved bit, so that a finding in the wrong place shows.
TEST(Messages, EachRulesFindingsStandAtTheirRecord) {
  const auto codes = [](const BasicRecord& middle, void (*poke)(const Poker&) = nullptr) {
    std::vector<BasicRecord> records = {Sign({0, 1, 0}, {}), middle, Sign({0, 1, 1}, {})};
    for (BasicRecord& record : records) record.other_flags = 1;
    Fork fork(records, kBackward);
    for (const int last : {0, -1}) fork.Poke().SetBits(Nth(last, "point.count"), 0, 0, 1);
    if (poke != nullptr) poke(fork.Poke());
    std::string text;
    for (const std::string& path : fork.Paths()) Append(text, path.substr(0, 6), " ");
    EXPECT_TRUE(text.starts_with("GUI003 TWD008 GUI003 ") && text.ends_with("GUI003 TWD008 "))
        << text;
    return text.substr(21, text.size() - 36);
  };
  const auto spoil_the_node = [](const Poker& p) { p.SetBits("connected.direction", 0, 0, 1); };
  EXPECT_EQ(codes({{0, 0, 9}}), "REF001");
  EXPECT_EQ(codes({.node = {0, 0, 0}, .extended_offset = 999}), "GUI011");
  EXPECT_EQ(codes({.node = {0, 0, 0}, .tables = {{{3, 1}, {1, 1}}}, .tables_reversed = true}),
            "GUI008 GUI010");
  EXPECT_EQ(codes(Sign({0, 0, 2}, {{{0, 0, 0}, kBackward}}, kBackward), spoil_the_node),
            "TWD014 EXT004 EXT002");
  EXPECT_EQ(codes(Sign({0, 0, 1}, {{{0, 0, 0}, kBackward}}, kBackward), spoil_the_node),
            "TWD014 EXT002");
  EXPECT_EQ(codes({.node = {0, 0, 0}, .tables = {{{3, 1}}}, .extended_offset = 999}),
            "GUI011 GUI010");
  EXPECT_EQ(codes(Sign({0, 0, 0}, {}, kNone, 0, kForward),
                  [](const Poker& p) { p.Set("link.shapes", 0); }),
            "REF005");
  EXPECT_EQ(codes(Sign({0, 0, 1}, {{{0, 0, 2}, kNone}}, kForward, 0, kForward), spoil_the_node),
            "EXT007 TWD014 EXT009");
  EXPECT_EQ(codes(Sign({0, 0, 1}, {}), [](const Poker& p) { p.Set(Nth(1, "table.count"), 2); }),
            "TWD001");
  EXPECT_EQ(codes(Sign({0, 0, 1}, {{{0, 0, 2}}}, kForward, 1),
                  [](const Poker& p) {
                    p.SetBits("connected.direction", 0, 0, 1);
                    p.Set(Nth(1, "node.pointer"), 0);
                  }),
            "TWD014 REF005");
}

TEST(Messages, UnderACapTheFirstOfApproachesAndExitsIsKept) {
  for (const bool exit_first : {true, false}) {
    const BasicRecord exit = Sign({0, 0, 0}, {});
    const BasicRecord approach = Sign({0, 0, 1}, {}, kForward, 0, kForward);
    const Fork fork({exit_first ? exit : approach, exit_first ? approach : exit}, kBackward);
    Checked checked;
    PerRule<uint64_t> one;
    one["EXT007"] = 1;
    Context context({}, {.sink = &checked, .quota = &one});
    EXPECT_TRUE(context.Wants("EXT007") && !context.Wants("EXT008") && !Context().Wants("EXT007"));
    fuzz::Walk(context, fork.files());
    EXPECT_EQ(checked.Course(), exit_first ? "EXT007 point:0" : "EXT007 toward:0");
  }
}

TEST(Messages, ADanglingNodeIsToldWhatTheRoadFrameHas) {
  EXPECT_EQ(
      Fork({Sign({0, 2, 0}, {})}).Words("REF001"),
      "node 0.2.0 is not in the road frame: display class 0 has 2 link strings, numbered from 0");
  EXPECT_EQ(Fork({Sign({0, 1, 2}, {})}).Words("REF001"),
            "node 0.1.2 is not in the road frame: its link string has 2 nodes, numbered from 0");
  EXPECT_EQ(Fork({Sign({0, 0, 3}, {{{0, 0, 5}, kForward, kRight}})}).Words("REF002"),
            "node 0.0.5 is not in the road frame of parcel 2,1: its link string has 2 nodes, "
            "numbered from 0");
  EXPECT_TRUE(Fork({Sign({0, 1, 1}, {{{0, 0, 5}, kForward, kAbove}})})
                  .Words("REF002")
                  .starts_with("node 0.0.5 is not in the road frame of parcel 1,2, part 0,0:"));
}

TEST(Messages, AnExitThatIsNotAtTheBorderIsToldWhereItIs) {
  EXPECT_EQ(Fork({Sign({0, 0, 1}, {{{0, 0, 0}, kForward, kAbove}})}).Words("EXT003"),
            "connected node 0 is 0.0.0 across the upper border, but the exit has not reached that "
            "border: it is at node 0.0.1, and neither that node nor the next node lies there");
  EXPECT_EQ(
      Fork({Sign({0, 0, 3},
                 {{{0, 0, 0}, kForward, kRight}, {{0, 0, 1}, kForward, kRight}, {{0, 0, 0}}})})
          .Words("EXT003", {.outside_of_record = true}),
      "connected node 2 is 0.0.0 in the record's own parcel, but the exit is at node 0.0.1 of "
      "another parcel, which is not on the border between the two");
}

TEST(Messages, AnApproachIsToldTheDirectionThatWouldFit) {
  EXPECT_EQ(Fork({Sign({0, 0, 0}, {}, kForward, 0, kForward)}).Words("EXT006"),
            "the approach is forward, but 0.0.0 is the first node of its link string and is not on "
            "the border; a driver can reach it only going backward");
}

TEST(Messages, AUTurnIsToldWhetherItRepeatsTheApproach) {
  const auto repeats_approach = [](const BasicRecord& record) {
    const std::string words = Fork({Sign({0, 1, 1}, {}), record}).Words("EXT008");
    EXPECT_TRUE(words.starts_with("the exit leaves node")) << words;
    return words.find("its approach has just travelled") != std::string::npos;
  };
  EXPECT_TRUE(repeats_approach(Sign({0, 0, 1}, {}, kBackward, 0, kForward)));
  EXPECT_FALSE(repeats_approach(Sign({0, 0, 1}, {{{0, 0, 2}, kBackward}}, kForward, 0, kForward)));
  EXPECT_FALSE(repeats_approach(Sign({0, 0, 1}, {{{0, 0, 2}, kBackward}})));
}

TEST(Messages, AFaultyPointerIsToldWhatItNames) {
  for (const auto& [pointer, words] : {std::pair(0U, "0.0.0, which lies elsewhere"),
                                       {9U, "0.0.9, which is not in the road frame"}}) {
    Fork fork({Sign({0, 0, 1}, {}, kForward, 1)});
    fork.Poke().Set(Nth(1, "node.pointer"), pointer);
    EXPECT_EQ(fork.Words("REF005"), Cat("the same-node pointer of 0.0.1 names ", words,
                                        "; expected a node at the same place"));
  }
}

TEST(Messages, ANodeIsNamedByItsCodeWhereClassesAreCodes) {
  EXPECT_TRUE(Fork({Sign({15, 0, 0}, {}, kForward, 0, kForward)})
                  .Words("EXT006")
                  .starts_with("the approach is forward, but 15.0.0 "));
}

TEST(Messages, ANodeAcrossTheBorderThatComesLateOnlyWarns) {
  EXPECT_EQ(CheckStore(Fork({Sign({0, 0, 0}, {{{0, 0, 0}, kForward, kRight}})}).store).Summary(),
            "EXT004 followed");
}

TEST(Messages, TheDataVolumeIsToldWhatItMayHold) {
  Fork fork({Sign({0, 0, 1}, {})});
  fork.Poke().SetByte("volume.version", 23, '3');
  fork.Poke().Set("volume.sector", 33);
  EXPECT_EQ(fork.Words("REL003"), "the format version is 01-23; the release is read as 01-22");
  EXPECT_EQ(fork.Words("REL004"),
            "the sector size is 33; allowed: a multiple of 32, from 32 to 2048");
}

TEST(Messages, ReservedBitsAreShownAloneAndANullOffsetIsNamed) {
  Fork fork({Sign({0, 0, 1}, {})});
  fork.Poke().Set("record.flags", 0x0205);
  fork.Poke().Set("table.offset", 0xFFFF);
  EXPECT_EQ(fork.Words("GUI003"),
            "the flag word is 0x205; its reserved bits (mask 0xF) must be 0, but they hold 0x5");
  EXPECT_EQ(fork.Words("GUI006"), "the table's offset is null (0xFFFF), though its flag is set");
}

}  // namespace

}  // namespace kiwicheck
