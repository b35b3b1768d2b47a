// The verdict, the cap, budgets, waivers and baselines, on made-up findings.

#include "rules/gate/gate.h"

#include <gtest/gtest.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "tests/gate/feed.h"

namespace kiwicheck {

namespace {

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

TEST(Gate, ABudgetForEachReleaseFailsOnlyTheReleaseThatPassesIt) {
  const auto judged = [](std::string_view budget, std::string_view baseline = "") {
    Feed feed(Cat("[budgets]\nGUI003={per_release=true,", budget, "}\n", kWaiveOne), 9, baseline);
    feed.Input({{kError, 2}, {kError, 3}}, 8);
    feed.Input({{kError, 1}, {kError, 4}}, 2);
    const Result result = feed.Finish();
    std::string text =
        Cat(result.passed ? "pass" : "fail", result.rules[kError].over_budget ? " over" : "");
    for (const CheckedInput& input : result.inputs)
      Append(text, ", ", input.passed ? "pass" : "fail", input.rules[0].over_budget ? " over" : "");
    return text;
  };
  EXPECT_EQ(judged("max=2"), "pass, pass, pass");
  EXPECT_EQ(judged("max=1"), "fail over, fail over, pass");
  EXPECT_EQ(judged("max_share=0.25"), "fail over, pass, fail over");
  EXPECT_EQ(judged("max=1", "GUI003 level:2 1"), "fail over, fail over, pass");
  EXPECT_EQ(judged("max=1", "GUI003 level:2 1\nGUI003 level:3 1"), "pass over, pass over, pass");
}

// A fault excuses lost guidance only while this holds.
TEST(Gate, ItKnowsWhenAnInputIsSureToFail) {
  // The earlier input has one open error. This one has a waived and a baselined one.
  const auto fails = [](std::string_view policy, uint64_t open) {
    Feed feed(Cat(policy, "\n", kWaiveOne), 9, "GUI003 level:2 1");
    feed.Input({{kError, 3}});
    feed.checkpoint().StartInput({0});
    const std::vector findings = {FindingAt("level:1"), FindingAt("level:2")};
    feed.checkpoint().AddFrame(findings, {});
    Tally tally;
    tally.fired[kError] = 2 + open;
    tally.seen.values.fill(8);
    return feed.gate().InputFails(tally);
  };
  EXPECT_TRUE(fails("", 1));
  EXPECT_FALSE(fails("", 0) || fails("[rules]\nGUI003='warning'", 1));
  EXPECT_FALSE(fails("[rules]\nGUI003='off'\n[budgets]\nGUI003={max=0}", 1));
  for (const char* budget :
       {"max=3", "max=2,per_release=true", "max_share=0.25,per_release=true"}) {
    EXPECT_FALSE(fails(Cat("[budgets]\nGUI003={", budget, "}"), 1)) << budget;
    EXPECT_TRUE(fails(Cat("[budgets]\nGUI003={", budget, "}"), 2)) << budget;
  }
  // Later inputs may still lower the share.
  EXPECT_FALSE(fails("[budgets]\nGUI003={max_share=0}", 5));
}

TEST(Gate, ItTellsWhichFindingsOfAFrameAreOpenAndWhichAreSetAside) {
  Feed feed(Cat("[rules]\nTWD005='off'\n", kWaiveOne), 9, "GUI005 level:2 1");
  feed.checkpoint().StartInput({0});
  const std::vector findings = {FindingAt("level:1"), FindingAt("level:2", kWarning),
                                FindingAt("level:3"), FindingAt("level:4", kNote)};
  EXPECT_EQ(feed.checkpoint().AddFrame(findings, Ground()), (std::vector{kError, kWarning}));
  EXPECT_EQ(Listed(feed.gate().result()), "pass 1waived 2baselined 3open 4off");
}

TEST(Gate, AnInputsReleaseAndBaselineEndWithIt) {
  Feed feed("[[waiver]]\nrule='GUI003'\nrelease='us'\nreason='r'", 9, "GUI005 level:1 2");
  Checkpoint& checkpoint = feed.checkpoint();
  const auto add_both = [&checkpoint] {
    checkpoint.Add(FindingAt("level:1"));
    checkpoint.Add(FindingAt("level:1", kWarning));
  };
  checkpoint.StartInput({.in_baseline = 0, .paths = {"us"}});
  add_both();
  checkpoint.EndInput({}, {}, {});
  add_both();
  feed.gate().StartOther(std::vector<std::string>{"us"});
  add_both();
  EXPECT_EQ(Listed(feed.gate().result()), "pass 1waived 1baselined 1open 1open 1waived 1open");
}

TEST(Gate, UnderTheCapFramesTakeTurnsAndSoDoReleases) {
  const auto listed = [](uint64_t cap) {
    Feed feed("", cap);
    for (const std::vector<std::vector<int>>& frames :
         {std::vector<std::vector<int>>{{10, 11, 12}, {20}, {30, 31}}, {{40, 41, 42}}}) {
      feed.checkpoint().StartInput({});
      for (const std::vector<int>& levels : frames) {
        std::vector<Finding> findings;
        for (const int level : levels) {
          if (findings.size() < feed.gate().Wanted()[kError])
            findings.push_back(FindingAt(Cat("level:", level)));
        }
        feed.checkpoint().AddFrame(findings, Ground());
      }
      feed.checkpoint().EndInput({}, {}, {});
    }
    const Result result = feed.Finish();
    std::string text;
    for (size_t i = 0; i < result.findings.size(); ++i)
      Append(text, result.findings[i].path.substr(6), "#", result.turns.at(i), " ");
    return text;
  };
  EXPECT_EQ(listed(2), "10#0 40#0 ");
  EXPECT_EQ(listed(4), "10#0 30#1 40#0 41#1 ");
  EXPECT_EQ(listed(7), "10#0 11#3 20#2 30#1 40#0 41#1 42#2 ");
}

TEST(Examples, OnceTheCapIsFullAFrameNeedsOnlyAsManyAsCouldDisplaceOne) {
  const Policy policy;
  for (const auto& [state, wanted] :
       {std::pair(State::kOpen, "3 3 3 2 1 "), {State::kWaived, "3 3 3 3 3 "}}) {
    Examples examples(3, {}, policy);
    std::string text;
    for (const bool new_frame : {true, false, false, true, true}) {
      if (new_frame) examples.StartFrame();
      examples.Admit(FindingAt("a"), state);
      Append(text, examples.WantedOfFrame(kError), " ");
    }
    EXPECT_EQ(text, wanted);
  }
}

TEST(Gate, AFilterChoosesWhatIsListedAndChangesNoVerdict) {
  const auto judged = [](const ListFilter& filter, uint64_t cap = 2) {
    Feed feed("[rules]\nTWD005='off'", cap);
    feed.options.list = filter;
    feed.Input({{kError, 1}, {kWarning, 2}, {kNote, 3}, {kNote, 4}});
    const uint64_t wanted = feed.gate().Wanted()[kError];
    const Result result = feed.Finish();
    return Cat(Listed(result), result.list.empty() ? "" : ", filtered", "; wants ",
               wanted == UINT64_MAX ? "all" : Cat(wanted));
  };
  EXPECT_EQ(judged({}), "fail 1open 2open 3off; wants 2");
  EXPECT_EQ(judged({}, 0), "fail 1open 2open 3off 4off; wants all");
  EXPECT_EQ(judged({{kWarning, kNote}, {}}), "fail 2open 3off 4off, filtered; wants 0");
  EXPECT_EQ(judged({{}, Bounds{4, 5, 6, 7}}), "fail 1open 2open 3off, filtered; wants all");
  EXPECT_EQ(judged({{}, Bounds{6, 5, 7, 7}}), "fail, filtered; wants all");
  EXPECT_FALSE(
      Examples(1, {{}, Bounds{-9, -9, 9, 9}}, Policy()).Admit(FindingAt("a"), State::kOpen));
}

TEST(Gate, OutsideFramesItWantsEnoughToSpreadItsExamplesAndAllForTheMap) {
  EXPECT_EQ(Gate({}).WantedOutsideFrames()[kError], 65'536U);
  GateOptions options;
  options.detailed = true;
  EXPECT_EQ(Gate(options).WantedOutsideFrames()[kError], UINT64_MAX);
}

TEST(Gate, AMovedFindingIsCountedAndKeepsItsFingerprintInAnyParcel) {
  Feed feed("");
  feed.baselines.known = BaselineOf("GUI003 level:0/parcel:0,0/image-id:1 bytes:0x5 1\n");
  feed.checkpoint().StartInput({0});
  std::vector findings = {FindingAt("level:0/parcel:0,0/image:2"),
                          FindingAt("level:0/parcel:0,0/guidance/node:1"),
                          FindingAt("level:0/parcel:1,0/guidance/node:2")};
  findings[0].marks.image_bytes = 5;
  findings[1].site = findings[2].site = NodeSite();
  feed.checkpoint().AddFrame(findings, Ground{0, Box::OfSlots({})});
  const Result& result = feed.gate().result();
  const BaselineOutcome outcome = result.baseline.value_or(BaselineOutcome());
  EXPECT_EQ(
      std::tuple(outcome.moved, outcome.by_rule[kError].unchanged, outcome.by_rule[kError].added),
      std::tuple(1U, 1U, 2U));
  EXPECT_EQ(std::tuple(result.findings[0].moved,
                       result.findings[0].locus.image.value_or(Locus::Image()).id,
                       result.findings[1].moved),
            std::tuple(true, 2U, false));
  EXPECT_EQ(result.findings[1].key_hash, result.findings[2].key_hash);
  EXPECT_NE(result.findings[0].key_hash, result.findings[1].key_hash);
}

TEST(Gate, WhatIsLeftIsCountedForItsRuleAndItsReleaseAndMayBeKept) {
  Feed feed("", 9, "GUI003 a 2\nGUI003 b 3\nGUI003 c 4\nREL018 d 1\n");
  Checkpoint& checkpoint = feed.checkpoint();
  checkpoint.StartInput({0});
  feed.baselines.known->ForEachLeft(0, [&checkpoint](const Baseline::Left& left) {
    if (left.key == "c") checkpoint.EndInput({}, {}, {});
    if (left.key == "a") return checkpoint.AddLeft(left, true);
    checkpoint.AddLeft(left, false, left.key == "b");
  });
  const Result result = feed.Finish();
  const BaselineOutcome outcome = result.baseline.value_or(BaselineOutcome());
  EXPECT_EQ(std::tuple(outcome.by_rule[kError].fixed, outcome.by_rule[kError].gone,
                       outcome.gone.count, outcome.kept),
            std::tuple(2U, 7U, 7U, 3U));
  const CheckedInput::LeftCount of_input = result.inputs[0].left.at(kError);
  EXPECT_EQ(std::tuple(of_input.fixed, of_input.gone), std::tuple(2U, 3U));
  EXPECT_TRUE(Collected([&](TextSink& out) {
                feed.baselines.known->WritePruned(out);
              }).ends_with("title T\nGUI003 b 3\n"));
}

TEST(Gate, AStaleBaselineFailsOnlyIfThePolicySaysSo) {
  const auto passes = [](std::string_view policy, const std::vector<bool>& left,
                         std::string_view baseline = "#") {
    Feed feed(policy, 9, baseline);
    for (const bool fixed : left) feed.checkpoint().AddLeft({kError, "a", 1}, fixed);
    const Result result = feed.Finish();
    EXPECT_NE(result.passed, result.fails_on_stale_baseline);
    return result.passed;
  };
  constexpr std::string_view kStrict = "fail_on_stale_baseline=true";
  EXPECT_TRUE(passes("", {true, false}) && passes(kStrict, {}) && passes(kStrict, {true}, ""));
  EXPECT_FALSE(passes(kStrict, {true}) || passes(kStrict, {false}) ||
               passes(kStrict, {true, false}));
}

TEST(Gate, NoBaselineCoversThatNothingWasChecked) {
  for (const RuleId rule : {RuleId("REL018"), RuleId("REL021")})
    EXPECT_EQ(Judged("fail_on='warning'", {{rule, 1}}, 9, Cat(rule->code, " level:1 1")),
              "fail 1open");
}

TEST(Gate, InAPartialRunAWaiverIsUnusedOnlyIfItsReleaseWasChecked) {
  for (const auto& [release, passes] :
       {std::pair("release='us'", false), {"release='eu'", true}, {"", true}}) {
    Feed feed(Cat("fail_on_unused_waiver=true\n", kWaiveOne, release));
    feed.checkpoint().StartInput({.paths = {"us"}});
    feed.gate().result().delivery.partial = true;
    EXPECT_EQ(feed.Finish().passed, passes) << release;
  }
}

TEST(Gate, AReleaseThatWasNotCheckedIsCarriedOverAndTheLargestCauseComesFirst) {
  constexpr std::string_view kLines =
      "file f\ntitle T\nGUI003 a bytes:0x5 2\n"
      "parcel level:0/parcel:1,2 1x1 records=1 names=2 images=3 points=4 nodes=5 exits=6\n";
  Feed feed("");
  feed.Record();
  feed.baselines.writer->Copy(*BaselineOf(kLines), 0);
  for (const uint64_t count : {2U, 3U, 1U})
    feed.gate().result().advice.causes.emplace_back().count = count;
  const Result result = feed.Finish();
  EXPECT_EQ(Collected([&](TextSink& out) { EXPECT_TRUE(feed.baselines.writer->Write(out).ok()); }),
            Cat("kiwicheck-baseline 4\n\nrelease r\n", kLines, "\nend\n"));
  EXPECT_EQ(Cat(result.advice.causes[0].count, result.advice.causes[1].count,
                result.advice.causes[2].count),
            "321");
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
    feed.gate().StartInput({});
    return std::ranges::count_if(findings, [&feed](const std::pair<RuleId, int>& one) {
      return feed.gate()
          .Add(FindingAt(Cat("level:", one.second), one.first), Match::kNone)
          .example.has_value();
    });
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

TEST(Gate, AFindingAfterTheLastInputIsCapped) {
  Feed feed(kWaiveOne, 1);
  feed.Input({{kError, 1}});
  feed.checkpoint().Add({kError, {}, StoredPath(Path(kRootPath, "level", 2)), Message("m")});
  feed.checkpoint().AddLeft({kError, "without a baseline", 1}, true);
  Tally last;
  last.fired[kError] = 1;
  const Result result = feed.Finish(last);
  EXPECT_EQ(std::tuple(Listed(result), result.baseline.has_value()),
            std::tuple("fail 2open", false));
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
      feed.baselines.known = std::make_shared<Baseline>(
          *Baseline::Read("b", PiecesOf(Cat("kiwicheck-baseline ", format,
                                            "\nrelease r\nGUI003 level:1/", known, " 1"))));
      feed.Input({{kError, 1}});
      EXPECT_EQ(feed.Finish().passed, (format == 1) == (known == "image:0"));
    }
  }
}

TEST(Gate, ABaselineAcceptsNothingForAReleaseThatItDoesNotKnow) {
  Feed feed("", 1, "GUI003 level:1 1");
  feed.checkpoint().StartInput({});
  feed.checkpoint().Add({kError, {}, StoredPath(Path(kRootPath, "level", 1)), Message("m")});
  EXPECT_EQ(feed.gate().result().findings.StateAt(0), State::kOpen);
}

TEST(Gate, AWrittenBaselineHasEveryFindingAndTheReleasesTitleAndVersion) {
  for (const auto& [title, version, line] :
       {std::tuple("T", "V", "title T, V\n"), {"T", "", "title T\n"}, {"", "V", "title V\n"}}) {
    Feed feed("", 1);
    feed.Record();
    Checkpoint& checkpoint = feed.checkpoint();
    EXPECT_EQ(feed.gate().Wanted()[kError], UINT64_MAX);
    checkpoint.StartInput({});
    checkpoint.Add({kError, {}, StoredPath(Path(kRootPath, "volume")), Message("m")});
    feed.gate().result().inputs[0].title = title;
    feed.gate().result().inputs[0].data_version = version;
    checkpoint.EndInput({}, {"r", "f"}, {});
    EXPECT_EQ(feed.Finish().written.value_or(WrittenBaseline()).findings, 1U);
    EXPECT_TRUE(Collected([&](TextSink& out) {
                  EXPECT_TRUE(feed.baselines.writer->Write(out).ok());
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
  const Result result(std::make_shared<Scratch>(), std::make_shared<Policy>());
  EXPECT_FALSE(result.delivery.with_checksums || result.fails_on_unused_waiver ||
               FoundItem().skipped || MappedParcel().has_guidance || MappedParcel().lost ||
               RuleOutcome().over_budget || RuleOutcome().fails || WaiverOutcome().expired ||
               ListedFinding{kError}.in_baseline);
  EXPECT_TRUE(result.passed && CheckedInput().passed);
  EXPECT_EQ(result.max_findings + CheckedFile().size + FoundItem().releases +
                OtherReading().frames_tried + OtherReading().frames_helped +
                WaiverOutcome().likeness + ListedFinding{kError}.input +
                ListedFinding{kError}.excerpt_offset + Waiver().line,
            0U);
  EXPECT_EQ(BaselineOutcome().format, 0);
  EXPECT_EQ(std::tuple(MappedParcel().columns, MappedParcel().rows, LevelGeometry().columns(),
                       LevelGeometry().rows()),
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
  EXPECT_EQ(std::tuple(finding.input, finding.location, finding.message, finding.position),
            std::tuple(1U, Location{1, 2, 3}, "m1", Position{5, 6}));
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
    feed.Record();
    if (replaces) feed.baselines.replaced = Feed::Known("GUI003 level:2 2\nGUI005 level:5 1");
    feed.Input(
        {{kError, 1}, {kError, 2}, {kError, 2}, {kNote, 3}, {RuleId("CHG001"), 7}, {kWarning, 5}});
    const Result result = feed.Finish();
    const WrittenBaseline written = result.written.value_or(WrittenBaseline());
    EXPECT_EQ(
        Collected([&](TextSink& out) { EXPECT_TRUE(feed.baselines.writer->Write(out).ok()); }),
        "kiwicheck-baseline 4\n\nrelease r\nfile f\nGUI003 level:2 2\nGUI005 level:5 1\n\nend\n");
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
  for (const bool fixed : {true, true, true, false})
    feed.checkpoint().AddLeft({kError, "p", 10}, fixed);
  const BaselineOutcome outcome = feed.Finish().baseline.value_or(BaselineOutcome());
  EXPECT_EQ(std::tuple(outcome.fixed.count, outcome.fixed.listed.size(), outcome.gone.count,
                       outcome.gone.listed.size()),
            std::tuple(30U, 2U, 10U, 1U));
}

TEST(Gate, ItListsAHundredFindingsOfARuleAndNeverMoreThan10000LeftEntries) {
  EXPECT_EQ(Gate({}).Wanted()[kError], 100U);
  Feed feed("", 0, "#");
  for (int i = 0; i < 10'001; ++i) feed.checkpoint().AddLeft({kError, "a", 1}, true);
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
  ASSERT_EQ(result.map.parcels.size(), 1U);
  EXPECT_EQ(result.map.parcels.at({1, 2, 4, 3}).open,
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

TEST(Gate, ARuleThatThePolicyAddsTakesTheSameWayAsTheCataloguesRules) {
  Policy policy;
  const RuleId own = policy.rules.Add({"OWN-1", "made-up-rule", Severity::kError, "Made up."});
  policy.severity[own] = own->severity;
  EXPECT_EQ(policy.rules.Find("own-1"), own);
  EXPECT_EQ(policy.rules.Of(*policy.rules.FindFamily("OWN-*")), std::vector{own});
  EXPECT_EQ(BuiltInRules().Find("OWN-1"), std::nullopt);

  Feed feed("");
  feed.options.policy = std::make_shared<Policy>(policy);
  feed.baselines.known = std::make_shared<Baseline>(*Baseline::Read(
      "b", PiecesOf("kiwicheck-baseline 2\nrelease r\nOWN-1 level:1 1\n"), policy.rules));
  feed.Record();
  feed.Input({{own, 1}, {own, 2}});
  const Result result = feed.Finish();
  EXPECT_EQ(Listed(result), "fail 1baselined 2open");
  EXPECT_EQ(std::pair(result.tally.fired[own], result.findings[1].rule->name),
            std::pair(uint64_t{2}, own->name));
  EXPECT_NE(Collected([&](TextSink& out) {
              EXPECT_TRUE(feed.baselines.writer->Write(out).ok());
            }).find("OWN-1 level:2 1"),
            std::string::npos);
}

}  // namespace

}  // namespace kiwicheck
