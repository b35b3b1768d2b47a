// What an exit may do and what it may not, on roads that each test lays out.

#include <gtest/gtest.h>

#include <string>
#include <vector>

#include "tests/decoder/town.h"

namespace kiwicheck {

namespace {

using kiwicorpus::BasicRecord;
using kiwicorpus::ConnectedNode;
using kiwicorpus::Last;
using kiwicorpus::Node;
using kiwicorpus::Nth;
using kiwicorpus::Site;
using kiwicorpus::Step;
using Chain = std::vector<ConnectedNode>;

// 0.0 has five nodes from west to east, and 0.1 leaves its third.
kiwicorpus::Parcel& AddFork(Town& town, const BasicRecord& record) {
  kiwicorpus::Parcel& parcel =
      town.Add({{1, 1}}, {Through({{500, 900}, {1000, 900}, {1500, 900}, {2000, 900}, {2500, 900}}),
                          Through({{1500, 900}, {1500, 2000}})});
  parcel.records = {record};
  return parcel;
}

Checked AtFork(const BasicRecord& record) {
  Town town;
  AddFork(town, record);
  return town.Check();
}

std::string FromSecondNode(const Chain& chain, uint32_t way = kForward) {
  return AtFork(Sign({0, 0, 1}, chain, way)).Summary();
}

TEST(Exits, AChangeOfLinkStringMayBeListedInEveryAllowedWay) {
  EXPECT_EQ(FromSecondNode({{{0, 0, 2}, kForward}, {{0, 1, 0}}}), "followed");
  EXPECT_EQ(FromSecondNode({{{0, 0, 2}, kNone}, {{0, 1, 0}}}), "followed");
  EXPECT_EQ(FromSecondNode({{{0, 1, 0}}}), "followed");
  EXPECT_EQ(FromSecondNode({{{0, 0, 1}}, {{0, 0, 2}}, {{0, 1, 0}}}), "followed");
}

TEST(Exits, TheHeaders00And11AllowBothNeighboursAndANodes00Neither) {
  for (const uint32_t way : {kNone, kBoth}) {
    EXPECT_EQ(FromSecondNode({{{0, 0, 0}, kNone}}, way), "followed");
    EXPECT_EQ(FromSecondNode({{{0, 0, 2}}}, way), "followed");
    EXPECT_EQ(AtFork(Sign({0, 0, 4}, {}, way)).Summary(), "followed");
  }
  EXPECT_EQ(FromSecondNode({{{0, 0, 2}, kNone}, {{0, 0, 3}}}), "EXT003 broken");
  EXPECT_EQ(FromSecondNode({{{0, 0, 0}}}), "EXT003 broken");
}

TEST(Exits, AMessageSaysWhereTheRoadGoes) {
  const auto message = [](const Chain& chain, uint32_t way) {
    return AtFork(Sign({0, 0, 1}, chain, way)).findings.at(0).Text();
  };
  EXPECT_EQ(message({{{0, 0, 2}}, {{0, 1, 1}}}, kForward),
            "connected node 1 is 0.1.1, but the exit goes forward from node 0.0.2, and so comes to "
            "0.0.3");
  EXPECT_EQ(message({{{0, 1, 1}}}, kBackward),
            "connected node 0 is 0.1.1, but the exit goes backward from node 0.0.1, and so comes "
            "to 0.0.0");
  EXPECT_EQ(message({{{0, 1, 1}}}, kBoth),
            "connected node 0 is 0.1.1, but the exit starts at node 0.0.1, and can go on only to "
            "0.0.0 or 0.0.2");
  EXPECT_EQ(message({{{0, 0, 0}, kBackward}, {{0, 0, 1}}}, kBackward),
            "connected node 1 is 0.0.1, but the exit goes backward from node 0.0.0, where its link "
            "string ends");
  EXPECT_EQ(message({{{0, 0, 2}, kNone}, {{0, 1, 1}}}, kForward),
            "connected node 1 is 0.1.1, but the direction at node 0.0.2 is 00, so the next node "
            "must be at the same place");
}

TEST(Exits, ASkippedNodeWarnsAndTheWalkGoesOn) {
  EXPECT_EQ(FromSecondNode({{{0, 0, 3}}}), "EXT004 followed");
  EXPECT_EQ(FromSecondNode({{{0, 0, 3}}, {{0, 1, 1}}}), "EXT004 EXT003 broken");
  EXPECT_EQ(FromSecondNode({{{0, 0, 3}}}, kBackward), "EXT003 broken");
  EXPECT_EQ(AtFork(Sign({0, 0, 4}, {{{0, 1, 0}}}, kBackward)).Summary(), "EXT004 followed");
}

TEST(Exits, AGuidancePointGetsOneErrorButEveryNodeOfItsOwnParcelIsLookedUp) {
  EXPECT_EQ(FromSecondNode({{{0, 1, 1}}, {{0, 0, 0}, kBackward}}), "EXT003 broken");
  EXPECT_EQ(FromSecondNode({{{0, 9, 0}}, {{0, 0, 5}}, {{0, 9, 0}, kForward, kLeft}}),
            "REF002 REF002 no_node");
}

TEST(Exits, TheWalkEndsWithoutAnErrorWhereThereIsNoNodeOrDirection) {
  EXPECT_EQ(FromSecondNode({{{0, 4095, 0}}, {{0, 1, 1}}}), "TWD012 no_node");
  EXPECT_EQ(FromSecondNode({{{0, 0, 2}, kBoth}, {{0, 1, 1}}}), "TWD013 no_node");
  EXPECT_EQ(FromSecondNode({{{0, 9, 0}, kBoth}}), "TWD013 REF002 no_node");
  EXPECT_EQ(AtFork(Sign({0, 0, 1}, {{{0, 1, 1}}}, kForward, 15)).Summary(), "TWD007 no_node");
  EXPECT_EQ(AtFork(Sign({0, 4095, 1}, {{{0, 1, 1}}})).Summary(), "GUI012 no_node");
  EXPECT_EQ(AtFork(Sign({0, 0, 5}, {{{0, 1, 1}}})).Summary(), "REF001 no_node");
}

TEST(Rings, TheIdentificationCountsFromTheRecordsNodeToTheRingsEnd) {
  EXPECT_EQ(AtFork(Sign({0, 0, 2}, {{{0, 1, 1}, kNone}}, kForward, 1)).Summary(), "followed");
  EXPECT_EQ(AtFork(Sign({0, 1, 0}, {{{0, 0, 3}}}, kForward, 1)).Summary(), "followed");
  EXPECT_EQ(AtFork(Sign({0, 0, 2}, {}, kForward, 2)).findings.at(0).Text(),
            "the link string identification is 2, but the junction at 0.0.2 has 2 link strings, "
            "counted from 0");
  EXPECT_EQ(AtFork(Sign({0, 0, 1}, {}, kForward, 1)).Summary(), "EXT001 broken");
}

TEST(Rings, AnIdentificationReachesFifteenOfAnyNumberOfRoads) {
  for (const uint32_t identification : {14U, 15U}) {
    Town town;
    std::vector<kiwicorpus::LinkString> star;
    star.reserve(17);
    for (int i = 0; i < 17; ++i) star.push_back(Through({{500, 900}, {600 + i, 1000}}));
    town.Add({{1, 1}}, star).records = {
        Sign({0, 0, 0}, {{{0, 14, 1}, kNone}}, kForward, identification)};
    EXPECT_EQ(town.Check().Summary(), identification == 14 ? "followed" : "TWD007 no_node");
  }
}

TEST(Rings, AFaultyPointerIsReportedOnceForTheFrameAndItsExitsAreNotJudged) {
  for (const Node target : {Node{0, 7, 0}, Node{0, 1, 1}}) {
    Town town;
    AddFork(town, Sign({0, 0, 2}, {}, kForward, 1))
        .records[0]
        .names[0]
        .points.push_back({"B", {}, 0, 1});
    town.Write();
    town.Poke().Set(Nth(2, "node.pointer"), target.Word());
    const Checked checked = CheckStore(town.store);
    EXPECT_EQ(checked.Summary(), "REF005 unreadable_roads unreadable_roads");
    EXPECT_EQ(checked.findings.at(0).location.offset, town.Poke().Find(Nth(2, "node.pointer")).at);
    EXPECT_EQ(checked.findings.at(0).path.Text(),
              "level:0/parcel:1,1/map/roads/class:0/link:0/road-node:2");
    EXPECT_EQ(checked.findings.at(0).position,
              (Position{35 + (1 + 900 / 4096.0) / 8, 139 + (1 + 1500 / 4096.0) / 8, true}));
  }
}

TEST(Roads, ALinkStringThatDoesNotFitMattersOnlyIfAnExitNeedsIt) {
  for (const bool needed : {false, true}) {
    for (const char* field : {"node.bends", "link.shapes", "link.nodes"}) {
      Town town;
      AddFork(town, Sign({0, 0, 1}, {{{0, needed ? 1U : 0U, needed ? 0U : 2U}}}));
      town.Write();
      town.Poke().Set(Last(field), town.Poke().Get(Last(field)) + 1);
      EXPECT_EQ(CheckStore(town.store).Summary(), needed ? "REF005 unreadable_roads" : "followed")
          << field;
    }
  }
}

TEST(Roads, NodesOfAnUnknownLayoutAreOnlyCounted) {
  const auto check = [](const BasicRecord& record) {
    Town town;
    AddFork(town, record).roads.unknown_layouts = 1;
    return town.Check().Summary();
  };
  EXPECT_EQ(check(Sign({0, 0, 0}, {{{0, 1, 1}}}, kBackward, 3, kForward)), "unknown_layout");
  EXPECT_EQ(check(Sign({0, 0, 0}, {{{0, 1, 2}}})), "REF002 unknown_layout");
}

TEST(Ends, AnExitOrAnApproachMayRunOffItsLinkStringOnlyOnTheBorder) {
  const auto check = [](Step end, bool flagged = false) {
    Town town;
    town.Add({{1, 1}, {2, 1}}, {Through({{500, 900}, end})}).records = {
        Sign({0, 0, 1}, {}, kForward, 0, kBackward)};
    town.Write();
    town.Poke().SetBits(Last("node.pointer"), 29, 29, flagged ? 1 : 0);
    return CheckStore(town.store).Summary();
  };
  for (const Step end : {Step{2, 700}, {700, 2}, {8190, 700}, {8194, 700}, {700, 4094}})
    EXPECT_EQ(check(end), "followed");
  for (const Step end : {Step{3, 700}, {700, 3}, {8189, 700}, {4096, 700}, {700, 4093}}) {
    EXPECT_EQ(check(end), "EXT006 EXT002 broken");
    EXPECT_EQ(check(end, true), "followed");
  }
}

TEST(Ends, APartsBorderIsThatOfItsShareUnlessItHasItsOwnScale) {
  for (const int at : {2, 3, 2045, 2046, 2050, 2051, 4095}) {
    for (const Step end : {Step{at, 700}, Step{700, at}}) {
      Town town;
      town.Add({{1, 1}, {1, 1}, 0, {2, 2}}, {Through({{500, 900}, end})}).records = {
          Sign({0, 0, 1}, {})};
      town.Write();
      town.Poke().SetBits(Last("node.pointer"), 29, 29, 0);
      EXPECT_EQ(CheckStore(town.store).Summary(), at % 2 == 0 ? "followed" : "EXT002 broken") << at;
    }
  }
}

TEST(Ends, ADeadEndIsOnNoBorder) {
  for (uint32_t side = 0; side < 8; ++side) {
    const Chain across = {{{0, 0, 0}, kForward, side}};
    EXPECT_EQ(AtFork(Sign({0, 0, 4}, across)).Summary(), "EXT003 broken");
    EXPECT_EQ(AtFork(Sign({0, 0, 0}, across, kBackward)).Summary(), "EXT003 broken");
  }
}

// The record's road leaves its parcel at `out`, and the neighbour's enters at `in`.
struct Border {
  std::string Check(uint32_t side, uint32_t node = 0) const {
    return CheckChain({{{0, 0, 1}, kNone}, {{0, 0, node}, kForward, side}});
  }

  std::string CheckChain(const Chain& chain, uint32_t identification = 0, uint32_t from = 0) const {
    Town town;
    town.Add(home, {Through({{1000, 1000}, out})}).records = {
        Sign({0, 0, from}, chain, kForward, identification)};
    town.Add(neighbour, {Through({in, {2000, 2000}, {2500, 2000}})});
    return town.Check().Summary();
  }

  Site home = {{2, 2}};
  Step out = {4096, 700};
  Site neighbour = {{3, 2}};
  Step in = {0, 700};
};

TEST(Borders, AnExitCrossesEverySideAndCornerAndNoOtherThanItsOwn) {
  for (uint32_t side = 0; side < 8; ++side) {
    const Step way = kiwicorpus::kSides[side];
    const auto edge = [](int sign) { return sign == 0 ? 700 : sign > 0 ? 4096 : 0; };
    const Border border = {.out = {edge(way.x), edge(way.y)},
                           .neighbour = {{2 + way.x, 2 + way.y}},
                           .in = {edge(-way.x), edge(-way.y)}};
    EXPECT_EQ(border.Check(side), "followed") << side;
    EXPECT_EQ(border.Check((side + 2) % 8), "EXT003 broken") << side;
    // A corner lies on both its borders; a side is no corner.
    EXPECT_EQ(border.Check((side + 1) % 8), side % 2 == 1 ? "EXT005 broken" : "EXT003 broken")
        << side;
  }
}

TEST(Borders, PlacesMayDifferByTwoUnitsOnEachAxis) {
  EXPECT_EQ((Border{.out = {4094, 700}, .in = {0, 702}}.Check(kRight)), "followed");
  EXPECT_EQ((Border{.in = {2, 698}}.Check(kRight)), "followed");
  EXPECT_EQ((Border{.in = {0, 703}}.Check(kRight)), "EXT003 broken");
  EXPECT_EQ((Border{.out = {4095, 700}, .in = {2, 700}}.Check(kRight)), "EXT003 broken");
  EXPECT_EQ((Border{.out = {4093, 700}}.Check(kRight)), "EXT003 broken");
  EXPECT_EQ((Border{.out = {2, 700}, .neighbour = {{1, 2}}, .in = {4096, 700}}.Check(kLeft)),
            "followed");
  EXPECT_EQ((Border{.out = {3, 700}, .neighbour = {{1, 2}}, .in = {4097, 700}}.Check(kLeft)),
            "EXT003 broken");
}

TEST(Borders, LaterNodesStayInTheNewParcel) {
  const ConnectedNode across = {{0, 0, 0}, kForward, kRight};
  EXPECT_EQ(Border().CheckChain({across, {{0, 0, 1}}, {{0, 0, 2}, kNone}}), "followed");
  EXPECT_EQ(Border().CheckChain({across, {{0, 0, 3}}, {{0, 0, 4}}}), "REF002 no_node");
  EXPECT_EQ(Border().CheckChain({across, {{0, 0, 1}, kBackward, kLeft}, {{0, 0, 0}}}), "followed");
  EXPECT_EQ(Border().Check(kRight, 3), "REF002 no_node");
  EXPECT_EQ(Border().Check(kRight, 1), "EXT004 followed");
}

TEST(Borders, NodesLeftOutBeforeTheBorderOnlyWarn) {
  Town town;
  town.Add({{0, 0}}, {Through({{1000, 700}, {2000, 700}, {4096, 700}})}).records = {
      Sign({0, 0, 0}, {{{0, 0, 0}, kForward, kRight}})};
  town.Add({{1, 0}}, {Through({{0, 700}, {900, 700}})});
  EXPECT_EQ(town.Check().Summary(), "EXT004 followed");
}

TEST(Borders, BesideAnIntegratedParcelTheSlotAcrossCountsAndOnASeamEither) {
  const Site big = {{2, 2}, {2, 2}};
  EXPECT_EQ((Border{big, {8192, 5000}, {{4, 3}}, {0, 904}}.Check(kRight)), "followed");
  EXPECT_EQ((Border{big, {8192, 5000}, {{4, 2}}, {0, 904}}.Check(kRight)), "EXT005 broken");
  EXPECT_EQ((Border{big, {4096, 700}, {{4, 2}}, {0, 700}}.Check(kRight)), "EXT003 broken");
  EXPECT_EQ((Border{big, {8192, 4098}, {{4, 2}}, {0, 4096}}.Check(kRight)), "followed");
  EXPECT_EQ((Border{big, {8192, 4094}, {{4, 3}}, {0, 0}}.Check(kRight)), "followed");
  EXPECT_EQ((Border{big, {8192, 4099}, {{4, 2}}, {0, 4097}}.Check(kRight)), "EXT005 broken");
  EXPECT_EQ((Border{{{4, 3}}, {0, 904}, big, {8192, 5000}}.Check(kLeft)), "followed");
  EXPECT_EQ((Border{{{3, 4}}, {904, 0}, big, {5000, 8192}}.Check(kBelow)), "followed");
}

TEST(Borders, OnASeamAFindingNamesTheFirstOfTwoParcelsThatFitAlike) {
  Town town;
  town.Add({{2, 2}, {1, 2}}, {Through({{1000, 1000}, {4096, 4096}})}).records = {
      Sign({0, 0, 0}, {{{0, 5, 0}, kForward, kRight}})};
  for (const int row : {2, 3}) town.Add({{3, row}}, {Through({{5, 5}, {9, 9}})});
  EXPECT_EQ(town.Check().findings.at(0).Text(),
            "node 0.5.0 is not in the road frame of parcel 3,2: display class 0 has 1 link string, "
            "numbered from 0");
}

TEST(Borders, TheEdgeOfTheLevelIsAVoid) {
  EXPECT_EQ((Border{.home = {{0, 0}}, .out = {0, 700}}.Check(kLeft)), "EXT005 broken");
  EXPECT_EQ((Border{.home = {{0, 0}}, .out = {700, 0}}.Check(kBelow)), "EXT005 broken");
  EXPECT_EQ((Border{.home = {{7, 7}}}.Check(kRight)), "EXT005 broken");
  EXPECT_EQ((Border{.home = {{7, 7}}, .out = {700, 4096}}.Check(kAbove)), "EXT005 broken");
}

TEST(Borders, WhereTheRingLeavesTheParcelNoNodeIsJudged) {
  EXPECT_EQ(Border().CheckChain({{{0, 0, 2}}}, 1, 1), "ring_leaves_parcel");
  EXPECT_EQ((Border{.neighbour = {{5, 5}}}.CheckChain({{{0, 0, 2}}}, 3, 1)), "ring_leaves_parcel");
}

TEST(Borders, ANeighbourWithoutRoadsIsAVoidAndOneWithBrokenRoadsIsNotJudged) {
  const auto check = [](const char* field, uint64_t value) {
    Town town;
    town.Add({{0, 0}}, {Through({{1000, 700}, {4096, 700}})}).records = {
        Sign({0, 0, 0}, {{{0, 0, 0}, kForward, kRight}})};
    town.Add({{1, 0}}, {Through({{0, 700}, {900, 700}})}).records = {{{0, 0, 0}}};
    town.Write();
    town.Poke(1).Set(field, value);
    return CheckStore(town.store).Summary();
  };
  EXPECT_EQ(check("roads.size", 0), "EXT005 REF003 broken");
  EXPECT_EQ(check("link.size", 99), "REF004 unreadable_roads");
  EXPECT_EQ(check("link.shapes", 1), "REF005 unreadable_roads");
  EXPECT_EQ(check("map_slot.sectors", 9999), "REL006 unreadable_roads");
  EXPECT_EQ(check("map_slot.sectors", 1), "REL019 unreadable_roads");
  EXPECT_EQ(check("map_slot.address", 0xFFFFFFFF), "REL007 unreadable_roads");
}

TEST(Borders, AFaultyRoadHasItsOwnPositionWhoeverWalkedThere) {
  Town town;
  town.Add({{0, 0}}, {Through({{1000, 700}, {4096, 700}})}).records = {
      Sign({0, 0, 0}, {{{0, 0, 0}, kForward, kRight}})};
  town.Add({{1, 0}}, {Through({{0, 700}, {900, 700}})}).records = {{{0, 0, 0}}};
  town.Write();
  town.Poke(1).Set("link.shapes", 1);
  const Finding finding = CheckStore(town.store).findings.at(0);
  EXPECT_EQ(finding.path.Text(), "level:0/parcel:1,0/map/roads/class:0/link:0");
  EXPECT_EQ(finding.position, (Position{35 + 0.5 / 8, 139 + 1.5 / 8, false}));
}

TEST(Borders, OneFramesExitsAreFollowedIntoSixtyFourParcels) {
  for (const int parcels : {64, 65}) {
    Town town;
    town.recipe.block_side = 66;
    const kiwicorpus::LinkString road = Through({{0, 700}, {4096, 700}});
    town.Add({{0, 0}}, {road}).records = {
        Sign({0, 0, 0}, Chain(static_cast<size_t>(parcels), {{0, 0, 0}, kForward, kRight}))};
    for (int i = 1; i <= parcels; ++i) town.Add({{i, 0}}, {road});
    EXPECT_EQ(town.Check().Summary(), parcels == 64 ? "followed" : "too_far");
  }
}

TEST(Readings, OutsideMayCountFromTheRecordsParcel) {
  const auto check = [](const Chain& chain, bool of_record) {
    Town town;
    town.Add({{0, 0}}, {Through({{1000, 700}, {4096, 700}})}).records = {Sign({0, 0, 0}, chain)};
    town.Add({{1, 0}}, {Through({{0, 700}, {500, 900}, {900, 4096}})});
    town.Add({{1, 1}}, {Through({{900, 0}, {900, 900}})});
    return town.Check({.outside_of_record = of_record}).Summary();
  };
  const Chain from_previous = {
      {{0, 0, 0}, kForward, kRight}, {{0, 0, 1}}, {{0, 0, 0}, kForward, kAbove}};
  const Chain from_record = {{{0, 0, 0}, kForward, kRight},
                             {{0, 0, 1}, kForward, kRight},
                             {{0, 0, 0}, kForward, kUpperRight}};
  EXPECT_EQ(check(from_previous, false), "followed");
  EXPECT_EQ(check(from_record, true), "followed");
  EXPECT_EQ(check(from_previous, true), "EXT003 broken");
  EXPECT_EQ(check(from_record, false), "EXT003 broken");
  EXPECT_EQ(check({{{0, 0, 0}, kForward, kRight}, {{0, 0, 1}, kBackward}}, true), "followed");
}

TEST(Readings, CountedFromTheRecordsParcelOneSideMayHoldSeveral) {
  Town town;
  town.Add({{0, 0}, {1, 2}}, {Through({{1000, 700}, {4096, 700}})}).records = {
      Sign({0, 0, 0}, {{{0, 0, 0}, kForward, kRight},
                       {{0, 0, 1}, kForward, kRight},
                       {{0, 1, 0}, kForward, kRight},
                       {{0, 1, 1}, kNone, kRight}})};
  town.Add({{1, 0}}, {Through({{0, 700}, {900, 4096}})});
  town.Add({{1, 1}}, {Through({{5, 5}, {9, 9}}), Through({{900, 0}, {900, 900}})});
  EXPECT_EQ(town.Check({.outside_of_record = true}).Summary(), "followed");
}

// Classes 0 and 15 are each other's codes.
std::string WithClasses(const std::vector<BasicRecord>& records,
                        NodeClasses reading = NodeClasses::kAuto) {
  Town town;
  town.Add({{1, 1}}, {Through({{100, 100}, {200, 100}, {300, 100}}, 0),
                      Through({{100, 900}, {200, 900}}, 15), Through({{100, 500}, {200, 500}}, 3)})
      .records = records;
  return town.Check({.node_classes = reading}).Summary();
}

TEST(Readings, OneReadingOfTheClassHoldsForAWholeFrame) {
  EXPECT_EQ(WithClasses({{{3, 0, 0}}, {{3, 0, 1}}, {{12, 0, 0}}}), "REF001");
  EXPECT_EQ(WithClasses({{{12, 0, 0}}, {{12, 0, 1}}, {{3, 0, 0}}}), "REF001");
  EXPECT_EQ(WithClasses({Sign({12, 0, 0}, {{{3, 0, 1}, kNone}})}), "REF002 no_node");
  EXPECT_EQ(WithClasses({{{12, 0, 0}}}, NodeClasses::kIndex), "REF001");
  EXPECT_EQ(WithClasses({{{3, 0, 0}}}, NodeClasses::kCode), "REF001");
}

TEST(Readings, InATieAOneWayStreetDecidesAndACrossingCountsOnce) {
  Town town;
  kiwicorpus::Parcel& parcel = town.Add(
      {{1, 1}}, {Through({{100, 100}, {4096, 100}}, 0), Through({{100, 900}, {4096, 900}}, 15)});
  parcel.roads.links[0].nodes[0].one_way = kBackward;
  parcel.records = {Sign({0, 0, 0}, {{{0, 0, 0}, kForward, kRight}})};
  town.Add({{2, 1}}, {Through({{0, 100}, {50, 100}}, 0), Through({{0, 900}, {50, 900}}, 15)});
  EXPECT_EQ(town.Check({.node_classes = NodeClasses::kIndex}).Course(), "EXT007 point:0");
  const Checked either = town.Check();
  EXPECT_EQ(either.Course() + either.Summary(), "followed");
  EXPECT_EQ(either.tally.seen[Subject::kCrossing], 1U);
}

TEST(Readings, MoreNodesThatExistOutweighFewerFindings) {
  // As an index, class 0 has the longer road; as a code, class 15 has.
  EXPECT_EQ(WithClasses({Sign({0, 0, 1}, {}), {{12, 0, 0}}}), "EXT002 broken");
  EXPECT_EQ(WithClasses({Sign({15, 0, 1}, {}), Sign({15, 0, 0}, {{{15, 0, 1}}}), {{3, 0, 0}}}),
            "EXT002 EXT002 broken broken");
}

TEST(Readings, AClassWithoutACodeIsNamedByItsIndex) {
  Town town;
  town.Add({{1, 1}}, {Through({{100, 100}, {200, 100}}), Through({{50, 50}, {100, 100}}, 3)})
      .records = {Sign({15, 0, 0}, {}, kForward, 1)};
  town.Write();
  town.Put(town.LevelAt() + 40, 2, 0);
  EXPECT_TRUE(CheckStore(town.store)
                  .findings.at(0)
                  .Text()
                  .starts_with("the exit leaves node 3.0.1 going forward"));
}

TEST(Readings, InATieAFramePassesUnderEither) {
  EXPECT_EQ(WithClasses({Sign({0, 0, 1}, {{{0, 0, 2}, kNone}})}), "followed");
  EXPECT_EQ(WithClasses({Sign({15, 0, 1}, {{{15, 0, 2}, kNone}})}), "followed");
  EXPECT_EQ(WithClasses({Sign({15, 0, 1}, {{{15, 0, 3}, kNone}})}), "REF002 no_node");
}

}  // namespace

}  // namespace kiwicheck
