// The first pass over a release: what it finds, which frames it pairs, and what it says is hidden.

#include <gtest/gtest.h>

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "tests/decoder/town.h"
#include "validator/decode/release/map_slots.h"
#include "validator/decode/release/release.h"
#include "validator/decode/release/release_reader.h"

namespace kiwicheck {

namespace {

using kiwicorpus::Nth;

kiwicorpus::LinkString Road() { return Through({{5, 5}, {9, 9}}); }

// A record in slot 0,0 whose exit goes on in slot 1,0.
void AddCrossing(Town& town, const kiwicorpus::Site& home = {{0, 0}}) {
  town.Add(home, {Through({{1000, 700}, {4096, 700}})}).records = {
      Sign({0, 0, 0}, {{{0, 0, 0}, kForward, kRight}})};
  town.Add({{1, 0}}, {Through({{0, 700}, {900, 700}})}).records = {{{0, 0, 0}}};
  town.Write();
}

TEST(Slots, OffTheGridThereIsNoParcelEvenWhereTheNumberWouldWrap) {
  Town town;
  AddCrossing(town);
  const fuzz::Files files = town.files();
  fuzz::MemoryRelease source(files);
  const ReleasePlan plan = town.Plan();
  MapSlots slots(source, plan);
  constexpr int64_t kWrap = int64_t{1} << 32;
  const uint32_t level = plan.frames.front().id.level;
  EXPECT_EQ(slots.At(level, {}).state, RoadParcel::State::kRoads);
  for (const Place slot : {Place{kWrap, 0}, {0, kWrap}, {-kWrap, 0}, {0, -kWrap}, {8, 0}, {0, 8}})
    EXPECT_EQ(slots.At(level, {slot.x * Place::kSlot, slot.y * Place::kSlot}).state,
              RoadParcel::State::kVoid);
}

TEST(Pairing, RoadsGoBySlotWhateverTheHeaderSays) {
  const auto check = [](void (*poke)(const kiwicorpus::Poker&)) {
    Town town;
    town.Add({{1, 1}}, {Road(), Through({{50, 50}, {90, 90}})}).records = {
        Sign({0, 0, 0}, {{{0, 1, 1}}})};
    town.Add({{2, 1}}, {Road()}).records = {{{0, 0, 0}}};
    town.Write();
    poke(town.Poke());
    return CheckStore(town.store).Summary();
  };
  using kiwicorpus::Poker;
  EXPECT_EQ(check([](const Poker& p) {
              p.Set("map.address", 0xFFFFFFFF);
              p.Set("map.sectors", 0);
            }),
            "EXT003 broken");
  EXPECT_EQ(check([](const Poker& p) {
              p.Set("map.address", p.Get("next.map.address"));
              p.Set("map.sectors", p.Get("next.map.sectors"));
            }),
            "REL022 EXT003 broken");
  // A frame in the slots of two map frames has none.
  EXPECT_EQ(check([](const Poker& p) {
              for (const char* record : {"guide_slot.", "map."}) {
                for (const char* field : {"address", "sectors"})
                  p.Set(Cat("next.", record, field).c_str(), p.Get(Cat(record, field).c_str()));
              }
            }),
            "no_roads");
}

TEST(Pairing, AHeaderMatchesAListedFrameOnlyIfTheSizeAgreesToo) {
  Town town;
  town.recipe.pointers_from_management = true;
  town.recipe.logical_sector = town.recipe.sector = 32;
  // Lays the second frame 4,096 bytes after the first, so its header seems to name that.
  town.Add({{0, 0}}, {Road()}).records = {Sign({0, 0, 0}, {})};
  town.Add({{1, 0}}, {Road()}).records = {{{0, 0, 0}}};
  const auto apart = [&town] {
    town.Write();
    return town.Poke().Find("next.frame.size").at - town.Poke().Find("frame.size").at;
  };
  town.recipe.map_filler = static_cast<uint32_t>(4096 - apart());
  ASSERT_EQ(apart(), 4096U);
  ASSERT_NE(town.Poke().Get("map.sectors"), town.Poke().Get("next.map.sectors"));
  town.Poke(1).Set("guide_slot.address", 0xFFFFFFFF);
  town.Poke(1).Set("guide_slot.sectors", 0);
  EXPECT_EQ(CheckStore(town.store).Summary(), "REL017 followed");
}

TEST(Pairing, ASlotOverrulesAHeaderOfAnEarlierBlock) {
  Town town;
  town.sets_side = 2;
  town.Add({{0, 0}}, {Road()}).records = {{{0, 0, 0}}};
  town.Add({{8, 0}}, {Road(), Road()}).records = {Sign({0, 1, 0}, {})};
  town.Write();
  town.Poke().Set("map.address", town.Poke().Get("next.map.address"));
  town.Poke().Set("map.sectors", town.Poke().Get("next.map.sectors"));
  EXPECT_EQ(CheckStore(town.store).Summary(), "REL017 followed");
}

TEST(Pairing, APartsGuidanceUsesTheRoadsOfAnUndividedMapFrame) {
  Town town;
  AddCrossing(town, {{0, 0}, {1, 1}, 0});
  EXPECT_EQ(CheckStore(town.store).Summary(), "divided_parcel");
  const uint64_t root_slot = town.Poke().Find("block.type").at + 4;
  town.Put(root_slot, 4, town.Poke().Get("map_slot.address"));
  town.Put(root_slot + 4, 2, town.Poke().Get("map_slot.sectors"));
  EXPECT_EQ(CheckStore(town.store).Summary(), "followed");
}

TEST(Plan, ItsWalkLocatesNoLaterFinding) {
  Town town;
  AddCrossing(town);
  const fuzz::Files files = town.files();
  fuzz::MemoryRelease source(files);
  Checked checked;
  Context context({}, {&checked});
  PlanRelease(context, source);
  context.Report("REL016", ParcelPath({}).get(), Location(), "later");
  EXPECT_EQ(checked.findings.at(0).position, std::nullopt);
}

TEST(Blocks, AFaultyNestedRecordThatBothListsNameIsOneFinding) {
  Town town;
  AddCrossing(town, {{0, 0}, {1, 1}, 0});
  const uint64_t block = town.Poke().Find("block.type").at;
  const uint64_t nested = 4 + 2 * kListSize;
  town.Put(block + 4 + kListSize, 4, nested / 2);
  town.Put(block + nested, 2, 0x0103);
  EXPECT_EQ(CheckStore(town.store).Summary(), "REL014");
}

TEST(Blocks, SixteenLostParcelsAreHiddenOneByOneAndThenTheWholeBlock) {
  for (const uint32_t lost : {16U, 17U}) {
    Town town;
    town.sets_side = 2;
    for (int i = 0; i < 17; ++i) town.Add({{8 + i % 8, i / 8}}, {Road()}).records = {{{0, 0, 0}}};
    town.Write();
    for (uint32_t i = 0; i < lost; ++i) town.Poke(i).Set("map_slot.sectors", 9999);
    const Hidden hidden = town.Plan().hidden;
    EXPECT_EQ(std::pair(hidden.parcels.size(), hidden.blocks.size()),
              std::pair(size_t{16}, size_t{lost - 16}));
    EXPECT_EQ(hidden.blocks.count({1, 1, 0}), lost - 16);
  }
}

TEST(Management, ASetOutsideEveryGridIsAFindingUnlessTheSetsAreMiscounted) {
  Town town;
  town.sets_side = 2;
  for (const int column : {0, 8}) town.Add({{column, 0}}, {Road()}).records = {{{0, 0, 0}}};
  town.Write();
  town.Put(town.LevelAt() + 24, 2, 0);
  EXPECT_EQ(CheckStore(town.store).Summary(), "REL012");
  EXPECT_TRUE(town.Plan().hidden.everything);
  town.Poke().Set("management.sets", 999);
  EXPECT_EQ(CheckStore(town.store).Summary(), "REL010");
}

TEST(Management, RoadsInASetThatCannotBeReadAreNotJudged) {
  Town town;
  town.sets_side = 2;
  town.Add({{7, 0}}, {Through({{1000, 700}, {4096, 700}})}).records = {
      Sign({0, 0, 0}, {{{0, 0, 0}, kForward, kRight}})};
  town.Add({{8, 0}}, {Through({{0, 700}, {900, 700}})});
  EXPECT_EQ(town.Check().Summary(), "followed");
  town.Poke().Set(Nth(1, "set.size"), 1);
  EXPECT_EQ(CheckStore(town.store).Summary(), "REL011 unreadable_roads");
}

TEST(Management, AnEmptySetsOffsetMayLeadToAnyBytesThatHaveAnOwner) {
  Town town;
  town.recipe.block_side = 1;
  town.Add({{0, 0}}, {Road()}).records = {{.node = {0, 0, 0}, .tables = {{{1, 1}}}}};
  town.Write();
  const uint64_t frame = town.Poke().Find("management.size").at;
  for (uint64_t at = frame; at <= town.Poke().Find("block.address").at; at += 2) {
    town.Put(town.Poke().Find("set.id").at + 2, 4, (at - frame) / 2);
    EXPECT_EQ(CheckStore(town.store).Summary(), "") << at - frame;
  }
}

TEST(Management, StrayBytesAreExtentsIfAllLieInTheFileAndOneHasASize) {
  const auto look_like = [](const std::vector<std::pair<uint32_t, uint32_t>>& extents,
                            size_t more = 0) {
    kiwicorpus::Builder records;
    for (const auto& [address, sectors] : extents)
      records.Put(6, uint64_t{address} << 16 | sectors);
    records.Fill(more);
    const kiwicorpus::Bytes file(4);
    const fuzz::Files files = {std::nullopt, {file, {}}};
    fuzz::MemoryRelease source(files);
    Context context;
    ReleaseReader reader(context, source, {});
    reader.set_sectors({1, 64});
    return reader.LookLikeExtents(ByteView(records.bytes()), 6);
  };
  EXPECT_TRUE(look_like({{3, 1}}));
  EXPECT_TRUE(look_like({{0xFFFFFFFF, 0}, {0, 4}, {2, 0}}));
  EXPECT_FALSE(look_like({{3, 2}}));
  EXPECT_FALSE(look_like({{3, 1}, {4, 1}}));
  EXPECT_FALSE(look_like({{0xFFFFFFFF, 0}, {2, 0}}));
  EXPECT_FALSE(look_like({{3, 1}}, 2));
}

TEST(MapFrames, ANeighbourMayEndWithItsFile) {
  Town town;
  AddCrossing(town);
  const uint64_t sectors = (town.store.Size(0) - town.Poke(1).Find("map.address").at + 28) / 32;
  town.Poke(1).Set("map_slot.sectors", sectors);
  EXPECT_EQ(CheckStore(town.store).Summary(), "followed");
  town.Poke(1).Set("map_slot.sectors", sectors + 1);
  EXPECT_EQ(CheckStore(town.store).Summary(), "REL006 unreadable_roads");
}

TEST(MapFrames, ANeighbourMayLieInTheOtherFile) {
  Town town;
  town.recipe.list_type = 100;
  AddCrossing(town);
  town.store.files[1] = town.store.files[0];
  const uint64_t name = town.Poke(1).Find("map_slot.address").at + 6;
  std::ranges::copy(std::string_view("PARCEL.KWI  "), &town.store.files[0].at(name));
  town.Poke(1).Set("node.x", 9);
  EXPECT_TRUE(CheckStore(town.store).Summary().ends_with("followed"));
}

TEST(MapFrames, EachFrameIsChargedTheRoadsOfItsNeighboursAndKnowsTheirMapFrames) {
  Town town;
  AddCrossing(town);
  const fuzz::Files files = town.files();
  fuzz::MemoryRelease source(files);
  const ReleasePlan plan = town.Plan();
  PlannedFrameChecker checker(source, plan);
  Context context;
  for (int i = 0; i < 2; ++i) checker.Check(context, plan.frames[0]);
  EXPECT_EQ(context.tally().neighbour_bytes, 2 * town.Poke(1).Get("roads.size") * 2);
  ASSERT_EQ(checker.parcels().size(), 2U);
  for (const uint32_t i : {0U, 1U}) EXPECT_EQ(checker.parcels()[i].map, plan.frames[i].map);
}

TEST(MapFrames, ADividedNeighbourIsJudgedOnlyIfItsRecordAndListLieInTheBlock) {
  // The nested record is copied so that its list of 12 bytes ends this far past the block's end.
  const auto check = [](uint64_t past) {
    Town town;
    town.Add({{0, 0}}, {Through({{1000, 700}, {4096, 700}})}).records = {
        Sign({0, 0, 0}, {{{0, 0, 0}, kForward, kRight}})};
    town.Add({{1, 0}, {1, 1}, 0}, {Through({{0, 700}, {900, 700}})});
    town.Write();
    const uint64_t block = town.Poke().Find("block.type").at;
    const uint64_t at = town.Poke().Get("block.sectors") * 32 - 16 + past;
    kiwicorpus::Bytes& file = town.store.files[0];
    const kiwicorpus::Bytes before = file;
    std::copy_n(&before.at(block + 4 + 2 * kListSize), 16 - past, &file.at(block + at));
    town.Put(block + 4 + 6, 4, at / 2);
    return CheckStore(town.store).Summary();
  };
  EXPECT_TRUE(check(0).ends_with("followed")) << check(0);
  for (const uint64_t past : {2U, 14U})
    EXPECT_TRUE(check(past).ends_with("unreadable_roads")) << check(past);
}

TEST(MapFrames, ARoadFrameThatDoesNotFitIsToldItsBytes) {
  Town town;
  AddCrossing(town);
  town.Poke().Set("roads.offset", 30);
  town.Poke().Set("roads.size", 900);
  EXPECT_TRUE(CheckStore(town.store)
                  .Words("REF004")
                  .starts_with("the road frame runs from byte 60 to 1860 "));
  town.Write();
  town.Poke().Set("roads.size", 4);
  EXPECT_EQ(CheckStore(town.store).Words("REF004"),
            "the road frame has 8 bytes; its header and display classes need 72");
}

TEST(MapFrames, ANeighbourInAMissingFileIsNotJudged) {
  Town town;
  town.recipe.list_type = 100;
  AddCrossing(town);
  town.Put(town.Poke(1).Find("map_slot.address").at + 6, 1, 'X');
  EXPECT_EQ(CheckStore(town.store).Summary(), "REL020 unreadable_roads");
}

TEST(MapFrames, TheRoadFramesEntryMustEndInside) {
  Town town;
  AddCrossing(town);
  const uint64_t size = town.Poke().Get("map_slot.sectors") * 32;
  town.Put(town.Poke().Find("map.sectors").at + 2, 2, (size - 40) / 4);
  EXPECT_EQ(CheckStore(town.store).findings.at(0).Text(),
            Cat("the road frame's entry runs from byte ", size - 4, " to ", size + 2,
                " of a map frame of ", size, " bytes"));
}

TEST(MapFrames, AnyReadOfALongOneThatFailsLeavesNoVerdict) {
  Town town;
  town.recipe.map_filler = 9000;
  AddCrossing(town);
  town.Put(town.Poke(1).Find("map.sectors").at + 2, 2, 2100);
  fuzz::Files files = town.files();
  Context context;
  const uint64_t reads = fuzz::Walk(context, files).traffic.reads;
  for (files.failing_read = 0; files.failing_read <= reads; ++files.failing_read)
    EXPECT_EQ(fuzz::Walk(context, files).end,
              files.failing_read < reads ? WalkEnd::kReadFailed : WalkEnd::kDone);
}

TEST(MapFrames, APartThatFillsTwoSharesIsNamedByTheFirst) {
  Town town;
  for (const uint32_t part : {0U, 1U})
    town.Add({{0, 0}, {1, 1}, part}, {Road()}).records = {{{0, 0, 0}}};
  town.Write();
  for (const char* field : {"map_slot.address", "map_slot.sectors"})
    town.Poke(1).Set(field, town.Poke().Get(field));
  const fuzz::Files files = town.files();
  fuzz::MemoryRelease source(files);
  const ReleasePlan plan = town.Plan();
  MapSlots slots(source, plan);
  const MapSlots::Content east = slots.At(1, {3000, 0});
  RoadParcel parcel = {.id = {1, 0, {0, 0}, GridPosition{1, 0}}, .map = east.frame};
  slots.Integrate(parcel, east.division);
  EXPECT_EQ(parcel.id.part, GridPosition());
  EXPECT_EQ(parcel.bounds, Box::OfSlots({0, 0}));
}

TEST(MapFrames, AnIntegratedParcelReachesNineSlotsEachWay) {
  Town town;
  town.recipe.block_side = 24;
  town.Add({{0, 0}, {23, 23}}, {Road()});
  town.Write();
  const fuzz::Files files = town.files();
  fuzz::MemoryRelease source(files);
  const ReleasePlan plan = town.Plan();
  MapSlots slots(source, plan);
  RoadParcel parcel = {.id = {1, 0, {11, 20}, {}}, .map = slots.At(1, CornerOf({11, 20})).frame};
  slots.Integrate(parcel, std::nullopt);
  EXPECT_EQ(parcel.id.parcel, (GridPosition{2, 11}));
  EXPECT_EQ(std::pair(parcel.slots.columns, parcel.slots.rows), std::pair(19U, 12U));
}

}  // namespace

}  // namespace kiwicheck
