// A route guidance frame's sub-frames, and the bytes that belong to none.
#include <gtest/gtest.h>

#include <cstdint>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "tests/decoder/edges.h"
#include "tests/decoder/town.h"

namespace kiwicheck {

namespace {

using kiwicorpus::Nth;

TEST(RouteFrames, UnownedBytesAreBlamedOnTheLikeliestSubframe) {
  const auto cause = [](void (*poke)(const kiwicorpus::Poker&)) {
    Town town;
    town.recipe.form = {4, 0};
    town.Add({{0, 0}}, {Through({{5, 5}, {9, 9}})}).records = {Sign({0, 0, 0}, {})};
    town.Write();
    poke(town.Poke());
    const std::string text = CheckStore(town.store).findings.back().Text();
    return text.substr(text.find("; ") + 2);
  };
  using kiwicorpus::Poker;
  EXPECT_EQ(cause([](const Poker& p) { p.Set(Nth(2, "subframe.size"), 1); }),
            "the size of the shapes sub-frame may be too small");
  EXPECT_EQ(cause([](const Poker& p) { p.Set(Nth(2, "subframe.size"), 0); }),
            "the shapes sub-frame starts there and has size 0");
}

// A lone frame of 80 bytes, whose bytes 50 to 60 hold data. Each entry is an offset and a size.
Checked CheckEntries(const std::vector<std::pair<uint32_t, uint32_t>>& entries,
                     const std::optional<SubframeCounts>& counts = {}) {
  kiwicorpus::Builder out;
  out.Put(2, 10 + 3 * entries.size());
  out.FillTo(20);
  for (const auto& [at, size] : entries) out.Put(6, uint64_t{at / 2} << 16 | size / 2);
  out.FillTo(50);
  out.Fill(10, 7);
  out.FillTo(80);
  Checked checked;
  Context context({}, {&checked});
  DecodedFrame decoded;
  CheckRouteFrame(context, kRootPath, ByteView(out.bytes()), {counts, {}}, decoded);
  return checked;
}

TEST(RouteFrames, TheCauseOfUnownedBytesFollowsFromTheEntries) {
  const auto cause = [](const std::vector<std::pair<uint32_t, uint32_t>>& entries,
                        const std::optional<SubframeCounts>& counts = {}) {
    const std::string words = CheckEntries(entries, counts).Words("RGF007");
    return words.substr(words.find("; ") + 2);
  };
  EXPECT_EQ(CheckEntries({{60, 2}}).Words("RGF007"),
            "bytes 26 to 60 of the frame hold data, but belong to no sub-frame; an offset may be "
            "too large");
  EXPECT_EQ(cause({{60, 0}, {60, 2}, {0, 0}}), "the guidance sub-frame has size 0");
  EXPECT_EQ(cause({{38, 2}, {60, 2}, {0, 0}}),
            "the size of the guidance sub-frame may be too small, or that of the shapes sub-frame "
            "wrongly 0");
  EXPECT_EQ(cause({{60, 2}, {32, 0}}), "the strings sub-frame starts there and has size 0");
  EXPECT_EQ(cause({{60, 2}, {62, 2}, {70, 0}, {50, 10}}, SubframeCounts{1, 1}),
            "the level record counts 2 sub-frames, too few for the header's 4 entries");
  EXPECT_EQ(cause({{60, 2}, {62, 2}, {70, 0}}, SubframeCounts{1, 1}), "an offset may be too large");
}

TEST(RouteFrames, ALaterSubframeIsNumberedAmongItsKind) {
  for (const auto& [basic, path] : {std::pair(5U, "basic:4"), {3U, "extended:1"}})
    EXPECT_EQ(
        CheckEntries({{0, 0}, {0, 0}, {0, 0}, {0, 0}, {50, 99}}, SubframeCounts{basic, 5 - basic})
            .findings.at(0)
            .path.Text(),
        path);
}

TEST(RouteFrames, WhatWasDecodedIsThatOfTheLastFrameAlone) {
  DecodedFrame decoded;
  Context context;
  const fuzz::Buffer frame = SeedBytes("parcel/specimen");
  const auto parts = [&decoded] {
    return Cat(decoded.guidance.records.size() > 0 ? "records " : "",
               decoded.BytesOf(Subframe::kStrings).empty() ? "" : "strings ",
               decoded.pattern.images.empty() ? "" : "images");
  };
  CheckLoneFrame(context, FrameKind::kParcel, ByteView(frame), decoded);
  EXPECT_EQ(parts(), "records strings images");
  CheckLoneFrame(context, FrameKind::kParcel, ByteView(frame).UpTo(3), decoded);
  EXPECT_EQ(parts(), "");
}

}  // namespace

}  // namespace kiwicheck
