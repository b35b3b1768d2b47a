// Which link strings of a road frame can be opened, and the memory that they take.

#include "validator/decode/roads/road_frame.h"

#include <gtest/gtest.h>

#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "corpus/writer/bytes.h"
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
    LinkString& link = roads.Link(0, 0);
    const bool opens = roads.Open(link);
    EXPECT_EQ(link.state, opens ? LinkString::State::kOpen : LinkString::State::kUnfit);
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
  EXPECT_EQ(link.roads.room(), 0U);
  for (int reads = 0; reads < 2; ++reads) {
    EXPECT_TRUE(link.Opens(28, 2, 12));
    EXPECT_EQ(link.roads.room(), 4U);
  }
  EXPECT_EQ(link.roads.Link(0, 1).nodes + link.roads.Link(1, 0).nodes, 0);
}

TEST(RoadFrame, ItsExtentHoldsTheNodesOfTheLastFrameThatItRead) {
  RoadFrame roads;
  const auto extent = [&roads](const std::vector<Place>& places) {
    kiwicorpus::Builder out;
    out.Put(8, 1 << 24);
    out.Put(4, 6 << 16 | 1);
    out.Put(2, 0xE000);
    for (const size_t word : {4 + places.size() * 5, size_t{4}, places.size(), places.size() * 3})
      out.Put(2, word);
    for (const Place& place : places) out.Put(6, static_cast<uint64_t>(place.x << 16 | place.y));
    out.Fill(places.size() * 4);
    Context context;
    roads.Read(context, kRootPath, ByteView(out.bytes()), 4);
    return roads.Extent();
  };
  EXPECT_EQ(extent({{5, 1}, {2, 9}, {7, 4}}), (Box{{2, 1}, {7, 9}}));
  EXPECT_EQ(extent({{3, 3}}), (Box{{3, 3}, {3, 3}}));
  EXPECT_EQ(extent({}), std::nullopt);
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
