// Causes and fixes, on generated releases.
#include <gtest/gtest.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <vector>

#include "corpus/faults/floods.h"
#include "fuzz/explanation_oracles.h"
#include "tests/support.h"
#include "validator/inspect/causes/causes.h"

namespace kiwicheck {

namespace {

using kiwicorpus::Reach;

Result Explained(const kiwicorpus::Bytes& release, RunOptions options = {}) {
  AskForExplanations(options);
  return *RunOnFile("ALLDATA.KWI", FileOfBytes(release), options);
}

kiwicorpus::Bytes Flooded(std::string_view bug, Reach reach, uint32_t parcels, uint64_t seed = 5) {
  kiwicorpus::Recipe recipe;
  recipe.seed = seed;
  recipe.parcels = parcels;
  kiwicorpus::MemoryStore store;
  WriteFlood(store, recipe, *std::ranges::find(kiwicorpus::AllBugs(), bug, &kiwicorpus::Bug::name),
             reach);
  return store.files[0];
}

std::string KindsOf(const Result& result) {
  std::vector<std::string_view> kinds;
  kinds.reserve(result.advice.causes.size());
  for (const Cause& cause : result.advice.causes) kinds.push_back(cause.kind);
  return Joined(kinds, " ");
}

TEST(Causes, EachBugGetsItsCauseAndNoOther) {
  for (const kiwicorpus::Bug& bug : kiwicorpus::AllBugs()) {
    for (const Reach reach : {Reach::kAll, Reach::kEveryThird})
      EXPECT_EQ(KindsOf(Explained(Flooded(bug.name, reach, 90))), bug.cause) << bug.name;
  }
}

TEST(Causes, CountsAreExactIfEveryFaultyFrameWasTried) {
  const Result result = Explained(Flooded("flag-bit", Reach::kEveryThird, 30));
  ASSERT_EQ(result.advice.causes.size(), 1U);
  const Cause& cause = result.advice.causes[0];
  EXPECT_EQ(std::tuple(cause.count, cause.parcels, cause.estimated),
            std::tuple(result.tally.fired["GUI003"], 10U, false));
  EXPECT_TRUE(cause.text.starts_with(
      "One wrong value seems to be written again and again: bit 2 of the flag word is set"));
  EXPECT_EQ(cause.text.find("The findings are all"), std::string::npos);
}

TEST(Causes, ASampleIsCalledOneAndAnAreaIsNamed) {
  const Result result = Explained(Flooded("exits-swapped", Reach::kFirstThird, 192));
  ASSERT_EQ(KindsOf(result), "directions-swapped");
  EXPECT_TRUE(result.advice.causes[0].estimated);
  EXPECT_NE(result.advice.causes[0].text.find("in a sample of"), std::string::npos);
  EXPECT_NE(
      result.advice.causes[0].text.find("The findings are all in one area, from 35.0000, 139.0000"),
      std::string::npos);
}

TEST(Causes, AllPlantedFaultsTogetherHaveNone) {
  std::vector<std::string> codes;
  for (const kiwicorpus::Fault& fault : kiwicorpus::AllFaults()) {
    if (!fault.code.starts_with("REL") && !fault.only_alone) codes.emplace_back(fault.code);
  }
  const Result result = Explained(WrittenWith({}, codes));
  EXPECT_GT(result.tally.Findings(), 100U);
  EXPECT_EQ(KindsOf(result), "");
}

TEST(Causes, WhatIsWaivedOrOffHasNone) {
  for (const bool waived : {false, true}) {
    const auto policy = std::make_shared<Policy>();
    if (waived) policy->waivers.push_back({"GUI003", {"GUI003"}, nullptr, "agreed", std::nullopt});
    if (!waived) policy->severity["GUI003"] = Severity::kOff;
    RunOptions options;
    options.gate.policy = policy;
    EXPECT_EQ(KindsOf(Explained(Flooded("flag-bit", Reach::kAll, 20), options)), "");
  }
}

TEST(Fixes, EachIsTrueOfTheWholeRelease) {
  size_t tried = 0;
  for (const kiwicorpus::Bug& bug : kiwicorpus::AllBugs())
    tried += fuzz::RequireTrueFixes(Flooded(bug.name, Reach::kAll, 6), 0, 8);
  EXPECT_GT(tried, 80U);
}

TEST(Fixes, ThePlantedFaultsThatOneFieldMends) {
  std::string fixes = "\n";
  for (const kiwicorpus::Fault& fault : kiwicorpus::AllFaults()) {
    if (fault.only_alone) continue;
    const kiwicorpus::Bytes release =
        WrittenWith(TinyRecipe(kiwicorpus::Kind::kRelease), {std::string(fault.code)});
    if (fuzz::RequireTrueFixes(release, 0, 1) == 0) continue;
    const Result result = Explained(release);
    Append(fixes, fault.code, ": ", result.findings[0].fix->text, "\n");
  }
  EXPECT_EQ(fixes, R"(
REL005: the reserved byte is 0x1; 0x0 would fit
REL015: the reserved word is 0x1; 0x0 would fit
GUI003: the flag word is 0x1200; 0x200 would fit
GUI004: the node information is 0x2000001; 0x1 would fit
TWD002: the attribute header is 0x5400; 0x5000 would fit
TWD004: the distance word is 0x4F40; 0x4F00 would fit
TWD006: the name attribute header is 0x42; 0x40 would fit
TWD008: the connected node count word is 0x280; 0x200 would fit
TWD010: the node information is 0x20000002; 0x2 would fit
TWD011: the node information is 0x2000002; 0x2 would fit
TWD014: the direction word is 0x6000; 0x4000 would fit
PAL009: the first byte is 0x1; 0x0 would fit
IMG005: the image type word is 0x111; 0x11 would fit
VEC002: the pattern identification is 0x101; 0x1 would fit
VEC005: the reserved field is 0x1; 0x0 would fit
VEC008: the shape word is 0x8803; 0x8003 would fit
VEC009: the start Y word is 0x6002; 0x2002 would fit
REF002: the link string number of connected node 1 is 2; 1 would fit
EXT003: the node number of connected node 1 is 1; 0 would fit
EXT006: the approach is backward; forward would fit
EXT008: the direction of connected node 0 is backward; forward would fit
EXT009: the direction of connected node 0 is logical link; forward would fit
)");
}

}  // namespace

}  // namespace kiwicheck
