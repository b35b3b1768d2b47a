// The headers of embedded pictures, against their formats' own documents.

#include "validator/decode/pattern/embedded.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "rules/support/text.h"
#include "validator/decode/pattern/bitmaps.h"
#include "validator/engine/frame_decoder.h"

namespace kiwicheck {

namespace {

using Bytes = std::vector<uint8_t>;
using Verdict = PictureVerdict::Kind;

std::string SizeOf(ImageType type, const Bytes& bytes) {
  const std::optional<Dimensions> size = EmbeddedSize(type, ByteView(bytes));
  return size ? Cat(size->width, "x", size->height) : "none";
}

// The length of the shortest start of `bytes` that has a size.
size_t NeededForSize(ImageType type, Bytes bytes) {
  for (; SizeOf(type, bytes) != "none";) bytes.pop_back();
  return bytes.size() + 1;
}

void Put(Bytes& bytes, size_t at, size_t width, uint32_t value, bool little = true) {
  for (size_t i = 0; i < width; ++i)
    bytes.at(at + i) = static_cast<uint8_t>(value >> 8 * (little ? i : width - 1 - i));
}

TEST(Gif, ItsSizeFollowsItsSignature) {
  const Bytes gif = {'G', 'I', 'F', '8', '7', 'a', 1, 2, 3, 4};
  EXPECT_EQ(SizeOf(ImageType::kGif, gif), "513x1027");
  EXPECT_EQ(NeededForSize(ImageType::kGif, gif), 10U);
  EXPECT_EQ(SizeOf(ImageType::kJpeg, gif), "none");
  EXPECT_EQ(SizeOf(ImageType::kGif, {'G', 'I', 'F', '8', '8', 'a', 1, 2, 3, 4}), "none");
}

TEST(Epsf, StartsAsTextOrWithABinaryHeader) {
  for (const Bytes& start :
       {Bytes{'%', '!', 'P', 'S'}, {0xC5, 0xD0, 0xD3, 0xC6}, {'%', '!', 'P'}}) {
    Context context;
    CheckEmbeddedImage(context, kRootPath, {{}, ByteView(start), 1, 1}, ImageType::kEpsf);
    EXPECT_EQ(context.tally().fired["IMG013"], 4 - start.size());
  }
}

// ITU-T T.81, table B.1.
TEST(Jpeg, EachMarkerIsAFrameHeaderOrIsPassedOver) {
  const Bytes frames = {0xC0, 0xC1, 0xC2, 0xC3, 0xC5, 0xC6, 0xC7,
                        0xC9, 0xCA, 0xCB, 0xCD, 0xCE, 0xCF, 0xF7};
  const Bytes alone = {0x00, 0x01, 0xD0, 0xD1, 0xD2, 0xD3, 0xD4, 0xD5, 0xD6, 0xD7};
  for (uint8_t marker = 0; marker < 0xFF; ++marker) {
    const bool ends = marker == 0xD9 || marker == 0xDA;
    const bool is_frame = std::ranges::count(frames, marker) > 0;
    const bool is_alone = std::ranges::count(alone, marker) > 0;
    EXPECT_EQ(SizeOf(ImageType::kJpeg, {0xFF, 0xD8, 0xFF, marker, 0, 7, 8, 0, 2, 0,
                                        1,    0xFF, 0xC0, 0,      7, 8, 0, 4, 0, 3}),
              is_frame ? "1x2"
              : ends   ? "none"
                       : "3x4")
        << +marker;
    EXPECT_EQ(SizeOf(ImageType::kJpeg,
                     {0xFF, 0xD8, 0xFF, marker, 0xFF, 0xC0, 0, 7, 8, 0, 4, 0, 3}) == "3x4",
              is_alone)
        << +marker;
  }
}

TEST(Jpeg, FillBytesAreSkippedAndTheHeightMayComeLater) {
  const Bytes filled = {0xFF, 0xD8, 0xFF, 0xFF, 0xC0, 0, 7, 8, 0, 1, 1, 3};
  EXPECT_EQ(SizeOf(ImageType::kJpeg, filled), "259x1");
  EXPECT_EQ(NeededForSize(ImageType::kJpeg, filled), filled.size());
  EXPECT_EQ(SizeOf(ImageType::kJpeg, {0xFF, 0xD8, 0xFF, 0xE0, 0}), "none");
  const Bytes later = {0xFF, 0xD8, 0xFF, 0xC0, 0,    7,    8, 0, 0, 1, 3,
                       0xFF, 0xDD, 0,    4,    0xFF, 0xDC, 0, 4, 1, 5};
  EXPECT_EQ(SizeOf(ImageType::kJpeg, later), "259x261");
  EXPECT_EQ(NeededForSize(ImageType::kJpeg, later), later.size());
}

// 11 x 3 dots of 3 bits, from byte 100. If compressed, 50 bytes of them.
Bytes Bmp(uint32_t header_size, uint32_t compression) {
  Bytes bmp = {'B', 'M'};
  bmp.resize(200);
  const size_t width = header_size == 12 ? 2 : 4;
  Put(bmp, 10, 4, 100);
  Put(bmp, 14, 4, header_size);
  Put(bmp, 18, width, 11);
  Put(bmp, 18 + width, width, 3);
  Put(bmp, 20 + 2 * width, 2, 3);
  Put(bmp, 30, 4, compression);
  Put(bmp, 34, 4, 50);
  return bmp;
}

TEST(Bmp, ItsSizeDependsOnItsKindOfHeader) {
  EXPECT_EQ(SizeOf(ImageType::kBmp, Bmp(11, 0)), "none");
  for (const uint32_t header_size : {12U, 13U, 40U}) {
    EXPECT_EQ(SizeOf(ImageType::kBmp, Bmp(header_size, 0)), "11x3");
    EXPECT_EQ(NeededForSize(ImageType::kBmp, Bmp(header_size, 0)), header_size == 12 ? 22U : 26U);
  }
  Bytes top_down = Bmp(40, 0);
  Put(top_down, 22, 4, 0xFFFFFFFD);
  EXPECT_EQ(SizeOf(ImageType::kBmp, top_down), "11x3");
}

TEST(Bmp, ItsRunsMustReachTheLastPixelOrTheEndMark) {
  const auto is_whole = [](uint32_t compression, const Bytes& runs) {
    Bytes bmp = Bmp(40, compression);
    Put(bmp, 34, 4, 0);
    bmp.resize(100);
    bmp.insert(bmp.end(), runs.begin(), runs.end());
    return CheckBmpExtent(ByteView(bmp), {11, 3}).kind == Verdict::kWhole;
  };
  EXPECT_TRUE(is_whole(1, {0, 1}));
  EXPECT_TRUE(is_whole(1, {0, 0, 0, 0, 11, 7}));
  EXPECT_FALSE(is_whole(1, {0, 0, 0, 0, 10, 7}));
  EXPECT_TRUE(is_whole(1, {0, 2, 8, 2, 0, 3, 7, 7, 7}));
  EXPECT_FALSE(is_whole(1, {0, 2, 8, 2, 0, 3, 7, 7}));
  EXPECT_TRUE(is_whole(2, {0, 2, 8, 2, 0, 3, 7, 7}));
  EXPECT_FALSE(is_whole(1, {0, 2, 8}));
  EXPECT_FALSE(is_whole(2, {0, 2, 0, 2, 10, 7}));
  EXPECT_TRUE(is_whole(1, {0, 2, 11, 2}) && is_whole(1, {0, 2, 0, 3}));
  EXPECT_TRUE(is_whole(1, {0, 2, 0, 2, 1, 7, 10, 7}));
  EXPECT_FALSE(is_whole(1, {11, 7, 0, 0, 11, 7, 0, 0, 10, 7}));
  // Three pixels as they are take four bytes. Inside them, 0 1 is no end mark.
  EXPECT_TRUE(is_whole(1, {0, 3, 7, 7, 7, 0, 0, 1}));
  EXPECT_FALSE(is_whole(1, {0, 3, 0, 1, 0, 1}) || is_whole(1, {0, 4, 0, 1, 0, 1}));
  EXPECT_TRUE(is_whole(1, {0, 4, 7, 7, 7, 7, 0, 1}));
}

TEST(Bmp, ItsPixelsMustBeThere) {
  constexpr size_t kPlain = 8 + 8 + 5;  // A row has 33 bits, and the last needs no padding.
  const std::array<uint32_t, 3> cases[] = {
      {12, 1, kPlain}, {16, 1, kPlain}, {19, 1, kPlain}, {20, 4, 2},      {23, 4, 2},
      {24, 1, 50},     {40, 0, kPlain}, {40, 2, 50},     {40, 3, kPlain}, {40, 4, 50},
      {40, 5, 50},     {40, 6, kPlain}, {40, 7, 50},     {64, 0, kPlain}, {64, 3, 50}};
  for (const auto& [header_size, compression, pixels] : cases) {
    const Bytes bmp = Bmp(header_size, compression);
    const auto check = [&bmp](size_t size) {
      return CheckBmpExtent(ByteView(bmp).UpTo(size), {11, 3});
    };
    EXPECT_EQ(check(100 + pixels).kind, Verdict::kWhole) << header_size << " " << compression;
    EXPECT_EQ(check(99 + pixels).why, Cat("its pixels run from byte 100 to ", 100 + pixels));
    EXPECT_EQ(check(13 + header_size).why, Cat("its header ends at byte ", 14 + header_size));
    EXPECT_TRUE(check(14 + header_size).why.starts_with("its pixels"));
  }
}

TEST(Bmp, AHeaderOtherThanTheFirstHasSixteenBytesOrMore) {
  EXPECT_TRUE(CheckBmpExtent(ByteView(Bmp(13, 0)).UpTo(29), {11, 3}).why.starts_with("its header"));
  EXPECT_EQ(CheckBmpExtent(ByteView(Bmp(108, 3)).UpTo(122), {11, 3}).kind, Verdict::kWhole);
}

// A directory at byte 8, whose entries are a tag, a type, a count and a value; then `more` words.
Bytes Tiff(bool little, const std::vector<std::array<uint32_t, 4>>& entries,
           const std::vector<uint32_t>& more = {}) {
  Bytes tiff(10 + 12 * entries.size() + 4 * more.size());
  tiff[0] = tiff[1] = little ? 'I' : 'M';
  size_t at = 2;
  const auto add = [&](size_t width, uint32_t value) {
    Put(tiff, std::exchange(at, at + width), width, value, little);
  };
  add(2, 42);
  add(4, 8);
  add(2, static_cast<uint32_t>(entries.size()));
  for (const auto& [tag, type, count, value] : entries) {
    add(2, tag);
    add(2, type);
    add(4, count);
    add(type == 3 ? 2 : 4, value);
    at += type == 3 ? 2 : 0;
  }
  for (const uint32_t word : more) add(4, word);
  return tiff;
}

TEST(Tiff, ItsSizeIsInShortOrLongFieldsOfEitherByteOrder) {
  for (const bool little : {true, false}) {
    const Bytes tiff =
        Tiff(little, {{256, 5, 1, 9}, {256, 2, 1, 9}, {256, 3, 1, 300}, {257, 4, 1, 70'000}});
    EXPECT_EQ(SizeOf(ImageType::kTiff, tiff), "300x70000");
    EXPECT_EQ(NeededForSize(ImageType::kTiff, tiff), tiff.size());
    for (const uint32_t tag : {256U, 257U}) {
      EXPECT_EQ(SizeOf(ImageType::kTiff, Tiff(little, {{tag, 3, 1, 1}})), "none");
      EXPECT_EQ(SizeOf(ImageType::kTiff, Tiff(little, {{tag, 4, 2, 27}, {513 - tag, 3, 1, 1}})),
                "none");
    }
  }
}

TEST(Tiff, EachStripAndTileMustBeThere) {
  const auto why = [](const Bytes& tiff) { return CheckTiffExtents(ByteView(tiff)).why; };
  EXPECT_EQ(why(Tiff(true, {{273, 3, 1, 30}, {279, 3, 1, 4}})), "");
  EXPECT_EQ(why(Tiff(true, {{273, 3, 1, 30}, {279, 3, 1, 5}})), "strip 0 runs from byte 30 to 35");
  EXPECT_EQ(why(Tiff(false, {{324, 4, 1, 22}})), "tile 0 runs from byte 22 to 23");
  EXPECT_EQ(why(Tiff(true, {{324, 4, 2, 34}, {325, 4, 2, 42}}, {0, 48, 50, 3})),
            "tile 1 runs from byte 48 to 51");
  EXPECT_EQ(why(Tiff(true, {{273, 4, 2, 34}, {279, 4, 1, 2}}, {0, 41})), "");
  EXPECT_EQ(why(Tiff(true, {{273, 4, 2, 34}, {279, 4, 1, 2}}, {0, 42})),
            "strip 1 runs from byte 42 to 43");
  EXPECT_EQ(why(Tiff(true, {{513, 4, 1, 8}})), "");
  EXPECT_EQ(why(Tiff(true, {{273, 4, 2, 15}})), "its list of strips passes the end");
  EXPECT_EQ(why(Tiff(true, {{273, 4, 1, 0}, {279, 4, 2, 27}})),
            "its list of strips passes the end");
  Bytes cut = Tiff(true, {{1, 3, 1, 1}});
  for (const size_t size : {21U, 10U}) {
    cut.resize(size);
    EXPECT_EQ(why(cut), "its directory ends at byte 22");
  }
  EXPECT_EQ(why({'I', 'I', 42, 0, 2, 0, 0, 0}), "its directory ends at byte 508");
  for (const size_t size : {7U, 9U}) {
    cut.resize(size);
    EXPECT_EQ(SizeOf(ImageType::kTiff, cut), "none");
    cut = Tiff(true, {});
  }
  Bytes uncounted = Tiff(true, {{1, 3, 1, 1}, {273, 3, 1, 99}});
  Put(uncounted, 8, 2, 1);
  EXPECT_EQ(why(uncounted), "it has no strip and no tile");
}

TEST(Pictures, ARareCodingIsCountedAsNotChecked) {
  const Bytes jpeg_ls = {0xFF, 0xD8, 0xFF, 0xF7, 0, 7, 8, 0, 1, 0, 1};
  const auto is_rare = [](ImageType type, const Bytes& bytes) {
    Context context;
    CheckEmbeddedImage(context, kRootPath, {{}, ByteView(bytes), 1, 1}, type);
    return context.tally().unchecked[Unchecked::kUnsupportedPictures] == 1 &&
           context.tally().errors == 0;
  };
  EXPECT_TRUE(is_rare(ImageType::kTiff, {'I', 'I', '+', 0}) &&
              is_rare(ImageType::kTiff, {'M', 'M', 0, '+'}));
  EXPECT_TRUE(is_rare(ImageType::kJpeg, jpeg_ls));
  EXPECT_FALSE(is_rare(ImageType::kGif, jpeg_ls) || is_rare(ImageType::kGif, {'I', 'I', '+', 0}));
  EXPECT_FALSE(is_rare(ImageType::kJpeg, {0, 0, 0xFF, 0xF7, 0, 7, 8, 0, 1, 0, 1}));
}

TEST(Pictures, JpegsAreDecodedUpToTheirLimitOfPixels) {
  static constexpr auto kWhole = [](std::span<const uint8_t>) { return PictureVerdict(); };
  const PictureDecoder decoder = {kWhole, kWhole};
  const Bytes jpeg = {0xFF, 0xD8, 0xFF, 0xC0, 0, 7, 8, 0, 4, 0, 3};
  Context context({}, {}, {&decoder, 24});
  for (int i = 0; i < 3; ++i)
    CheckEmbeddedImage(context, kRootPath, {{}, ByteView(jpeg), 3, 4}, ImageType::kJpeg);
  EXPECT_EQ(context.tally().bytes[Use::kChecked], 2 * jpeg.size());
  EXPECT_EQ(context.tally().unchecked[Unchecked::kLargePictures], 1U);
}

TEST(Pictures, OneOfMoreThan64MillionDotsIsNotDecoded) {
  static constexpr auto kWhole = [](std::span<const uint8_t>) { return PictureVerdict(); };
  const PictureDecoder decoder = {kWhole, kWhole};
  for (const int32_t height : {4000, 4001}) {
    Bytes gif = {'G', 'I', 'F', '8', '9', 'a', 0, 0, 0, 0};
    Put(gif, 6, 2, 16'000);
    Put(gif, 8, 2, static_cast<uint32_t>(height));
    Context context({}, {}, {&decoder, kMaxPicturePixels});
    CheckEmbeddedImage(context, kRootPath, {{}, ByteView(gif), 16'000, height}, ImageType::kGif);
    EXPECT_EQ(context.tally().unchecked[Unchecked::kLargePictures], height > 4000 ? 1U : 0U);
    EXPECT_EQ(context.tally().bytes[Use::kChecked], height > 4000 ? 0U : gif.size());
  }
}

}  // namespace

}  // namespace kiwicheck
