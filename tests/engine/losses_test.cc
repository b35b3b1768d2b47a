// A release against the baseline of its predecessor: the CHG family, and what is fixed or gone.

#include "validator/succession/losses.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <array>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "corpus/writer/city.h"
#include "fuzz/succession.h"
#include "rules/policy/policy_reader.h"
#include "rules/support/status.h"
#include "tests/support.h"
#include "validator/check/run.h"

namespace kiwicheck {

namespace {

kiwicorpus::Bytes Release(uint32_t parcels, const std::vector<std::string>& faults = {},
                          uint64_t numbering = 0) {
  kiwicorpus::Recipe recipe;
  recipe.parcels = parcels;
  recipe.numbering = numbering;
  return WrittenWith(recipe, faults);
}

// The totals and the baseline's counts of `now`, against a baseline of `before`.
std::string Against(const kiwicorpus::Bytes& before, const kiwicorpus::Bytes& now,
                    std::string_view policy = "") {
  RunOptions options;
  options.baselines.RecordAs("known", options.gate.scratch);
  EXPECT_TRUE(RunOnFile("a", FileOfBytes(before), options).ok());
  const std::string text =
      Collected([&](TextSink& out) { options.baselines.writer->Write(out).IgnoreError(); });
  options = {};
  options.gate.policy = std::make_shared<Policy>(*ReadPolicy("p", policy));
  options.baselines.known = std::make_shared<Baseline>(*Baseline::Read("known", PiecesOf(text)));
  const absl::StatusOr<Result> result = RunOnFile("b", FileOfBytes(now), options);
  if (!result.ok()) return Why(result.status());
  std::string summary = result->passed ? "pass" : "fail";
  for (const RuleId rule : BuiltInRules().all()) {
    if (result->tally.fired[rule] > 0)
      Append(summary, " ", rule->code, ":", result->tally.fired[rule]);
  }
  const BaselineOutcome left = result->baseline.value_or(BaselineOutcome());
  return Cat(summary, left.fixed.count > 0 ? Cat(" fixed:", left.fixed.count) : "",
             left.gone.count > 0 ? Cat(" gone:", left.gone.count) : "");
}

TEST(Losses, AParcelWarnsAndABlockFails) {
  EXPECT_EQ(Against(Release(32), Release(32)), "pass");
  EXPECT_EQ(Against(Release(31), Release(32), "max_loss = 0.2"), "pass");
  EXPECT_EQ(Against(Release(32), Release(31), "max_loss = 1"), "pass CHG001:1");
  EXPECT_EQ(Against(Release(32), Release(17), "max_loss = 1"), "pass CHG001:15");
  EXPECT_EQ(Against(Release(32), Release(16), "max_loss = 1"), "fail CHG002:1");
}

TEST(Losses, EachCountMayShrinkByMaxLoss) {
  EXPECT_EQ(Against(Release(32), Release(31), "max_loss = 0"), "fail CHG001:1 CHG003:5");
  EXPECT_EQ(Against(Release(32), Release(31), "max_loss = 0.1"), "pass CHG001:1");
  EXPECT_EQ(
      Against(Release(32), Release(31), "max_loss = 0\n[[waiver]]\nrule = 'CHG*'\nreason = 'r'"),
      "pass CHG001:1 CHG003:5");
}

// KIWICHECK_SEEDS=N tries N cities in place of the usual few.
TEST(Succession, HarmlessChangesGiveNoNewFindingAndHideNoHarm) {
  const char* const wanted = std::getenv("KIWICHECK_SEEDS");
  const uint64_t seeds = wanted == nullptr ? 60 : std::strtoull(wanted, nullptr, 10);
  for (uint64_t seed = 0; seed < seeds; ++seed)
    EXPECT_EQ(fuzz::SuccessionProblem(seed), "") << "seed " << seed;
}

TEST(Losses, WhatAFaultHidesIsExcusedOnlyWhileThatFaultFailsTheGate) {
  const kiwicorpus::Bytes whole = Release(4, {"GUI003"});
  const kiwicorpus::Bytes hidden = Release(4, {"RGF002"});
  EXPECT_EQ(Against(whole, hidden), "fail RGF002:1 gone:1");
  for (const char* accepted :
       {"[rules]\nRGF002 = 'warning'", "[rules]\nRGF002 = 'off'", "[budgets]\nRGF002 = { max = 1 }",
        "[[waiver]]\nrule = 'RGF002'\nreason = 'r'"})
    EXPECT_EQ(Against(whole, hidden, accepted), "fail RGF002:1 CHG001:1 CHG003:6 gone:1")
        << accepted;
}

TEST(Losses, AFloorMayBeReached) {
  EXPECT_EQ(Against(Release(4), Release(4), "[floors]\nguidance_frames = 4"), "pass");
  EXPECT_EQ(Against(Release(4), Release(4), "[floors]\nguidance_frames = 5"), "fail CHG004:1");
}

TEST(Losses, AFindingIsFixedOnlyIfItsSubjectIsThereAndCanBeRead) {
  EXPECT_EQ(Against(Release(4, {"TWD002"}), Release(4, {"GUI003"})), "fail GUI003:1 fixed:1");
  EXPECT_EQ(Against(Release(4, {"VEC011"}), Release(4, {"GUI003"})), "fail GUI003:1 fixed:1");
  EXPECT_EQ(Against(Release(4, {"TWD002"}), Release(4, {"RGF002"}), "max_loss = 0"),
            "fail RGF002:1 gone:1");
  EXPECT_EQ(Against(Release(4, {"VEC011"}), Release(4, {"IMG001"}), "max_loss = 0"),
            "fail IMG001:1 gone:1");
}

TEST(Losses, AKnownFaultOutlivesANewNumbering) {
  EXPECT_EQ(Against(Release(8, {"GUI003", "EXT003", "VEC011"}),
                    Release(8, {"GUI003", "EXT003", "VEC011"}, 7)),
            "pass GUI003:1 VEC011:1 EXT003:1");
}

TEST(Losses, EachQuietHarmHasItsFinding) {
  const auto against = [](kiwicorpus::Harm harm) {
    std::array<kiwicorpus::MemoryStore, 2> stores;
    WriteCity(stores[0], {.varied = true});
    WriteCity(stores[1], {.harm = harm, .varied = true});
    const std::string summary = Against(stores[0].files[0], stores[1].files[0]);
    return summary.substr(std::min(summary.find("CHG"), summary.size()));
  };
  using enum kiwicorpus::Harm;
  for (const kiwicorpus::Harm harm : {kLostTables, kLostRoutes, kLostShapes})
    EXPECT_EQ(against(harm), "CHG003:1");
  for (const kiwicorpus::Harm harm : {kOneText, kNoDistances, kBlackColors})
    EXPECT_EQ(against(harm), "CHG005:1");
}

}  // namespace

}  // namespace kiwicheck
