// The files that users store: policies and baselines.

#include <gtest/gtest.h>

#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/gate/result.h"
#include "rules/policy/policy_reader.h"
#include "rules/support/status.h"
#include "tests/support.h"
#include "validator/succession/baseline.h"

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
  EXPECT_EQ(policy->format, (FormatOptions{.basic_frames = {Subframe::kGuidance, Subframe::kPattern,
                                                            Subframe::kStrings, Subframe::kShapes},
                                           .table_offsets_from_record = true}));
}

TEST(Policy, EveryKeyIsRead) {
  const absl::StatusOr<Policy> policy = ReadPolicy(
      "p",
      "max_loss = 0\nfail_on_unused_waiver = true\n[floors]\nimages = 3\nshapes = "
      "0\n[inputs]\nskip = ['a', 'b']\n"
      "[rules]\nVEC011 = 'note'\narea-not-closed = 'note'\nvec = 'off'\n[format]\nnode_classes = "
      "'code'\n[[waiver]]\nrule = 'VEC'\nreason = \"a\\tb\\nc\"");
  ASSERT_TRUE(policy.ok()) << policy.status();
  EXPECT_EQ(std::tuple(policy->name, policy->max_loss, policy->fail_on_unused_waiver,
                       policy->floors[5], policy->skip.size()),
            std::tuple("p", 0.0, true, 3U, 2U));
  EXPECT_EQ(std::pair(policy->severity["VEC011"], policy->severity["VEC010"]),
            std::pair(Severity::kNote, Severity::kOff));
  EXPECT_EQ(policy->format.node_classes, NodeClasses::kCode);
  EXPECT_EQ(std::pair(policy->waivers.at(0).line, policy->waivers.at(0).reason),
            std::pair(14U, std::string("a b c")));
  EXPECT_EQ(std::pair(Policy().max_loss, Policy().fail_on_unused_waiver), std::pair(0.05, false));
  EXPECT_TRUE(ReadPolicy("p", Repeated("#\n", kMaxPolicyBytes / 2)).ok());
  for (const auto& [name, encoding] : {std::pair("auto", ""),
                                       {"UTF-8", "UTF-8"},
                                       {"Shift_JIS", "CP932"},
                                       {"sjis", "CP932"},
                                       {"cp932", "CP932"},
                                       {"ISO 8859-1", "ISO-8859-1"},
                                       {"latin1", "ISO-8859-1"},
                                       {"koi8-r", "KOI8-R"}})
    EXPECT_EQ(
        ReadPolicy("p", Cat("[format]\ntext_encoding='", name, "'"))->format.text_encoding.name,
        encoding)
        << name;
}

TEST(Policy, TheKeysForSuccessiveReleasesAreRead) {
  const absl::StatusOr<Policy> policy =
      ReadPolicy("p",
                 "match_within = 100000\nfail_on_stale_baseline = true\n[budgets]\nTWD005 = {max = "
                 "1, per_release = true}\n"
                 "[[waiver]]\nrule = 'VEC'\nreason = 'r'\nnear = [-90, 180]\nrelease = 'us'\nimage "
                 "= 4294967295\n"
                 "[[waiver]]\nrule = 'VEC'\nreason = 'r'\nnear = [1.5, 2]\nwithin = 0");
  ASSERT_TRUE(policy.ok()) << policy.status();
  EXPECT_TRUE(policy->fail_on_stale_baseline &&
              policy->budgets["TWD005"].value_or(Budget()).per_release);
  const Waiver& first = policy->waivers.at(0);
  EXPECT_EQ(std::tuple(first.near, first.within, first.release->pattern(), first.image),
            std::tuple(Position{-90, 180, true}, 100'000, "us", UINT32_MAX));
  EXPECT_EQ(policy->waivers.at(1).within, 0);
  EXPECT_EQ(Policy().match_within, 15);
}

TEST(Policy, OnlyItsOwnNameSwitchesOffARuleThatSaysNothingWasChecked) {
  for (const char* all : {"'*'", "REL"}) {
    const absl::StatusOr<Policy> policy =
        ReadPolicy("p", Cat("[rules]\nREL021 = 'note'\n", all, " = 'off'"));
    EXPECT_EQ(std::tuple(policy->severity["REL017"], policy->severity["REL018"],
                         policy->severity["REL021"]),
              std::tuple(Severity::kOff, RuleId("REL018")->severity, Severity::kNote));
  }
}

TEST(Policy, EachFloorHasItsOwnPlace) {
  for (size_t i = 0; i < std::size(kDecodedCounts); ++i)
    EXPECT_EQ(ReadPolicy("p", Cat("[inputs]\n[floors]\n", kDecodedCounts[i].key, "=7"))->floors[i],
              7U);
}

TEST(Policy, APatternHasOneMiBAndCapturesNothing) {
  const absl::StatusOr<Policy> policy = ReadPolicy("p", "[inputs]\nskip=['(a)']");
  EXPECT_EQ(policy->skip.at(0)->options().max_mem(), 1024 * 1024);
  EXPECT_EQ(policy->skip.at(0)->NumberOfCapturingGroups(), 0);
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
      {"[rules]\nVEC011 = 'note'\narea-not-closed = 'off'", "two severities"},
      {"[budgets]\nTWD005 = { max_share = 5 }", "from 0 to 1"},
      {"[budgets]\nTWD005 = { max_share = nan }", "from 0 to 1"},
      {"[budgets]\nTWD005 = { max = -1 }", "0 or more"},
      {"[[waiver]]\nrule = 'VEC011'", "p:1: the waiver needs a reason"},
      {"[[waiver]]\nrule = 'VEC011'\npath = '*'\nreason = 'r'",
       "p:3: the path is not an RE2 pattern"},
      {"[[waiver]]\nrule = 'VEC011'\nreason = 'r'\nexpires = '2030-01-01'",
       "p:4: expires must be a date"},
      {"[format]\nbasic_frames = ['shapes', 'shapes']", "twice"},
      {"match_within = -0.5", "p:1: match_within must be a number of metres from 0 to 100,000"},
      {"match_within = 100001", "a number of metres"},
      {"match_within = '15'", "a number of metres"},
      {"[budgets]\nTWD005 = { max = 1, per_release = 1 }",
       "p:2: per_release must be true or false"},
      {"[[waiver]]\nrule = 'VEC'\nwithin = 5", "p:3: within needs a position"},
      {"[[waiver]]\nrule = 'VEC'\nnear = [90.5, 0]", "p:3: near must be [latitude, longitude]"},
      {"[[waiver]]\nrule = 'VEC'\nnear = [0, -180.5]", "near must be"},
      {"[[waiver]]\nrule = 'VEC'\nnear = [0, 0, 0]", "near must be"},
      {"[[waiver]]\nrule = 'VEC'\nnear = [0, 'east']", "near must be"},
      {"[[waiver]]\nrule = 'VEC'\nnear = 0", "near must be"},
      {"[[waiver]]\nrule = 'VEC'\nimage = 4294967296", "p:3: image is too large"},
      {"[[waiver]]\nrule = 'VEC'\nrelease = ''", "p:3: the waiver's release must be text"},
      {"max_loss = -0.1", "from 0 to 1"},
      {"max_loss = '0'", "from 0 to 1"},
      {"max_loss = 1.01", "from 0 to 1"},
      {"rules = 1", "rules must be a table"},
      {"waiver = 1", "its own [[waiver]]"},
      {"waiver = [1]", "its own [[waiver]]"},
      {"fail_on = 1", "in quotes: error, warning, note"},
      {"[budgets]\nTWD005 = {}", "a budget is {"},
      {"[budgets]\nTWD005 = 1", "a budget is {"},
      {"[budgets]\nTWD005 = { most = 1 }", "unknown key"},
      {"[budgets]\nTWD005 = { max = 0.5 }", "whole number"},
      {"[budgets]\nTWD = { max = 1 }", "not for the family"},
      {"[budgets]\nTWD005 = { max = 1 }\ndistance-unknown = { max = 1 }", "two budgets"},
      {"[format]\nbasic_frames = []", "must list"},
      {"[format]\nbasic_frames = 1", "must list"},
      {"[format]\nzzzzzz = 1", "; allowed: basic_frames"},
      {"[inputs]\nskips = []", "unknown key"},
      {"[[waiver]]\nrule = 'VEC011'\nreason = ' '", "not empty"},
      {"[[waiver]]\nwhy = 1", "unknown key"},
      {"[inputs]\nskip = ['a/**']", "did you mean \".*\""},
      {"[inputs]\nskip = ['*']", "did you mean \".*\""},
      {"[inputs]\nskip = [" + Repeated("'a{1000}b{1000}c{1000}',", 700) + "]",
       "too large together"},
      {"max_loss = 5", "p:1: max_loss must be a number from 0 to 1"},
      {"fail_on_unused_waiver = 'yes'", "p:1: fail_on_unused_waiver must be true or false"},
      {"[floors]\nimage = 1", "p:2: unknown key \"image\"; did you mean \"images\"?"},
      {"[floors]\nimages = -1", "p:2: images must be a whole number"},
      {"[inputs]\nskip = 'a'", "p:2: skip must be a list"},
      {"[inputs]\nskip = [1]", "p:2: skip must be a list"},
      {"[inputs]\nskip = ['*.zip']", "p:2: the path is not an RE2 pattern"},
      {"[format]\ntext_encoding = 'windows'", "p:2: unknown encoding \"windows\""},
      {"[format]\ntext_encoding = 'utf-8//IGNORE'", "unknown encoding"},
      {"[format]\ntext_encoding = ''", "unknown encoding"},
      {"\n\n# \x93\xFA\x96\x7B", "p:3: the text is neither UTF-8 nor UTF-16; save it as UTF-8"},
      {"[*]", "p:1: not valid TOML"},
      {"fail_on = ", "p:1: not valid TOML"},
      {"a = " + Repeated("[", 100'000), "p:1: "},
      {Repeated("a.", 100'000) + "a = 1", "p:1: "},
      {Repeated("#\n", kMaxPolicyBytes / 2) + "#", "p: a policy may have at most 8,388,608 bytes"},
      {Repeated("k", 81) + "=1", "key \"" + Repeated("k", 80) + "\""},
  };
  for (const auto& [text, message] : cases) {
    const std::string why = Why(ReadPolicy("p", text).status());
    EXPECT_NE(why.find(message), std::string::npos) << text.substr(0, 80) << "\n" << why;
  }
}

absl::StatusOr<Baseline> ReadBaseline(std::string_view name, std::string_view text) {
  return Baseline::Read(name, PiecesOf(text));
}

TEST(Baseline, EachFormatOpensWholeAndIsWrittenAgainUnchanged) {
  for (const int format : {1, 2, 3}) {
    const std::string text = ReadFile(SourceDir() / Cat("tests/data/baseline-", format, ".txt"));
    absl::StatusOr<Baseline> baseline = ReadBaseline("b", text);
    ASSERT_TRUE(baseline.ok()) << baseline.status();
    EXPECT_EQ(baseline->format(), format);
    for (size_t i = 0; i < baseline->releases().size(); ++i) {
      std::vector<LeftFinding> entries;
      baseline->ForEachLeft(i, [&](const Baseline::Left& one) {
        entries.push_back({one.rule, std::string(one.key), one.count});
      });
      for (const LeftFinding& entry : entries) {
        for (uint64_t taken = 0; taken <= entry.count; ++taken)
          EXPECT_EQ(baseline->Take(i, entry.rule, entry.path), taken < entry.count) << entry.path;
      }
    }
    EXPECT_EQ(Collected([&](TextSink& out) { baseline->WritePruned(out); }), text);
  }
}

TEST(Baseline, LineEndsThatWereConvertedTwiceAreReadAndNotWrittenAgain) {
  const absl::StatusOr<Baseline> baseline =
      ReadBaseline("b", "kiwicheck-baseline 1\r\r\nrelease T\r \r\n");
  ASSERT_TRUE(baseline.ok()) << baseline.status();
  EXPECT_EQ(Collected([&](TextSink& out) { baseline->WritePruned(out); }),
            "kiwicheck-baseline 1\nrelease T\n");
  EXPECT_TRUE(LooksLikeBaseline(PiecesOf("\r\r\nkiwicheck-baseline 1\r\r\n")));
}

TEST(Baseline, WhatIsNotUnderstoodIsAnErrorWithItsLine) {
  const std::pair<std::string, std::string> cases[] = {
      {"", "b: the baseline is empty"},
      {"{}", "b:1: not a baseline"},
      {"kiwicheck-baseline", "b:1: not a baseline"},
      {"kiwicheck-baseline 5", "upgrade kiwicheck"},
      {"kiwicheck-baseline 3\nrelease r\nfile a\nGUI003 a 1\n", "b:4: the baseline is cut off"},
      {"kiwicheck-baseline 3\nend\nrelease r", "b:3: the baseline goes on after"},
      {"kiwicheck-baseline 3\nrelease r\nfile a\nrelease s\nfile a\nend", "b:5: a section for a"},
      {"kiwicheck-baseline 3\nrelease r\nVEC011 a bytes:0xG 1\nend", "b:3: the hash"},
      {"kiwicheck-baseline 1\n<<<<<<< HEAD", "b:2: expected a rule, a path and a count"},
      {"kiwicheck-baseline 1\rVEC011 a 1\r", "b:1: a line ends in CR alone"},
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
