// What `diff` takes for the same, and its limit on the roads that it reads.

#include "validator/inspect/diff/diff.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "corpus/writer/oddities.h"
#include "tests/decoder/town.h"
#include "tests/support.h"

namespace kiwicheck {
namespace {

TEST(Diff, ItRefusesAtItsLimitOnRoadsWithAnyNumberOfThreads) {
  kiwicorpus::Recipe recipe;
  recipe.content = kiwicorpus::Content::kDense;
  recipe.parcels = 100;
  const kiwicorpus::Bytes bytes = WrittenWith(recipe, {});
  const std::vector<Target> targets = FindTargets("a", FileOfBytes(bytes), {}).value();
  for (const uint32_t jobs : {1U, 3U}) {
    EXPECT_TRUE(Diff(targets, targets, {}, jobs).ok());
    const absl::Status refused = Diff(targets, targets, {}, jobs, {.neighbour_factor = 0}).status();
    EXPECT_NE(Why(refused).find("bytes of roads"), std::string::npos) << jobs;
  }
}

// The messages about junctions, between two towns with one parcel.
std::string Changes(const std::function<void(kiwicorpus::Parcel&, bool is_new)>& build) {
  std::array<Town, 2> towns;
  std::array<std::vector<Target>, 2> targets;
  for (const size_t side : {0U, 1U}) {
    build(towns[side].Add({{1, 1}}, {}), side == 1);
    towns[side].Write();
    targets[side] = FindTargets("a", FileOfBytes(towns[side].store.files[0]), {}).value();
  }
  std::vector<std::string> messages;
  Diff(targets[0], targets[1], {}, 1)->ForEach([&messages](const Change& change) {
    if (change.what == Change::What::kJunction)
      messages.push_back(
          Cat(Change::kHowNames[static_cast<size_t>(change.how)], ": ", change.message));
    return true;
  });
  return Joined(messages, " | ");
}

TEST(Diff, ANodeCloseByIsAnotherNode) {
  const auto changes = [](kiwicorpus::Oddity oddity) {
    return Changes([oddity](kiwicorpus::Parcel& parcel, bool is_new) {
      AddOddity(parcel, oddity, {500, 500}, "TOWN", is_new);
    });
  };
  EXPECT_EQ(changes(kiwicorpus::Oddity::kNarrowFork),
            "changed: toward name 0, point 0: exit to (40, -2), was to (40, 0)");
  EXPECT_EQ(changes(kiwicorpus::Oddity::kParallelRoads), "removed: 1 record | added: 1 record");
}

TEST(Diff, AForkThatWasSurveyedAgainIsTheSame) {
  EXPECT_EQ(Changes([](kiwicorpus::Parcel& parcel, bool is_new) {
              AddOddity(parcel, kiwicorpus::Oddity::kNarrowFork, {is_new ? 502 : 500, 500}, "TOWN");
            }),
            "");
}

TEST(Diff, SignsArePairedWhateverTheirOrder) {
  const auto changes = [](const std::function<void(std::vector<kiwicorpus::TowardName>&)>& change) {
    return Changes([&change](kiwicorpus::Parcel& parcel, bool is_new) {
      parcel.roads.Add(Through({{100, 900}, {500, 900}, {900, 900}, {1300, 900}}));
      parcel.records = {{{0, 0, 1},
                         {{{{"EAST", {}}, {"PORT", {}}}, kForward},
                          {{{"WEST", {}, 0, 0, kBackward}}, kBackward}}}};
      if (is_new) change(parcel.records[0].names);
    });
  };
  EXPECT_EQ(changes([](auto& names) { std::swap(names[0], names[1]); }), "");
  EXPECT_EQ(changes([](auto& names) {
              std::swap(names[0], names[1]);
              names[0].distance = 20;
            }),
            "changed: toward name 0: distance 200 m, was 300 m");
  EXPECT_EQ(changes([](auto& names) { std::ranges::reverse(names[0].points); }),
            "changed: toward name 0: its points in another order");
  EXPECT_EQ(changes([](auto& names) { names[0].points[0].nodes = {{{0, 0, 2}}}; }),
            "changed: toward name 0, point 0: connected nodes 1, was 0; toward name 0, point 0: "
            "exit goes further along the same road");
}

}  // namespace
}  // namespace kiwicheck
