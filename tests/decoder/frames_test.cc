// Guidance and pattern frames at the places where a rule turns and no planted fault stands.

#include <gtest/gtest.h>

#include <array>
#include <string>
#include <utility>
#include <vector>

#include "tests/decoder/town.h"
#include "validator/decode/guidance/node_set.h"

namespace kiwicheck {

namespace {

using kiwicorpus::Nth;
using kiwicorpus::Pattern;

kiwicorpus::Parcel& AddParcel(Town& town) {
  town.recipe.form.basic = 4;
  kiwicorpus::Parcel& parcel = town.Add({{1, 1}}, {Through({{5, 5}, {9, 9}, {20, 20}})});
  parcel.records = {{{0, 0, 0}}};
  return parcel;
}

TEST(RouteInformation, IsADigitATabSomeTextAndATab) {
  const auto check = [](const char* text) {
    Town town;
    AddParcel(town).records[0].names = {
        {{{text, {}, kiwicorpus::GuidancePoint::kRouteInformation}}, kNone}};
    return town.Check().Summary();
  };
  for (const char* text : {"0\ta\t", "9\ta\t", "x\t1\tab\tc", "1\t\t2\t3\t"})
    EXPECT_EQ(check(text), "followed") << text;
  for (const char* text : {"/\ta\t", ":\ta\t", "1\t\t", "1\ta", "1a\tb\t", "1\t\ta\t"})
    EXPECT_EQ(check(text), "TWD015 followed") << text;
}

TEST(Tables, AWrongOffsetIsToldHowItWouldBeRight) {
  // The second record has 22 bytes from byte 22, and its table starts 12 bytes into it.
  const auto hint = [](uint64_t stored, bool from_record) {
    Town town;
    AddParcel(town).records = {Sign({0, 0, 0}, {}), Sign({0, 0, 1}, {})};
    town.Write();
    town.Poke().Set(Nth(1, "table.offset"), stored);
    town.Poke().Set(Nth(1, "table.count"), 2);  // Or it would share the first record's table.
    const std::string text =
        CheckStore(town.store, {.table_offsets_from_record = from_record}).findings.at(0).Text();
    return text.substr(text.rfind("; ") + 2);
  };
  EXPECT_EQ(hint(6, false),
            "the value would be right counted from the record, but offsets count from the frame");
  EXPECT_EQ(
      hint(17, true),
      "the value would be right counted from the frame, but the policy counts from the record");
  EXPECT_EQ(hint(34, false),
            "the value would be right counted in bytes, but offsets count 16-bit words");
  EXPECT_EQ(hint(12, true), hint(34, false));
  EXPECT_EQ(hint(35, false), "its record's body runs from 34 to 44");
}

TEST(NodeSet, KnowsEveryNodeWithRoomOrWithout) {
  for (const size_t room : {0U, 8000U}) {
    NodeSet nodes(room);
    for (const bool first : {true, false}) {
      uint32_t added = 0;
      for (uint32_t i = 0; i < 4096; ++i)
        added += nodes.Insert(kiwicorpus::Node{i % 16, i / 16 % 64, i / 1024}.Word()) ? 1U : 0U;
      EXPECT_EQ(added, first ? 4096U : 0U);
    }
  }
}

// A picture of one run, whose palette set names the second color table.
void AddPicture(Town& town, uint32_t first_colors, uint32_t second_colors, uint32_t color) {
  Pattern& pattern = AddParcel(town).pattern;
  pattern.sets = {{Pattern::kHeadTable + 1, Pattern::kHeadTable + 1}};
  pattern.tables = {{std::vector<uint32_t>(first_colors)}, {std::vector<uint32_t>(second_colors)}};
  pattern.images = {{kiwicorpus::ImageType::kClut, 2, 1, Pattern::kHeadSet, true, {{color, 2}}}};
  town.Write();
}

TEST(Colors, ATableOfOneHasColor0) {
  for (const uint32_t color : {0U, 1U}) {
    Town town;
    AddPicture(town, 2, 1, color);
    EXPECT_EQ(CheckStore(town.store).Summary(), color == 0 ? "" : "IMG012");
  }
}

TEST(Colors, AnEntryThatSharesATableHasItsColors) {
  Town town;
  AddPicture(town, 2, 4, 3);
  EXPECT_EQ(CheckStore(town.store).Summary(), "");
  for (const char* field : {"tables.offset", "tables.size"})
    town.Poke().Set(Nth(1, field), town.Poke().Get(field));
  EXPECT_EQ(CheckStore(town.store).Summary(), "PAT006 IMG012");
}

TEST(Images, AnUnlistedFrameIsSoughtOnlyInASoundPatternThatListsNone) {
  const auto check = [](void (*poke)(const kiwicorpus::Poker&)) {
    Town town;
    AddPicture(town, 1, 1, 0);
    town.Poke().Set(Nth(2, "part.offset"), kiwicorpus::kNull32);
    town.Poke().Set(Nth(2, "part.size"), 0);
    poke(town.Poke());
    return CheckStore(town.store).Summary();
  };
  EXPECT_EQ(check([](const kiwicorpus::Poker&) {}), "PAT008");
  EXPECT_EQ(check([](const kiwicorpus::Poker& p) { p.Set("part.size", 0); }), "PAT003");
}

Checked WithArea(const std::vector<kiwicorpus::Step>& offsets) {
  Town town;
  AddParcel(town).pattern.images = {{.type = kiwicorpus::ImageType::kVector,
                                     .width = 9,
                                     .height = 9,
                                     .records = {{0, {{true, {4, 4}, offsets}}}}}};
  return town.Check();
}

TEST(Areas, AnOpenOneIsToldWhereItEnds) {
  const std::pair<kiwicorpus::Step, const char*> gaps[] = {
      {{1, 0}, "1 dot right of"},
      {{-2, 0}, "2 dots left of"},
      {{0, 1}, "1 dot above"},
      {{0, -1}, "1 dot below"},
      {{1, -1}, "+1 dots across and -1 dots up from"}};
  for (const auto& [gap, words] : gaps)
    EXPECT_TRUE(WithArea({gap}).findings.at(0).Text().starts_with(
        Cat("the outline ends ", words, " its start")))
        << words;
}

TEST(Areas, OnlyASoundOneIsToldThatItLeavesTheImage) {
  EXPECT_EQ(WithArea({{20, 0}}).Summary(), "VEC011");
  EXPECT_EQ(WithArea({{20, 0}, {-20, 0}}).Summary(), "VEC013");
  for (const int way : {-1, 1}) {
    for (const int beyond : {0, 1}) {
      const int far = way < 0 ? -4 - beyond : 5 + beyond;
      const char* const expected = beyond == 0 ? "" : "VEC014";
      EXPECT_EQ(WithArea({{far, 0}, {0, 1}, {-far, -1}}).Summary(), expected);
      EXPECT_EQ(WithArea({{0, far}, {1, 0}, {-1, -far}}).Summary(), expected);
    }
  }
}

TEST(PatternHeader, AStored2IsFourBytesWhereThereAreFour) {
  constexpr std::array<uint8_t, 4> kFrame = {0, 2, 0, 0};
  for (const uint64_t size : {2U, 3U, 4U}) {
    Context context;
    CheckLoneFrame(context, FrameKind::kPattern, ByteView(kFrame).UpTo(size));
    EXPECT_EQ(context.tally().Findings(), 0U);
    EXPECT_EQ(context.tally().bytes[Use::kChecked], size / 2 * 2);
  }
}

}  // namespace

}  // namespace kiwicheck
