// What the first pass leaves for later steps: the ground of each frame, what a fault hides, the
// hints for reading ahead, and where the walk stops at its limits.
#include <gtest/gtest.h>

#include <cstdint>
#include <functional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "tests/decoder/town.h"
#include "validator/decode/release/block.h"
#include "validator/decode/release/release.h"

namespace kiwicheck {

namespace {

using kiwicorpus::kNull32;
using kiwicorpus::Nth;
using kiwicorpus::Poker;

// Four block sets of one block each, and a signpost in each of these parcels.
struct Region : Town {
  explicit Region(const std::vector<kiwicorpus::Site>& sites = {{{1, 2}}, {{9, 2}}}) {
    sets_side = 2;
    recipe.divisions[0] = sites[0].division;
    for (const kiwicorpus::Site& site : sites)
      Add(site, {Through({site.Low(), site.High()})}).records = {Sign({0, 0, 0}, {})};
    Write();
  }

  // The findings' codes, what is hidden, and how many parts were not reached.
  std::string Hidden() const {
    const Checked checked = CheckStore(store);
    const ReleasePlan plan = Plan();
    std::string text;
    for (const Finding& finding : checked.findings) Append(text, finding.rule->code, " ");
    if (plan.hidden.everything) text += "everything ";
    for (const uint32_t level : plan.hidden.levels)
      Append(text, "level ", plan.levels[level].number, " ");
    for (const auto& [name, keys] : {std::pair("set ", &plan.hidden.sets),
                                     {"block ", &plan.hidden.blocks},
                                     {"parcel ", &plan.hidden.parcels},
                                     {"unread ", &plan.unread_sets}}) {
      for (const auto& [level, column, row] : *keys) Append(text, name, column, ",", row, " ");
    }
    return Cat(text, checked.tally.unchecked[Unchecked::kUnreachableParts]);
  }

  // Makes a slot of the second parcel's guidance list name the frame of the first.
  void ShareTheFirstFrame(uint32_t parcel) {
    for (const char* field :
         {"guide_slot.address", "guide_slot.sectors", "map.address", "map.sectors"})
      Poke(parcel).Set(field, Poke().Get(field));
  }
};

TEST(Hidden, IsTheLeastThatAFaultMayHide) {
  const auto hidden = [](const std::function<void(Region&, const Poker&)>& spoil) {
    Region region;
    spoil(region, region.Poke());
    return region.Hidden();
  };
  EXPECT_EQ(hidden([](Region&, const Poker&) {}), "0");
  EXPECT_EQ(hidden([](Region&, const Poker& p) { p.Set("map_slot.sectors", 1); }),
            "REL019 parcel 1,2 1");
  EXPECT_EQ(hidden([](Region&, const Poker& p) { p.Set("map.sectors", 0); }),
            "REL007 parcel 1,2 1");
  EXPECT_EQ(hidden([](Region&, const Poker& p) { p.Set("map.sectors", 999); }),
            "REL006 parcel 1,2 1");
  EXPECT_EQ(hidden([](Region&, const Poker& p) { p.Set("guide_slot.address", kNull32); }),
            "REL007 parcel 1,2 1");
  EXPECT_EQ(hidden([](Region&, const Poker& p) { p.Set("block.type", 3); }), "REL014 block 0,0 1");
  EXPECT_EQ(hidden([](Region&, const Poker& p) { p.Set(Nth(1, "set.size"), 0); }),
            "REL011 set 1,0 unread 1,0 1");
  EXPECT_EQ(hidden([](Region&, const Poker& p) { p.Set(Nth(1, "set.size"), 1); }),
            "REL011 set 1,0 unread 1,0 1");
  EXPECT_EQ(
      hidden([](Region& region, const Poker&) { region.Put(region.LevelAt() + 36, 2, 0xFFFF); }),
      "REL010 level 0 1");
  EXPECT_EQ(hidden([](Region& region, const Poker&) { region.Put(region.LevelAt() + 24, 2, 0); }),
            "REL012 everything 1");
  EXPECT_EQ(hidden([](Region&, const Poker& p) { p.Set("volume.sector", 0); }),
            "REL004 everything 1");
  // A second set with the block table of the first is not walked again.
  EXPECT_EQ(hidden([](Region& region, const Poker& p) {
              const uint64_t frame = p.Find("management.size").at;
              region.Put(p.Find(Nth(2, "set.id")).at + 2, 4,
                         (p.Find("block.address").at - frame) / 2);
            }),
            "unread 1,0 0");
}

TEST(Hidden, AfterAFaultySetNoOtherIsSoughtOutsideTheGrids) {
  for (const auto& [field, summary] :
       {std::pair(Nth(1, "set.id"), "REL012 followed"), {"set.size", "REL011"}}) {
    Region region;
    region.Poke().Set(Nth(1, "set.size"), 0);
    region.Poke().Set(field, 1);
    EXPECT_EQ(CheckStore(region.store).Summary(), summary);
  }
}

TEST(Hidden, TheLostFramesOfGuidanceCountAsUnreadableBytes) {
  for (const auto& [field, bytes] :
       {std::pair("guide_slot.sectors", 999U * 32), {"map_slot.sectors", 0U}}) {
    Region region;
    region.Poke().Set(field, 999);
    EXPECT_EQ(CheckStore(region.store).tally.bytes[Use::kUnreadable], bytes) << field;
  }
}

TEST(Plan, AFramesGroundIsThatOfAllItsSlots) {
  EXPECT_EQ(Region({kiwicorpus::Site{{1, 2}, {3, 2}}}).Plan().frames.at(0).ground().box,
            Box::OfSlots({1, 2}, {3, 2}));
  // Slots that are no rectangle reach from the first of them.
  Region region({{{3, 2}}, {{5, 2}}, {{1, 3}}});
  for (const uint32_t parcel : {1U, 2U}) region.ShareTheFirstFrame(parcel);
  EXPECT_EQ(region.Plan().frames.at(0).ground().box, Box::OfSlots({3, 2}, {3, 2}));
}

TEST(Plan, APartsGroundIsThatOfAllItsSharesInOneSlot) {
  const auto ground = [](const std::vector<kiwicorpus::Site>& sites, bool listed = true) {
    Region region(sites);
    for (uint32_t i = 1; i < sites.size(); ++i) region.ShareTheFirstFrame(i);
    for (uint32_t i = 0; !listed && i < sites.size(); ++i) {
      region.Poke(i).Set("guide_slot.address", kNull32);
      region.Poke(i).Set("guide_slot.sectors", 0);
    }
    return region.Plan().frames.at(0).ground().box;
  };
  const auto part = [](int column, uint32_t number) {
    return kiwicorpus::Site{{column, 0}, {1, 1}, number};
  };
  EXPECT_EQ(ground({part(0, 1)}), (Box{{2048, 0}, {4096, 4096}}));
  EXPECT_EQ(ground({part(1, 1)}, false), (Box{{6144, 0}, {8192, 4096}}));
  EXPECT_EQ(ground({part(1, 0), part(1, 1)}), Box::OfSlots({1, 0}));
  EXPECT_EQ(ground({{{1, 0}, {1, 1}, 0, {2, 2}}, {{1, 0}, {1, 1}, 2, {2, 2}}}),
            (Box{{4096, 0}, {6144, 4096}}));
  EXPECT_EQ(ground({part(1, 1), part(2, 0)}), (Box{{6144, 0}, {8192, 4096}}));
}

TEST(Plan, AFindingOfTheFirstPassLiesAtItsParcelsCentre) {
  Region region;
  region.Poke().Set("map_slot.sectors", 1);
  const Finding finding = CheckStore(region.store).findings.at(0);
  EXPECT_EQ(finding.path.Text(), "level:0/parcel:1,2/map-slot");
  EXPECT_EQ(finding.position, (Position{35 + 2.5 / 16, 139 + 1.5 / 16}));
}

TEST(Plan, MessagesAboutListsAndTablesGiveTheirBytes) {
  const auto words = [](const std::function<void(Region&, uint64_t)>& spoil) {
    Region region;
    spoil(region, region.Poke().Find("block.type").at);
    return CheckStore(region.store).findings.at(0).Text();
  };
  // A block has 800 bytes: its record, two lists of 384, and slack.
  EXPECT_EQ(words([](Region& region, uint64_t) { region.Poke().Set("block.sectors", 1); }),
            "the record's list needs 384 bytes; the block's buffer has 28 left");
  EXPECT_EQ(words([](Region& region, uint64_t block) { region.Put(block + 2, 2, 10); }),
            "the guidance list runs from byte 20 to 404 of the record; it must lie between the map "
            "list's end, 388, and the buffer's, 800");
  EXPECT_EQ(words([](Region& region, uint64_t) { region.Put(region.LevelAt() + 28, 1, 1); }),
            "the block's lists have 64 slots, but the level record's grid of 8 x 2 parcels ends "
            "before their last frames");
  EXPECT_EQ(words([](Region& region, uint64_t) { region.Poke().Set(Nth(2, "set.id"), 7); }),
            "the record says level 0, number 7; its place is level 0, number 1");
  EXPECT_TRUE(words([](Region& region, uint64_t) {
                region.Put(region.Poke().Find(Nth(1, "set.id")).at + 2, 4, 500);
              }).starts_with("the block table runs from byte 1000 to 1006;"));
  EXPECT_EQ(words([](Region& region, uint64_t) { region.Put(region.LevelAt() + 26, 2, 0x0200); }),
            "the block table has 6 bytes; with 3 blocks of 6 bytes it must have 18");
}

TEST(Plan, ABlockWithOnlyAGuidanceListHasNoRoads) {
  Region region({kiwicorpus::Site{{0, 0}}});
  const uint64_t block = region.Poke().Find("block.type").at;
  region.Put(block + 2, 2, 0);
  for (const uint64_t at : {0U, 4U})
    region.Put(block + 4 + at, 4 - at / 2,
               region.Poke().Get(at == 0 ? "guide_slot.address" : "guide_slot.sectors"));
  EXPECT_TRUE(region.Plan().map_lists.empty());
  EXPECT_EQ(CheckStore(region.store).Summary(), "no_roads");
}

TEST(Plan, EachByteOfFramesThatOverlapIsUnreadableOnce) {
  // Frames of 4 sectors from the first one's start, and of these sizes from 1 and 2 sectors on.
  const auto unreadable = [](uint64_t second, uint64_t third) {
    Region region({{{0, 0}}, {{1, 0}}, {{2, 0}}});
    const uint64_t start = region.Poke().Get("guide_slot.address");
    for (uint32_t i = 0; const uint64_t sectors : {uint64_t{4}, second, third}) {
      for (const char* record : {"guide_slot.", "map."}) {
        region.Poke(i).Set(Cat(record, "address").c_str(), start + i);
        region.Poke(i).Set(Cat(record, "sectors").c_str(), sectors);
      }
      ++i;
    }
    const Checked checked = CheckStore(region.store);
    EXPECT_EQ(checked.Summary(), "REL016 REL016");
    return checked.tally.bytes[Use::kUnreadable] / 32;
  };
  EXPECT_EQ(unreadable(1, 1), 4U);
  EXPECT_EQ(unreadable(5, 6), 8U);
}

TEST(Plan, KnowsTheFileOfItsManagementFrame) {
  Region region;
  region.recipe.split = true;
  region.Write();
  EXPECT_EQ(region.Plan().parcel_file, 1U);
}

// A source that reads ahead, as one with threads does.
struct EagerRelease : fuzz::MemoryRelease {
  explicit EagerRelease(const fuzz::Files& input) : MemoryRelease(input), file(input.files[0]) {}

  void ForEachBlock(std::span<const Location> blocks, const HeadersIn& headers_in,
                    const std::function<bool(size_t)>& check) override {
    for (const Location& block : blocks) {
      if (block.length == 0) continue;
      for (const Location& header : headers_in(ByteView(file).Sub(block.offset, block.length)))
        headers.push_back(header);
    }
    MemoryRelease::ForEachBlock(blocks, headers_in, check);
  }

  fuzz::Input file;
  std::vector<Location> headers;
};

TEST(ReadingAhead, NamesTheHeaderOfEachMapFrameOnce) {
  Region region({{{0, 0}}, {{7, 7}}, {{9, 2}}, {{1, 9}}});
  std::vector<Location> expected;
  for (const uint32_t parcel : {0U, 1U, 2U})
    expected.push_back({0, region.Poke(parcel).Find("map.address").at - 28, 36});
  // The last block is the first once more.
  for (const char* field : {"block.address", "block.sectors"})
    region.Poke().Set(Nth(2, field), region.Poke().Get(field));
  const fuzz::Files files = region.files();
  EagerRelease source(files);
  Context context;
  PlanRelease(context, source);
  EXPECT_EQ(source.headers, expected);
  EXPECT_EQ(source.traffic().announced, 3U);

  const ByteView block = ByteView(files.files[0]).From(region.Poke().Find("block.type").at);
  EXPECT_EQ(MapHeadersIn(block.UpTo(4 + kListSize), 64, {32, 2048}).size(), 2U);
  EXPECT_TRUE(MapHeadersIn(block.UpTo(3 + kListSize), 64, {32, 2048}).empty());
  region.Poke().Set("block.type", 3);
  EXPECT_TRUE(MapHeadersIn(block, 64, {32, 2048}).empty());
}

TEST(WalkLimits, TheWalkGoesUpToEachLimitAndNotPastIt) {
  Region region({{{0, 0}, {1, 1}, 0}, {{9, 2}}});
  fuzz::Files files = region.files();
  const auto plan = [&files](const WalkLimits& limits, Tally* tally = nullptr) {
    fuzz::MemoryRelease source(files);
    Context context;
    ReleasePlan made = PlanRelease(context, source, limits);
    if (tally != nullptr) *tally = context.tally();
    return made;
  };
  // Two block tables, two blocks and two frames.
  EXPECT_EQ(plan({.most_extents = 6}).end, WalkEnd::kDone);
  EXPECT_EQ(plan({.most_extents = 5}).end, WalkEnd::kTooManyExtents);
  EXPECT_TRUE(plan({.most_extents = 5}).frames.empty());

  const Poker first = region.Poke(0);
  uint64_t sectors = first.Get("management.sectors") + first.Get("block.sectors") +
                     first.Get(Nth(1, "block.sectors"));
  for (const uint32_t parcel : {0U, 1U})
    sectors +=
        region.Poke(parcel).Get("map_slot.sectors") + region.Poke(parcel).Get("guide_slot.sectors");
  // Also the volume, five block sets, two block tables, two nested lists and two map headers.
  const uint64_t bytes = sectors * 32 + 4096 + uint64_t{5 * 10 + 2 * 6 + 2 * 12 + 2 * 36};
  Tally tally;
  EXPECT_EQ(plan({0, bytes}, &tally).end, WalkEnd::kDone);
  EXPECT_EQ(tally.scanned, bytes);
  EXPECT_EQ(plan({0, bytes - 1}).end, WalkEnd::kTooMuchOverlap);
  plan({0, 4095}, &tally);
  EXPECT_EQ(tally.seen[Subject::kVolume], 0U);

  const ReleasePlan levels = plan({.levels_only = true});
  EXPECT_TRUE(levels.levels.size() == 2 && levels.frames.empty());
}

}  // namespace

}  // namespace kiwicheck
