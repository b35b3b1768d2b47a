// The limit on the roads that `diff` reads.

#include "validator/inspect/diff/diff.h"

#include <gtest/gtest.h>

#include <string>
#include <vector>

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

}  // namespace
}  // namespace kiwicheck
