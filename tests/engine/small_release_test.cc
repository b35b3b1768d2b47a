// `extract --as release`, on generated releases.
#include "validator/inspect/extract/small_release.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <optional>
#include <string>
#include <tuple>

#include "corpus/faults/floods.h"
#include "fuzz/explanation_oracles.h"
#include "tests/support.h"
#include "validator/check/run.h"

namespace kiwicheck {

namespace {

Result Checked(const kiwicorpus::Bytes& release) {
  RunOptions options;
  options.open.kind = InputKind::kRelease;
  return *RunOnFile("ALLDATA.KWI", FileOfBytes(release), options);
}

SmallRelease Extracted(const kiwicorpus::Bytes& release, uint64_t offset) {
  OpenOptions open;
  open.kind = InputKind::kRelease;
  return *ExtractRelease(*FindTargets("ALLDATA.KWI", FileOfBytes(release), open),
                         {offset, std::nullopt, ""}, Policy());
}

TEST(SmallRelease, EachPlantedFaultShowsAndNoOther) {
  for (const kiwicorpus::Fault& fault : kiwicorpus::AllFaults()) {
    if (fault.only_alone) continue;
    kiwicorpus::Recipe recipe;
    recipe.parcels = 12;
    const kiwicorpus::Bytes release = WrittenWith(recipe, {std::string(fault.code)});
    const Result whole = Checked(release);
    const ListedFinding finding = whole.findings[0];
    const SmallRelease small = Extracted(release, finding.location.offset);
    const Result part = Checked(small.bytes);
    EXPECT_EQ(part.tally.fired, whole.tally.fired) << fault.code;
    ASSERT_GT(part.findings.size(), 0U) << fault.code;
    EXPECT_EQ(std::tuple(part.findings[0].path, part.findings[0].position),
              std::tuple(finding.path, finding.position))
        << fault.code;
    EXPECT_EQ(std::tuple(small.shown.size(), small.not_shown.size(), small.others.size()),
              std::tuple(1U, 0U, 0U))
        << fault.code;
    EXPECT_LE(small.bytes.size(), release.size()) << fault.code;
  }
}

TEST(SmallRelease, BrokenExitsSurviveInEveryFormOfRelease) {
  const kiwicorpus::Bug& bug =
      *std::ranges::find(kiwicorpus::AllBugs(), "nodes-swapped", &kiwicorpus::Bug::name);
  size_t tried = 0;
  for (uint64_t seed = 0; seed < 60; ++seed) {
    kiwicorpus::Recipe recipe = kiwicorpus::VariedRecipe(seed);
    recipe.content = kiwicorpus::Content::kSample;
    recipe.parcels = 9;
    recipe.split = false;
    kiwicorpus::MemoryStore store;
    WriteFlood(store, recipe, bug, kiwicorpus::Reach::kAll);
    const Result whole = Checked(store.files[0]);
    for (size_t i = 0; i < whole.findings.size(); i += 25, ++tried) {
      const uint64_t offset = whole.findings[i].location.offset;
      fuzz::RequireSmallRelease(store.files[0], offset);
      const SmallRelease small = Extracted(store.files[0], offset);
      EXPECT_EQ(small.not_shown.size() + small.others.size(), 0U) << seed;
      EXPECT_EQ(Checked(small.bytes).tally.seen[Subject::kRouteFrame], 1U) << seed;
    }
  }
  EXPECT_GT(tried, 100U);
}

}  // namespace

}  // namespace kiwicheck
