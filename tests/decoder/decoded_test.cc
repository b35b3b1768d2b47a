// The decoded form of a frame, the order of the findings that are made from it, and a decoder for a
// table that is opaque today.
#include <gtest/gtest.h>

#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/writer/guidance_writer.h"
#include "fuzz/mutator/anatomy.h"
#include "rules/support/encoding.h"
#include "tests/decoder/town.h"
#include "tests/support.h"
#include "validator/decode/guidance/guidance_frame.h"
#include "validator/decode/release/release.h"

namespace kiwicheck {

namespace {

using kiwicorpus::Nth;

// 0.0 runs east through four nodes, and 0.1 leaves its third.
void AddFork(Town& town, const std::vector<kiwicorpus::BasicRecord>& records) {
  town.Add({{1, 1}}, {Through({{500, 900}, {1000, 900}, {1500, 900}, {2000, 900}}),
                      Through({{1500, 900}, {1500, 2000}})})
      .records = records;
  town.Write();
}

TEST(Decoded, HasEachExitsStopsOnTheRoads) {
  Town town;
  AddFork(town, {Sign({0, 0, 1}, {{{0, 0, 2}}, {{0, 1, 0}}}),
                 Sign({0, 0, 2}, {{{0, 0, 0}}, {{0, 0, 3}}}, kForward, 1)});
  const fuzz::Files files = town.files();
  fuzz::MemoryRelease source(files);
  Context context;
  const ReleasePlan plan = PlanRelease(context, source);
  PlannedFrameChecker checker(source, plan);
  ASSERT_TRUE(checker.Check(context, plan.frames.front()));
  const Guidance& guidance = checker.decoded().guidance;
  std::vector<std::string> exits;
  for (const Guidance::Point& point : guidance.points) {
    std::string& text = exits.emplace_back();
    for (const Stop& stop : guidance.StopsOf(point))
      Append(text, " ", NodeText(stop.id()), stop.holds() ? "" : "?");
  }
  EXPECT_EQ(exits, (std::vector<std::string>{" 0.0.1 0.0.2 0.1.0", " 0.1.0 0.0.0? 0.0.3?"}));
  const std::span<const Stop> stops = guidance.StopsOf(guidance.points[0]);
  EXPECT_EQ(stops[0].way, direction::kForward);
  EXPECT_EQ(stops[1].way, direction::kNone);
  EXPECT_EQ(guidance.points[0].end, Fit::kFollows);
  EXPECT_EQ(guidance.points[1].end, Fit::kElsewhere);
  EXPECT_EQ(guidance.records[1].own.place(), (Place{4096 + 1500, 4096 + 900}));
}

TEST(Observer, HearsOfEveryRoadNodeWithItsBends) {
  Town town;
  kiwicorpus::Parcel& parcel = town.Add({{1, 1}}, {Through({{5, 5}, {20, 20}}), Through({{7, 7}})});
  parcel.roads.links[0].nodes[0].bends = {{1, 1}, {1, 1}, {1, 1}};
  parcel.records = {{{0, 0, 0}}};
  town.Write();
  std::string heard;
  for (const fuzz::Record& record : fuzz::Dissect(std::nullopt, town.store.files[0])) {
    const std::string_view name = record.layout->name();
    if (name == "start of the link strings") heard += "class";
    if (name == "link string") heard += record.bytes.size() > 6 ? " link" : " short";
    if (name == "road node") Append(heard, " ", record.bytes.size());
    if (name == "connection record") heard += "+";
  }
  EXPECT_EQ(heard, "class link 12+ 6+ link 6+");
}

TEST(Decoded, FindingsComeInTheOrderOfTheBytesWhateverTheOrderOfTheRules) {
  Town town;
  AddFork(town, {Sign({0, 0, 0}, {{{0, 0, 2}}, {{0, 1, 1}}, {{0, 9, 0}}}, kForward, 0, kForward),
                 Sign({0, 0, 9}, {{{0, 0, 1}}})});
  const kiwicorpus::Poker poker = town.Poke();
  poker.SetBits(Nth(2, "connected.direction"), 0, 0, 1);
  poker.SetBits(Nth(0, "point.count"), 0, 0, 1);
  poker.SetBits(Nth(1, "record.flags"), 0, 0, 1);
  poker.SetBits(Nth(1, "toward.head"), 0, 0, 1);
  EXPECT_EQ(CheckStore(town.store).Summary(),
            "EXT006 TWD008 TWD014 EXT004 EXT003 REF002 GUI003 REF001 TWD002 no_node broken");
}

}  // namespace

}  // namespace kiwicheck
