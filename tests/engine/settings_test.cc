// The files that users store: policies and baselines.

#include <gtest/gtest.h>

#include <string>
#include <utility>

#include "rules/gate/baseline.h"
#include "rules/gate/policy_reader.h"
#include "rules/text/status.h"
#include "tests/support.h"

namespace kiwicheck {
namespace {

std::string Repeated(const std::string& text, size_t times) {
  std::string all;
  for (size_t i = 0; i < times; ++i) all += text;
  return all;
}

TEST(Policy, FormatOneOpensWhole) {
  const absl::StatusOr<Policy> policy =
      ReadPolicy("p", ReadFile(SourceDir() / "tests/data/policy-1.toml"));
  ASSERT_TRUE(policy.ok()) << policy.status();
  EXPECT_EQ(policy->fail_on, Severity::kWarning);
  EXPECT_EQ(policy->severity["VEC010"], Severity::kNote);
  EXPECT_EQ(policy->severity["VEC011"], Severity::kError);
  EXPECT_EQ(policy->severity["TWD005"], Severity::kOff);
  EXPECT_EQ(policy->budgets["GUI012"].value_or(Budget{}).max, 7U);
  EXPECT_EQ(policy->budgets["TWD012"].value_or(Budget{}).max_share, 0.25);
  ASSERT_EQ(policy->waivers.size(), 1U);
  EXPECT_EQ(policy->waivers[0].rules, std::vector<RuleId>{"VEC011"});
  EXPECT_EQ(policy->waivers[0].path->pattern(), "level:0/parcel:3,.*");
  EXPECT_EQ(policy->waivers[0].reason, "redrawn in the next survey");
  EXPECT_EQ(policy->waivers[0].expires, absl::CivilDay(2031, 2, 28));
  EXPECT_EQ(policy->format, (FormatOptions{{BasicFrame::kGuidance, BasicFrame::kPattern,
                                            BasicFrame::kStrings, BasicFrame::kShapes},
                                           true}));
}

TEST(Policy, AReasonMayBeInAnyScript) {
  const absl::StatusOr<Policy> policy = ReadPolicy(
      "p", ReadFile(SourceDir() / "corpus/regressions/policy/kana-after-a-line-continuation"));
  ASSERT_TRUE(policy.ok()) << policy.status();
  EXPECT_EQ(policy->waivers.at(0).reason, "あ");
}

TEST(Policy, WhatIsNotUnderstoodIsAnErrorWithItsLine) {
  const std::pair<std::string, std::string> cases[] = {
      {"\nfailon = 'error'", "p:2: unknown key \"failon\"; did you mean \"fail_on\"?"},
      {"[rules]\nVEC0011 = 'off'", "p:2: "},
      {"[rules]\narea-not-close = 'off'", "did you mean \"area-not-closed\"?"},
      {"[rules]\nVEC011 = 'warn'", "p:2: unknown value \"warn\""},
      {"[rules]\nVEC011 = 'off'\narea-not-closed = 'note'", "two severities"},
      {"[budgets]\nTWD005 = { max_share = 5 }", "from 0 to 1"},
      {"[budgets]\nTWD005 = { max_share = nan }", "from 0 to 1"},
      {"[budgets]\nTWD005 = { max = -1 }", "0 or more"},
      {"[[waiver]]\nrule = 'VEC011'", "p:1: the waiver needs a reason"},
      {"[[waiver]]\nrule = 'VEC011'\npath = '*'\nreason = 'r'",
       "p:3: the path is not an RE2 pattern"},
      {"[[waiver]]\nrule = 'VEC011'\nreason = 'r'\nexpires = '2030-01-01'",
       "p:4: expires must be a date"},
      {"[format]\nbasic_frames = ['shapes', 'shapes']", "twice"},
      {"[*]", "p:1: not valid TOML"},
      {"fail_on = ", "p:1: not valid TOML"},
      {"a = " + Repeated("[", 100'000), "p:1: "},
      {Repeated("a.", 100'000) + "a = 1", "p:1: "},
      {Repeated("#", kMaxPolicyBytes + 1), "at most 1,048,576 bytes"},
  };
  for (const auto& [text, message] : cases) {
    const std::string why = Why(ReadPolicy("p", text).status());
    EXPECT_NE(why.find(message), std::string::npos) << text.substr(0, 80) << "\n" << why;
  }
}

TEST(Baseline, FormatOneOpensWholeAndIsWrittenAgainUnchanged) {
  const std::string text = ReadFile(SourceDir() / "tests/data/baseline-1.txt");
  const absl::StatusOr<Baseline> baseline = ReadBaseline("b", text);
  ASSERT_TRUE(baseline.ok()) << baseline.status();
  EXPECT_EQ(baseline->counts.at("GUI003 level:0/parcel:1,2/guidance/node:0.3.4"), 2U);
  EXPECT_EQ(WriteBaseline(*baseline).value_or(""), text);
}

TEST(Baseline, WhatIsNotUnderstoodIsAnErrorWithItsLine) {
  const std::pair<std::string, std::string> cases[] = {
      {"", "b: the baseline is empty"},
      {"{}", "b:1: not a baseline"},
      {"kiwicheck-baseline 2", "upgrade kiwicheck"},
      {"kiwicheck-baseline 1\n<<<<<<< HEAD", "b:2: expected a rule, a path and a count"},
      {"kiwicheck-baseline 1\nXYZ001 a 1", "b:2: "},
      {"kiwicheck-baseline 1\nVEC011 a 0", "b:2: the count"},
      {"kiwicheck-baseline 1\nVEC011 a 99999999999999999999", "b:2: the count"},
  };
  for (const auto& [text, message] : cases) {
    const std::string why = Why(ReadBaseline("b", text).status());
    EXPECT_NE(why.find(message), std::string::npos) << text << "\n" << why;
  }
}

}  // namespace

}  // namespace kiwicheck
