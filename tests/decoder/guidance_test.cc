// Guidance frames at the places where a rule turns. Most are spelled out word by word.
#include <gtest/gtest.h>

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/results/picture.h"
#include "rules/support/encoding.h"
#include "tests/decoder/town.h"
#include "validator/decode/guidance/guidance_frame.h"
#include "validator/decode/guidance/node_set.h"
#include "validator/decode/guidance/sign_texts.h"

namespace kiwicheck {

namespace {

using Words = std::vector<uint16_t>;

// Table flags of a record.
constexpr uint16_t kFirst = 0x800;
constexpr uint16_t kSecond = 0x400;
constexpr uint16_t kNames = 0x200;
constexpr uint16_t kFourth = 0x100;
constexpr uint16_t kOnePoint = 0x800;  // The header of a toward name.

// Checks frames one after another, as a thread does. The strings lie at byte 0x1000.
struct Checker : Observer {
  Checked Check(const std::vector<Words>& records, std::string_view strings = "") {
    kiwicorpus::Builder out;
    for (const Words& record : records) {
      for (const uint16_t word : record) out.Put(2, word);
    }
    frame = out.bytes();
    string_frame.assign(strings.begin(), strings.end());
    heard.clear();
    Surroundings around;
    if (!strings.empty()) around = {Presence::kPresent, ByteView(string_frame, 0, 0x1000)};
    Checked checked;
    Context context({}, {&checked, this});
    CheckGuidanceFrame(context, kRootPath, ByteView(frame), around, guidance);
    checked.tally = context.tally();
    return checked;
  }

  void OnRecord(const Path& /*path*/, const Layout& layout, const ByteView& bytes,
                const std::optional<uint64_t>& base) override {
    heard.push_back(Cat(bytes.position(), " ", layout.name(),
                        base > 0U ? Cat(" from ", Hex(base.value_or(0))) : ""));
  }
  void OnRange(const Path& path, Use use, std::string_view what, ByteView bytes) override {
    heard.push_back(Cat(bytes.position(), " ", kUseNames[static_cast<size_t>(use)], " [",
                        StoredPath(path).Text(), "] ", what.substr(0, what.find(" of"))));
  }

  kiwicorpus::Bytes frame;
  kiwicorpus::Bytes string_frame;
  Guidance guidance;
  std::vector<std::string> heard;
};

Checked Check(const std::vector<Words>& records, std::string_view strings = "") {
  return Checker().Check(records, strings);
}

// The first record of a frame, with one guidance point for each string offset.
Words Signs(const Words& offsets, uint16_t type = 0) {
  const auto points = static_cast<uint16_t>(offsets.size());
  Words record = {static_cast<uint16_t>(8 + 3 * points),     kNames, 0, 1, 6, 1,
                  static_cast<uint16_t>(points * kOnePoint), 0};
  for (const uint16_t offset : offsets) record.insert(record.end(), {type, 0, offset});
  return record;
}

TEST(Observer, HearsOfRecordsAndOfTheRangesBetweenThemInOrder) {
  Checker checker;
  checker.Check(
      {{17, kFirst | kNames | kFourth, 0, 1, 10, 1, 11, 1, 16, 1, 7, kOnePoint, 0, 0, 0, 0, 7},
       {5, 0x8000, 0, 2, 7},
       {1, 2, 3}});
  EXPECT_EQ(
      checker.heard,
      (std::vector<std::string>{
          "0 basic data", "8 table entry", "12 table entry", "16 table entry",
          "20 opaque [node:0.0.1/table:intersection-names] guidance tables other than toward names",
          "22 toward name", "26 guidance point",
          "32 opaque [node:0.0.1/table:spot-guides] guidance tables other than toward names",
          "34 basic data", "42 opaque [node:0.0.2] bodies", "44 basic data", "44 unreadable [] "}));
  checker.Check({{4, 0, 0, 1}, {0}});
  EXPECT_EQ(checker.heard, (std::vector<std::string>{"0 basic data", "8 padding [tail] "}));
  checker.Check({Signs({0})}, "text");
  EXPECT_EQ(checker.heard.back(), "16 guidance point from 0x1000");
  checker.Check({{9, 0, 0, 1}});
  EXPECT_EQ(checker.heard, (std::vector<std::string>{"0 basic data", "0 unreadable [] "}));
}

TEST(Decoded, APointIsFoundByAnyOfItsBytes) {
  Checker checker;
  checker.Check({Signs({0, 0}), {4, 0, 0, 2}});
  const Guidance& guidance = checker.guidance;
  std::string points;
  for (const uint64_t at : {15U, 16U, 21U, 22U, 27U, 28U})
    points +=
        guidance.PointAt(at) == nullptr ? "-" : Cat(guidance.points.IndexOf(*guidance.PointAt(at)));
  EXPECT_EQ(points, "-0011-");
  checker.Check({{4, 0x8000, 0, 2}});
  EXPECT_EQ(guidance.records[0].points.count, 0U);
}

TEST(Tables, OnlyATableThatIsDecodedCanBeShared) {
  const Words owner = {7, kFirst, 0, 1, 6, 1, 7};
  const Words sharer = {6, kFirst, 0, 2, 6, 1};
  const Checked shared = Check({owner, sharer});
  EXPECT_EQ(shared.Summary(), "GUI018");
  EXPECT_EQ(Check({owner, {6, kFirst, 0, 2, 6, 2}}).Summary(), "GUI007");
  EXPECT_EQ(Check({owner, {6, kSecond, 0, 2, 6, 1}}).Summary(), "GUI007");
  EXPECT_EQ(Check({{9, kFirst | kSecond, 0, 1, 8, 1, 8, 1, 7}, {6, kFirst, 0, 2, 8, 1}}).Summary(),
            "GUI009 GUI007");
  // An opaque table has no exits, whatever else its record holds.
  EXPECT_EQ(Check({{14, kFirst | kNames, 0, 1, 8, 1, 9, 1, 7, kOnePoint, 0, 0, 0, 0},
                   {6, kFirst, 0, 2, 8, 1}})
                .Summary(),
            "GUI018 no_roads");
}

TEST(Tables, ACountOfZeroHidesDataOnlyWhereNoOtherTableHasIt) {
  // The first table counts 0. The second starts at word 9.
  const auto check = [](uint16_t offset, uint16_t word_8) {
    return Check({{11, kFirst | kSecond, 0, 1, offset, 0, 9, 1, word_8, 7, 7}, {4, 0, 0, 2}})
        .Summary();
  };
  EXPECT_EQ(check(8, 7), "GUI017");
  for (const uint16_t offset : Words{8, 9, 11}) EXPECT_EQ(check(offset, 0), "GUI005") << offset;
  // Here it starts just after a toward name list, or at its last word.
  for (const uint16_t offset : Words{12, 13})
    EXPECT_EQ(
        Check({{14, kFirst | kNames, 0, 1, offset, 0, 8, 1, kOnePoint, 0, 0, 0, 1, 7}}).Summary(),
        "GUI017 no_roads");
}

TEST(Tables, MessagesCountBytesWithinTheListOrTheRecord) {
  const Words first = {4, 0, 0, 1};
  EXPECT_EQ(Check({first, {8, kNames, 0, 2, 10, 1, kOnePoint, 0}}).Words("TWD001"),
            "toward name 0 of the 1 counted ends at byte 10 of the list or later, but the list has "
            "4 bytes");
  EXPECT_EQ(Check({first, {9, kFirst, 0, 2, 10, 4, 7, 7, 7}}).Words("GUI010"),
            "the table counts 4 records in 6 bytes; at one word each, at most 3 fit");
  EXPECT_TRUE(Check({{15, kNames, 0, 1, 7, 1, 7, kOnePoint, 0, 0, 0, 0, 7, 7, 7}, {0, 0}})
                  .Words("GUI014")
                  .starts_with("no header or table accounts for 8 bytes"));
  // From its record's start the offset would lead to that record's end, which is no hint.
  EXPECT_TRUE(Check({{20, 0x8000, 0, 1}, Words(16), {7, kFirst, 0, 2, 7, 1, 7}})
                  .Words("GUI007")
                  .ends_with("from 52 to 54"));
}

TEST(Strings, AStringEndsWhereTheNextOneInUseStarts) {
  Checker checker;
  checker.Check({Signs({0, 1, 3, 4})}, "aabbbbcc");
  const SignTexts texts(checker.guidance);
  std::string all;
  for (const Guidance::Point& point : checker.guidance.points)
    Append(all, texts.Of(point).Text(), ";");
  EXPECT_EQ(all, "aa;bbbb;cc;;");
}

TEST(Strings, RouteInformationIsJudgedAfterAllElse) {
  const Checked checked = Check({Signs({3}, 0xC000), {4, 1, 0, 2}}, "other \ta\t ");
  EXPECT_EQ(checked.Summary(), "GUI003 TWD015 no_roads");
  EXPECT_NE(checked.Words("TWD015").find("its string at 0x1006 "), std::string::npos);
}

TEST(Strings, AreWipedIfAllOr32BytesFromAStringsStartAreBlank) {
  const auto wiped = [](uint16_t offset, const std::string& strings) {
    const std::string words = Check({Signs({offset})}, strings).Words("TWD016");
    return words.substr(0, words.find(';')).substr(words.find(':') + 1);
  };
  EXPECT_EQ(wiped(3, "abcdef" + std::string(32, '\xFF')), " the 32 bytes from 0x1006 are all 0xFF");
  EXPECT_EQ(wiped(3, "abcdef" + std::string(32, '\0') + "ab"),
            " the 32 bytes from 0x1006 are all 0x0");
  EXPECT_EQ(wiped(3, std::string(8, '\0')), " the 8 bytes from 0x1000 are all 0x0");
  for (const std::string& strings :
       {"abcdef" + std::string(31, '\0') + "a", "abcdefg" + std::string(33, '\0'),
        "abcdef" + std::string(30, '\0'), std::string(40, ' '), std::string(6, '\0')})
    EXPECT_EQ(wiped(3, strings), "no such finding") << strings.size();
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
    town.Poke().Set(kiwicorpus::Nth(1, "table.offset"), stored);
    town.Poke().Set(kiwicorpus::Nth(1, "table.count"),
                    2);  // Or it would share the first record's table.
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

}  // namespace

}  // namespace kiwicheck
