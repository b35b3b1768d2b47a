// The verdict, the cap, budgets, waivers and baselines, on made-up findings.

#include "rules/gate/gate.h"

#include <gtest/gtest.h>

#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/gate/policy_reader.h"

namespace kiwicheck {

namespace {

// A gate that is fed made-up findings. The path of one is "level:N".
class Feed {
 public:
  explicit Feed(std::string_view policy, uint64_t cap = 100, std::string_view baseline = "") {
    options.policy = std::make_shared<Policy>(*ReadPolicy("p", policy));
    options.max_findings = cap;
    options.today = absl::CivilDay(2030, 1, 2);
    if (!baseline.empty()) options.baseline = Known(baseline);
  }

  static std::shared_ptr<Baseline> Known(std::string_view lines) {
    return std::make_shared<Baseline>(
        *Baseline::Read("b", PiecesOf(Cat("kiwicheck-baseline 2\nrelease r\ntitle T\n", lines))));
  }
  Gate& gate() { return gate_ ? *gate_ : gate_.emplace(options); }

  // Returns the index of the input's first listed finding.
  size_t Input(const std::vector<std::pair<RuleId, int>>& findings, uint64_t subjects = 0) {
    gate().StartInput({0, 0}, [this](ListedFinding& listed) {
      listed.excerpt = {7};
      ++completed;
    });
    Tally tally;
    tally.seen.values.fill(subjects);
    for (const auto& [rule, level] : findings) {
      const Path path(kRootPath, "level", level);
      if (gate().Wanted()[rule] > 0)
        gate().Add({rule,
                    {1, 2, 3},
                    StoredPath(Path(path, parcel)),
                    Message("m{}", level),
                    {},
                    Position{5, 6}});
      ++tally.fired[rule];
    }
    return gate().EndInput(tally, {"r", "f"}, {});
  }

  Result Finish(const Tally& last = {}) { return std::move(gate()).Finish(last); }

  GateOptions options;
  Step parcel;
  int completed = 0;

 private:
  std::optional<Gate> gate_;
};

std::string Listed(const Result& result) {
  std::string text = result.passed ? "pass" : "fail";
  for (size_t i = 0; i < result.findings.size(); ++i)
    Append(text, " ", result.findings[i].path.substr(6), NameOf(result.findings.StateAt(i)));
  return text;
}

std::string Judged(std::string_view policy, const std::vector<std::pair<RuleId, int>>& findings,
                   uint64_t cap = 100, std::string_view baseline = "", uint64_t subjects = 0) {
  Feed feed(policy, cap, baseline);
  feed.Input(findings, subjects);
  return Listed(feed.Finish());
}

constexpr RuleId kError = "GUI003";
constexpr RuleId kWarning = "GUI005";
constexpr RuleId kNote = "TWD005";
constexpr std::string_view kWaiveOne = "[[waiver]]\nrule='GUI003'\npath='level:1'\nreason='r'\n";

TEST(Gate, ASeverityFailsFromFailOnUp) {
  EXPECT_EQ(Judged("", {}), "pass");
  EXPECT_EQ(Judged("", {{kError, 1}}), "fail 1open");
  EXPECT_EQ(Judged("", {{kWarning, 1}}), "pass 1open");
  EXPECT_EQ(Judged("fail_on='warning'", {{kWarning, 1}}), "fail 1open");
  EXPECT_EQ(Judged("fail_on='warning'", {{kNote, 1}}), "pass 1open");
  EXPECT_EQ(
      Judged(Cat("fail_on='note'\n[rules]\nGUI003='off'\n[budgets]\nGUI003={max=0}\n", kWaiveOne),
             {{kError, 1}, {kError, 2}}, 1),
      "pass 1off");
}

TEST(Gate, ABudgetCountsWhatIsNotWaivedAndFailsOnlyWithSomethingNew) {
  const std::string one = Cat("[budgets]\nGUI003={max=1}\n", kWaiveOne);
  EXPECT_EQ(Judged(one, {{kError, 1}, {kError, 2}}), "pass 1waived 2open");
  EXPECT_EQ(Judged(one, {{kError, 2}, {kError, 3}}, 9, "GUI003 level:2 1"),
            "fail 2baselined 3open");
  EXPECT_EQ(Judged(one, {{kError, 2}, {kError, 2}}, 9, "GUI003 level:2 2"),
            "pass 2baselined 2baselined");
  EXPECT_EQ(Judged("[budgets]\nTWD005={max_share=0.25}", {{kNote, 1}}, 9, "", 4), "pass 1open");
  EXPECT_EQ(Judged("[budgets]\nTWD005={max_share=0.25}", {{kNote, 1}}, 9, "", 3), "fail 1open");
  EXPECT_EQ(Judged("[budgets]\nTWD005={max_share=0.75}", {{kNote, 1}}, 9, "", 1), "fail 1open");
  EXPECT_EQ(Judged("[budgets]\nTWD005={max_share=1}", {{kNote, 1}}), "pass 1open");
}

TEST(Gate, OpenFindingsComeFirstUnderTheCapAndItChangesNoCount) {
  EXPECT_EQ(Judged("", {{kError, 1}, {kError, 2}, {kError, 3}}, 2), "fail 1open 3open");
  EXPECT_EQ(Judged("", {{kError, 1}, {kError, 2}}, 0), "fail 1open 2open");
  Feed feed(kWaiveOne, 3, "GUI003 level:2 5");
  EXPECT_EQ(
      feed.Input({{kError, 1}, {kError, 2}, {kError, 1}, {kError, 1}, {kError, 1}, {kNote, 9}}),
      0U);
  EXPECT_EQ(feed.Input({{kError, 2}, {kError, 3}, {kError, 4}}), 2U);
  const Result result = feed.Finish();
  EXPECT_EQ(Listed(result), "fail 1waived 9open 3open 4open");
  EXPECT_EQ(result.rules[kError].states, (StateCounts{{2, 2, 4, 0}}));
  EXPECT_EQ(result.LeftOut(kError), 5U);
  EXPECT_EQ(result.max_findings, 3U);
  EXPECT_EQ(std::pair(result.inputs[0].passed, result.inputs[1].passed), std::pair(true, false));
  EXPECT_EQ(Total(result.inputs[0].rules.at(0).states), 5U);
}

TEST(Gate, OnlyAFindingWithRoomIsCompleted) {
  const auto completed = [](const std::vector<std::pair<RuleId, int>>& findings) {
    Feed feed(kWaiveOne, 1);
    feed.Input(findings);
    return feed.completed;
  };
  EXPECT_EQ(completed({{kError, 1}, {kError, 1}}), 1);
  EXPECT_EQ(completed({{kError, 2}, {kError, 1}}), 1);
  EXPECT_EQ(completed({{kError, 1}, {kError, 2}, {kError, 1}}), 2);
}

TEST(Gate, AnInputsFirstFindingIsKnownWhenAnEarlierInputsLastIsDropped) {
  Feed feed(kWaiveOne, 1);
  feed.Input({{kNote, 5}, {kError, 1}});
  EXPECT_EQ(feed.Input({{kError, 2}}), 1U);
  EXPECT_EQ(Listed(feed.Finish()), "fail 5open 2open");
}

TEST(Gate, AFindingAfterTheLastInputIsCappedAndNotCompleted) {
  Feed feed(kWaiveOne, 1);
  feed.Input({{kError, 1}});
  feed.gate().Add({kError, {}, StoredPath(Path(kRootPath, "level", 2)), Message("m")});
  feed.gate().AddLeft({kError, "without a baseline", 1}, true);
  Tally last;
  last.fired[kError] = 1;
  const Result result = feed.Finish(last);
  EXPECT_EQ(std::tuple(Listed(result), feed.completed, result.baseline.has_value()),
            std::tuple("fail 2open", 1, false));
}

TEST(Gate, ARuleThatIsOffUsesNoWaiversReason) {
  Feed feed(Cat("[rules]\nGUI003='off'\n[budgets]\nGUI003={max_share=0}\n", kWaiveOne));
  feed.Input({{kError, 1}, {kError, 2}});
  const Result result = feed.Finish();
  EXPECT_EQ(result.findings[0].waiver, nullptr);
  EXPECT_EQ(result.rules[kError].states, (StateCounts{{0, 0, 0, 2}}));
  EXPECT_FALSE(result.rules[kError].over_budget || result.rules[kError].fails);
}

TEST(Gate, FormatOneKnowsAFindingByItsPathAndFormatTwoByItsSubject) {
  for (const int format : {1, 2}) {
    for (const std::string_view known : {"image:0", "image-id:4"}) {
      Feed feed("");
      feed.parcel = Step::Entry("image", 0, 4);
      feed.options.baseline = std::make_shared<Baseline>(
          *Baseline::Read("b", PiecesOf(Cat("kiwicheck-baseline ", format,
                                            "\nrelease r\nGUI003 level:1/", known, " 1"))));
      feed.Input({{kError, 1}});
      EXPECT_EQ(feed.Finish().passed, (format == 1) == (known == "image:0"));
    }
  }
}

TEST(Gate, ABaselineAcceptsNothingForAReleaseThatItDoesNotKnow) {
  Feed feed("", 1, "GUI003 level:1 1");
  feed.gate().StartInput({}, nullptr);
  feed.gate().Add({kError, {}, StoredPath(Path(kRootPath, "level", 1)), Message("m")});
  EXPECT_EQ(feed.gate().result().findings.StateAt(0), State::kOpen);
}

TEST(Gate, AWrittenBaselineHasEveryFindingAndTheReleasesTitleAndVersion) {
  for (const auto& [title, version, line] :
       {std::tuple("T", "V", "title T, V\n"), {"T", "", "title T\n"}, {"", "V", "title V\n"}}) {
    Feed feed("", 1);
    feed.options.write_baseline = "w";
    Gate& gate = feed.gate();
    EXPECT_EQ(gate.Wanted()[kError], UINT64_MAX);
    gate.StartInput({}, nullptr);
    gate.Add({kError, {}, StoredPath(Path(kRootPath, "volume")), Message("m")});
    gate.result().inputs[0].title = title;
    gate.result().inputs[0].data_version = version;
    gate.EndInput({}, {"r", "f"}, {});
    const WrittenBaseline written = feed.Finish().written.value_or(WrittenBaseline());
    EXPECT_TRUE(Collected([&](TextSink& out) {
                  EXPECT_TRUE(written.writer->Write(out).ok());
                }).ends_with(Cat(line, "GUI003 volume 1\n\nend\n")))
        << line;
  }
}

TEST(Gate, TheNearestPathSharesMostWithThePatternsStartAndEnd) {
  const auto nearest = [](std::string_view pattern,
                          const std::vector<std::pair<RuleId, int>>& findings) {
    Feed feed(Cat("[[waiver]]\nrule='GUI003'\nreason='r'\npath='", pattern, "'"));
    feed.Input(findings);
    return feed.Finish().waivers[0].nearest;
  };
  EXPECT_EQ(nearest("level:155", {{kError, 1}, {kError, 255}, {kError, 355}}), "level:255");
  EXPECT_EQ(nearest("x", {{kError, 1}, {kError, 2}}), "level:1");
  EXPECT_EQ(nearest("level:1", {{kError, 1}, {kError, 2}}), "");
}

// The engine fills these in, and leaves alone what it has not found.
TEST(Result, ClaimsNothingThatWasNotPutIn) {
  const Result result(std::make_shared<Scratch>());
  EXPECT_FALSE(result.with_checksums || result.fails_on_unused_waiver || FoundItem().skipped ||
               MappedParcel().has_guidance || MappedParcel().lost || RuleOutcome().over_budget ||
               RuleOutcome().fails || WaiverOutcome().expired || ListedFinding{kError}.in_baseline);
  EXPECT_TRUE(result.passed && CheckedInput().passed);
  EXPECT_EQ(result.max_findings + CheckedFile().size + FoundItem().releases +
                OtherReading().frames_tried + OtherReading().frames_helped +
                WaiverOutcome().likeness + ListedFinding{kError}.input +
                ListedFinding{kError}.excerpt_offset + Waiver().line,
            0U);
  EXPECT_EQ(BaselineOutcome().format, 0);
  EXPECT_EQ(std::tuple(MappedParcel().columns, MappedParcel().rows, MappedLevel().columns,
                       MappedLevel().rows),
            std::tuple(1U, 1U, 1, 1));
}

TEST(Gate, ItWantsOnlyWhatItHasAUseFor) {
  Feed feed(Cat("[rules]\nTWD005='off'\n", kWaiveOne), 3);
  feed.Input({{kWarning, 1}, {kNote, 1}, {kNote, 2}});
  const PerRule<uint64_t> wanted = feed.gate().Wanted();
  EXPECT_EQ(std::tuple(wanted[kWarning], wanted[kNote], wanted[kError]),
            std::tuple(3U, 1U, UINT64_MAX));
  EXPECT_EQ(feed.Finish().SeverityOf(kNote), Severity::kNote);
}

TEST(Gate, AListedFindingKeepsAllItsParts) {
  Feed feed(kWaiveOne);
  feed.Input({}, 8);
  feed.Input({{kError, 1}, {kNote, 2}, {kNote, 3}});
  Result result = feed.Finish();
  result.findings.Illustrate(1).mark.figure = 3;
  result.findings.AddTrack(1, {{1, 2}});
  const ListedFinding finding = result.findings[0];
  EXPECT_EQ(std::tuple(finding.input, finding.location, finding.message, finding.position,
                       finding.excerpt.size()),
            std::tuple(1U, Location{1, 2, 3}, "m1", Position{5, 6}, 1U));
  EXPECT_EQ(finding.waiver, result.policy->waivers.data());
  for (size_t i = 0; i < 3; ++i)
    EXPECT_EQ(
        std::pair(result.findings[i].illustration != nullptr, result.findings[i].track.size()),
        std::pair(i == 1, size_t{i == 1}));
  for (const uint64_t count : result.inputs[0].decoded) EXPECT_EQ(count, 8U);
}

TEST(Gate, EveryMatchingWaiverIsUsedAndAnUnusedOneNamesTheNearestPath) {
  const std::string policy =
      Cat("[[waiver]]\nrule='GUI003'\nreason='old'\nexpires=2030-01-01\n", kWaiveOne,
          "[[waiver]]\nrule='GUI*'\nreason='all'\nexpires=2030-01-02\n",
          "[[waiver]]\nrule='GUI003'\npath='level\\:239'\nreason='typo'\n");
  for (const bool strict : {false, true}) {
    Feed feed(Cat(strict ? "fail_on_unused_waiver=true\n" : "", policy));
    feed.Input({{kError, 1}, {kError, 231}, {kError, 29}, {kError, 25}});
    const Result result = feed.Finish();
    std::string text;
    for (const WaiverOutcome& waiver : result.waivers)
      Append(text, waiver.Status(), waiver.matches, " ");
    EXPECT_EQ(text, "expired4 used1 used4 unused0 ");
    EXPECT_EQ(result.waivers[3].nearest, "level:231");
    EXPECT_EQ(result.findings[0].waiver->reason + result.findings[1].waiver->reason, "rall");
    EXPECT_EQ(std::pair(result.passed, result.fails_on_unused_waiver), std::pair(!strict, strict));
  }
  EXPECT_EQ(Judged(Cat("fail_on_unused_waiver=true\n", kWaiveOne), {{kError, 1}}), "pass 1waived");
}

TEST(Gate, ABaselineRecordsOnlyWhatThePolicyCounts) {
  for (const bool replaces : {false, true}) {
    Feed feed(Cat("[rules]\nTWD005='off'\n", kWaiveOne), 1, "GUI003 level:2 1\nCHG001 level:7 1");
    feed.options.write_baseline = "w";
    if (replaces) feed.options.replaced = Feed::Known("GUI003 level:2 2\nGUI005 level:5 1");
    feed.Input(
        {{kError, 1}, {kError, 2}, {kError, 2}, {kNote, 3}, {RuleId("CHG001"), 7}, {kWarning, 5}});
    const Result result = feed.Finish();
    const WrittenBaseline written = result.written.value_or(WrittenBaseline());
    EXPECT_EQ(
        Collected([&](TextSink& out) { EXPECT_TRUE(written.writer->Write(out).ok()); }),
        "kiwicheck-baseline 3\n\nrelease r\nfile f\nGUI003 level:2 2\nGUI005 level:5 1\n\nend\n");
    EXPECT_EQ(std::pair(written.findings, written.newly_accepted),
              std::pair(uint64_t{3}, uint64_t{replaces ? 0U : 2U}));
    const BaselineOutcome outcome = result.baseline.value_or(BaselineOutcome());
    EXPECT_EQ(std::tuple(outcome.added, outcome.unchanged, outcome.name, outcome.format,
                         Joined(outcome.releases, "")),
              std::tuple(5U, 1U, "b", 2, "T"));
  }
}

TEST(Gate, WhatIsLeftOfABaselineIsCountedWholeAndListedUpToTheCap) {
  Feed feed("", 2, "\n");
  for (const bool fixed : {true, true, true, false}) feed.gate().AddLeft({kError, "p", 10}, fixed);
  const BaselineOutcome outcome = feed.Finish().baseline.value_or(BaselineOutcome());
  EXPECT_EQ(std::tuple(outcome.fixed.count, outcome.fixed.listed.size(), outcome.gone.count,
                       outcome.gone.listed.size()),
            std::tuple(30U, 2U, 10U, 1U));
}

TEST(Gate, ItListsAHundredFindingsOfARuleAndNeverMoreThan10000LeftEntries) {
  EXPECT_EQ(Gate({}).Wanted()[kError], 100U);
  Feed feed("", 0, "#");
  for (int i = 0; i < 10'001; ++i) feed.gate().AddLeft({kError, "a", 1}, true);
  const BaselineOutcome outcome = feed.Finish().baseline.value_or(BaselineOutcome());
  EXPECT_EQ(outcome.fixed.count, 10'001U);
  EXPECT_EQ(outcome.fixed.listed.size(), 10'000U);
  EXPECT_FALSE(outcome.pruned);
}

TEST(Gate, TheMapCountsOpenErrorsAndWarningsBeyondTheCap) {
  Feed feed("", 1);
  feed.options.detailed = true;
  feed.Input({{kError, 0}});
  feed.parcel = Step::Pair("parcel", 3, 4);
  feed.Input({{kError, 2}, {kError, 2}, {kWarning, 2}, {kWarning, 2}, {kWarning, 2}, {kNote, 5}});
  const Result result = feed.Finish();
  ASSERT_EQ(result.parcels.size(), 1U);
  EXPECT_EQ(result.parcels.at({1, 2, 4, 3}).open,
            (std::vector<MappedParcel::Count>{{kError, 2}, {kWarning, 3}}));
}

TEST(Gate, AFindingAboutTheRunFailsItsInputOnlyIfThatIsTheOnlyOne) {
  for (const size_t inputs : {1U, 2U}) {
    Feed feed("");
    for (size_t i = 0; i < inputs; ++i) feed.Input({});
    Tally last;
    last.fired["CHG004"] = 1;
    const Result result = feed.Finish(last);
    EXPECT_FALSE(result.passed);
    EXPECT_EQ(result.inputs[0].passed, inputs == 2);
  }
}

}  // namespace

}  // namespace kiwicheck
