// Which link strings of a road frame can be opened, and the memory that they take.

#include "validator/decode/roads/road_frame.h"

#include <gtest/gtest.h>

#include <array>
#include <utility>
#include <vector>

#include "corpus/writer/bytes.h"
#include "rules/results/finding_list.h"
#include "tests/decoder/town.h"
#include "validator/decode/roads/network.h"

namespace kiwicheck {

namespace {

// One link string. Its sizes are in bytes, and all its records are zeros.
class OneLink {
 public:
  bool Opens(uint32_t size, uint32_t nodes, uint32_t shapes, uint32_t header = 8) {
    out_ = kiwicorpus::Builder();
    out_.Put(8, 1 << 24);
    out_.Put(4, 6 << 16 | 1);
    out_.Put(2, 0xE000);
    for (const uint32_t word : {size / 2, header / 2, nodes, shapes / 2}) out_.Put(2, word);
    out_.bytes().resize(14 + size);
    Context context;
    EXPECT_TRUE(roads.Read(context, kRootPath, ByteView(out_.bytes()), 4));
    const LinkString& link = roads.Link(0, 0);
    const bool opens = link.state == LinkString::State::kOpen;
    EXPECT_EQ(link.HasOpenNode(0), opens && nodes > 0);
    return opens;
  }

  RoadFrame roads;

 private:
  kiwicorpus::Builder out_;
};

TEST(LinkString, ItsHeaderShapesAndConnectionsMustFitItsSizes) {
  EXPECT_TRUE(OneLink().Opens(28, 2, 12));
  EXPECT_TRUE(OneLink().Opens(32, 2, 14, 10));
  EXPECT_TRUE(OneLink().Opens(8, 0, 0));
  EXPECT_FALSE(OneLink().Opens(6, 0, 0));
  EXPECT_FALSE(OneLink().Opens(26, 2, 12));
  EXPECT_FALSE(OneLink().Opens(28, 2, 10));
  EXPECT_FALSE(OneLink().Opens(8, 0, 0, 6));
  EXPECT_FALSE(OneLink().Opens(12, 1, 0));
}

TEST(LinkString, TakesMemoryForTheNodesThatCanFitAndItsTwoEnds) {
  OneLink link;
  EXPECT_FALSE(link.Opens(408, 100, 0));
  EXPECT_EQ(link.roads.nodes().size(), 0U);
  for (int reads = 0; reads < 2; ++reads) {
    EXPECT_TRUE(link.Opens(28, 2, 12));
    EXPECT_EQ(link.roads.nodes().size(), 4U);
  }
  EXPECT_EQ(link.roads.Link(0, 1).nodes + link.roads.Link(1, 0).nodes, 0);
}

TEST(RoadFrame, ClassesMayOverlapUntilTheyExceedTheLargestFrame) {
  // Each class names the same link strings: three of 8,190 bytes, and one more.
  const auto read = [](uint32_t classes, uint32_t last_size) {
    kiwicorpus::Builder out;
    out.Put(8, classes << 24);
    for (uint32_t i = 0; i < classes; ++i) out.Put(4, (4 + classes * 2) << 16 | 4);
    out.Put(2, 0xE000);
    for (const uint32_t size : {8190U, 8190U, 8190U, last_size}) {
      out.Put(2, size / 2);
      out.Fill(size - 2);
    }
    Checked checked;
    Context context({}, {&checked});
    const bool readable = RoadFrame().Read(context, kRootPath, ByteView(out.bytes()), 4);
    EXPECT_EQ(readable, checked.findings.empty());
    return checked.Words("REF004");
  };
  EXPECT_EQ(read(5, 1644), "no such finding");  // 131,070 bytes.
  EXPECT_EQ(read(5, 1646),
            "the display classes overlap: the link strings up to this class have 131080 bytes in "
            "all, and the road frame has 26246");
}

TEST(RoadFrame, ACoordinateCountsSlotsAndUnits) {
  kiwicorpus::Builder out;
  out.Put(8, 1 << 24);
  out.Put(4, 6 << 16 | 1);
  out.Put(2, 0xE000);
  for (const uint32_t word : {19U, 4U, 3U, 9U}) out.Put(2, word);
  for (const uint32_t place : {0x0005'0001U, 0x2002'5000U, 0xFFFF'FFFFU}) out.Put(6, place);
  out.Fill(12);
  Context context;
  RoadFrame roads;
  ASSERT_TRUE(roads.Read(context, kRootPath, ByteView(out.bytes()), 4));
  std::vector<Place> places;
  for (uint32_t node = 0; roads.Link(0, 0).HasOpenNode(node); ++node)
    places.push_back(Unpack(roads.Link(0, 0).Around(node)[1].place));
  EXPECT_EQ(places,
            (std::vector<Place>{{5, 1}, {Place::kSlot + 2, 3 * Place::kSlot}, {36863, 36863}}));
}

TEST(ClassReading, ACodeStandsForItsFirstPlaceInTheLevelsList) {
  constexpr std::array<uint16_t, 4> kCodes = {7, 15, 0, 7};
  const ClassReading codes(kCodes);
  for (const auto& [code, index] :
       {std::pair(7U, 0U), {15U, 1U}, {0U, 2U}, {1U, RoadFrame::kClasses}})
    EXPECT_EQ(codes.IndexOf(code << 21), index);
}

}  // namespace

}  // namespace kiwicheck
