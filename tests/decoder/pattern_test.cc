// Pattern frames at the places where a rule turns, their summary, and the numbers in messages.
#include <gtest/gtest.h>

#include <array>
#include <cstdint>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/writer/pattern_writer.h"
#include "tests/decoder/town.h"
#include "validator/decode/pattern/pattern_frame.h"

namespace kiwicheck {

namespace {

using kiwicorpus::Shape;
using Type = kiwicorpus::ImageType;

constexpr uint8_t kFirstTable = kiwicorpus::Pattern::kHeadTable;
constexpr uint32_t kFirstSet = kiwicorpus::Pattern::kHeadSet;

// A pattern frame that lies 100 bytes into its file.
class Frame {
 public:
  explicit Frame(const kiwicorpus::Pattern& pattern) : out_(&marks_) {
    kiwicorpus::Counts counts;
    WritePattern(out_, pattern, counts);
  }

  // `skip` bytes after the start of a field.
  Frame& Set(const std::string& field, uint64_t value, size_t index = 0, size_t skip = 0) {
    const kiwicorpus::Mark& mark = marks_.at(field).at(index);
    out_.Patch(mark.at + skip, mark.width, value);
    return *this;
  }

  Checked Check() {
    Checked checked;
    Context context({}, {&checked});
    CheckPatternFrame(context, kRootPath, ByteView(out_.bytes(), 0, 100), summary);
    checked.tally = context.tally();
    return checked;
  }
  std::string Words(std::string_view code) { return Check().Words(code); }

  Pattern summary;

 private:
  kiwicorpus::Marks marks_;
  kiwicorpus::Builder out_;
};

kiwicorpus::Image Drawing(const std::vector<Shape>& shapes) {
  return {.type = Type::kVector, .width = 9, .height = 7, .records = {{0, shapes}}};
}

// Two runs of one dot each, in a palette set whose tables have that many colors.
kiwicorpus::Pattern Runs(uint32_t colors, uint32_t last_color, bool short_runs = false) {
  return {.sets = {{kFirstTable, kFirstTable}},
          .tables = {{std::vector<uint32_t>(colors)}},
          .images = {{Type::kClut, 2, 1, kFirstSet, short_runs, {{0, 1}, {last_color, 1}}}}};
}

TEST(PatternSummary, HasEachImageWithItsIdItsShapesAndItsRoute) {
  const Shape line = {false, {1, 1}, {{1, 1}}};
  kiwicorpus::Pattern pattern = Runs(1, 0);
  pattern.images.push_back(Runs(1, 0, true).images[0]);
  pattern.images.push_back(Drawing({line}));
  pattern.images.push_back(Drawing({line, line}));
  pattern.images.back().route = {{1, 1}, {{1, 1}, {1, 1}}};
  Frame frame(pattern);
  // The second check starts from the summary of the first.
  EXPECT_EQ(frame.Check().Summary() + frame.Check().Summary(), "");
  std::vector<std::string> images;
  images.reserve(frame.summary.images.size());
  for (const Pattern::ImageRecord& image : frame.summary.images)
    images.push_back(Cat(image.index, ": ID ", image.id, ", runs of ", image.run_size, ", ",
                         image.shapes.count, " shapes from ", image.shapes.first,
                         image.route ? Cat(", route of ", image.route->offsets.size()) : ""));
  EXPECT_EQ(images,
            (std::vector<std::string>{"0: ID 256, runs of 2, 0 shapes from 0",
                                      "1: ID 257, runs of 1, 0 shapes from 0",
                                      "2: ID 258, runs of 0, 1 shapes from 0",
                                      "3: ID 259, runs of 0, 2 shapes from 1, route of 4"}));
}

TEST(PatternSummary, AnImageThatIsOnlyAHeaderStillNamesItsSet) {
  kiwicorpus::Pattern pattern = Runs(1, 0);
  pattern.images[0].runs.clear();
  pattern.images[0].palette_set = 1;
  Frame frame(pattern);
  EXPECT_EQ(frame.Check().Summary(), "IMG011 PAL012");
  EXPECT_EQ(frame.summary.images.at(0).data.position(),
            frame.summary.images[0].record.location().end());
}

TEST(PatternSummary, SetZeroIsTheSystemsEvenIfTheFramesSetsStartThere) {
  kiwicorpus::Pattern pattern = Runs(1, 1);
  pattern.sets.push_back(pattern.sets[0]);
  Frame frame(pattern);
  frame.Set("pattern.head_set", 0);
  EXPECT_EQ(frame.Set("image.palette", 0).Check().Summary(), "");
  EXPECT_EQ(frame.Set("image.palette", 1).Check().Summary(), "IMG012");
  EXPECT_EQ(frame.Set("image.palette", 2).Check().Summary(), "IMG008");
}

TEST(Colors, ARunMayUseAColorOrTheClearOrTheTransparentCode) {
  EXPECT_EQ(Frame(Runs(32, 31)).Check().Summary(), "");
  EXPECT_EQ(Frame(Runs(31, 31)).Check().Summary(), "IMG012");
  for (const size_t skip : {0U, 2U}) {
    EXPECT_EQ(Frame(Runs(2, 31)).Set("colors.clear", 31, 0, skip).Check().Summary(), "PAL008");
    EXPECT_EQ(Frame(Runs(2, 6)).Set("colors.clear", 5, 0, skip).Check().Summary(), "PAL008 IMG012");
    EXPECT_EQ(Frame(Runs(0, 0)).Set("colors.clear", 32, 0, skip).Check().Summary(),
              "PAL008 PAL010 IMG012");
  }
  EXPECT_EQ(Frame(Runs(2, 3)).Words("IMG012"),
            "run 1 has color code 3, but a color table of the palette set has no such color; the "
            "smallest table has 2 colors, numbered from 0");
}

TEST(Colors, PaddingIsNoRunOfColorZero) {
  kiwicorpus::Pattern pattern = Runs(0, 5, true);
  pattern.images[0].width = 1;
  pattern.images[0].runs = {{5, 1}};
  EXPECT_EQ(Frame(pattern).Set("colors.clear", 5).Check().Summary(), "PAL008 PAL010");
}

TEST(PatternMessages, AMissingColorTableIsToldWhetherItsPlaceIsEmpty) {
  kiwicorpus::Pattern pattern = Runs(1, 0);
  pattern.empty_entries = 1;
  constexpr std::string_view kWords =
      ", which is not held: the directory has 2 places, numbered from 8";
  EXPECT_EQ(Frame(pattern).Set("set.table", 9).Words("PAL003"),
            Cat("the set names color table 9", kWords, ", and this one is empty"));
  EXPECT_EQ(Frame(pattern).Set("set.table", 10).Words("PAL003"),
            Cat("the set names color table 10", kWords));
}

TEST(PatternMessages, BytesAreCountedFromTheFramesStart) {
  // The header has 28 bytes, the directory 2 + 2 x 6, and each image 14 + 14.
  Frame frame({.images = {Drawing({}), Drawing({})}});
  EXPECT_EQ(Frame(frame).Set("images.size", 15, 1).Words("IMG002"),
            "the image record runs from byte 42 to 72 of its frame; it must lie between 14 and 70");
  EXPECT_EQ(Frame(frame).Set("images.count", 1).Words("PAT006"),
            "no record accounts for 34 bytes; padding is at most 3 zero bytes");
  EXPECT_EQ(Frame(frame)
                .Set("part.offset", kiwicorpus::kNull32, 2)
                .Set("part.size", 0, 2)
                .Words("PAT008"),
            "the image data frame is marked absent, but the 70 bytes from byte 28 of the pattern "
            "frame are one");
  EXPECT_TRUE(Frame(frame)
                  .Set("pattern.size", 1)
                  .Words("PAT007")
                  .ends_with("98 bytes and byte 5 is not zero"));
  EXPECT_EQ(Frame(frame).Set("vector.reserved", 0x0700).Words("VEC005"),
            "reserved byte 12 of the record is 0x7; bytes 8 to 13 must be 0");
}

TEST(PatternMessages, AShapeIsToldItsNumbers) {
  const auto words = [](const Shape& shape) {
    return Frame({.images = {Drawing({shape})}}).Check().findings.at(0).message.Text();
  };
  EXPECT_EQ(words({false, {9, 1}, {{-1, 1}}}),
            "the shape starts at (9, 1); allowed: X 0 to 8, Y 0 to 6");
  EXPECT_EQ(words({true, {0, 0}, {{1, 2}}, 1}),
            "the outline ends +2 dots across and +4 dots up from its start (offsets sum to x=+1, "
            "y=+2, scale 2); both sums must be 0");
  EXPECT_EQ(words({true, {0, 0}, {{1, 1}, {-1, -1}}}), "the area has 2 moves; it needs at least 3");
  EXPECT_EQ(words({false, {0, 0}, {}}), "the line has 0 moves; it needs at least 1");
  EXPECT_TRUE(
      words({false, {0, 0}, {{1, 1}, {0, 0}}}).starts_with("the shape has 1 offset of (0,0)"));
  EXPECT_EQ(words({false, {1, 1}, {{9, 1}, {9, 1}}}),
            "the shape reaches (10, 2); allowed: X 0 to 9, Y 0 to 7");
}

TEST(PatternMessages, ARouteIsToldHowManyOffsetsItStores) {
  kiwicorpus::Image image = Drawing({});
  image.route = {{1, 1}, {{1, 1}, {1, 1}, {1, 1}}};
  EXPECT_TRUE(Frame({.images = {image}})
                  .Set("route.head", 0x0109)
                  .Words("RTE002")
                  .starts_with("the route counts 9 points and stores 3 offsets"));
}

// A picture of one run, whose palette set names the second color table.
void AddPicture(Town& town, uint32_t first_colors, uint32_t second_colors, uint32_t color) {
  kiwicorpus::Pattern& pattern = AddParcel(town).pattern;
  pattern.sets = {{kFirstTable + 1, kFirstTable + 1}};
  pattern.tables = {{std::vector<uint32_t>(first_colors)}, {std::vector<uint32_t>(second_colors)}};
  pattern.images = {{Type::kClut, 2, 1, kFirstSet, true, {{color, 2}}}};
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
    town.Poke().Set(kiwicorpus::Nth(1, field), town.Poke().Get(field));
  EXPECT_EQ(CheckStore(town.store).Summary(), "PAT006 IMG012");
}

TEST(Images, AnUnlistedFrameIsSoughtOnlyInASoundPatternThatListsNone) {
  const auto check = [](void (*poke)(const kiwicorpus::Poker&)) {
    Town town;
    AddPicture(town, 1, 1, 0);
    town.Poke().Set(kiwicorpus::Nth(2, "part.offset"), kiwicorpus::kNull32);
    town.Poke().Set(kiwicorpus::Nth(2, "part.size"), 0);
    poke(town.Poke());
    return CheckStore(town.store).Summary();
  };
  EXPECT_EQ(check([](const kiwicorpus::Poker&) {}), "PAT008");
  EXPECT_EQ(check([](const kiwicorpus::Poker& p) { p.Set("part.size", 0); }), "PAT003");
}

Checked WithArea(const std::vector<kiwicorpus::Step>& offsets) {
  Town town;
  AddParcel(town).pattern.images = {{.type = Type::kVector,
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
