// Which waiver a finding gets, and what the report can say about each waiver.
#include "rules/gate/waivers.h"

#include <gtest/gtest.h>

#include <cmath>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "corpus/writer/random.h"
#include "rules/policy/policy_reader.h"
#include "tests/gate/made_up.h"

namespace kiwicheck {

namespace {

// Waivers of GUI003, each with these further keys. Their reasons are "a", "b" and so on.
class Waiving {
 public:
  explicit Waiving(const std::vector<std::string>& keys)
      : policy_(PolicyOf(keys)), waivers_(policy_, absl::CivilDay(2030, 1, 2)) {}

  // The reason, or "-".
  std::string Of(const Finding& finding) {
    std::string path;
    const Waiver* const waiver = waivers_.Apply(finding, path);
    return waiver == nullptr ? "-" : waiver->reason;
  }
  std::string Of(const std::vector<std::string_view>& paths) {
    std::string reasons;
    for (const std::string_view path : paths) reasons += Of(FindingAt(path));
    return reasons;
  }
  std::string At(const std::optional<Position>& position, std::string_view path = "level:0") {
    Finding finding = FindingAt(path);
    finding.position = position;
    return Of(finding);
  }

  void SetRelease(const std::string& path) { waivers_.SetRelease({&path, 1}); }
  std::vector<WaiverOutcome> Finish() { return std::move(waivers_).Finish(); }
  std::string Matches() {
    std::string counts;
    for (const WaiverOutcome& outcome : Finish()) Append(counts, outcome.matches);
    return counts;
  }

 private:
  static Policy PolicyOf(const std::vector<std::string>& keys) {
    std::string text;
    for (char reason = 'a'; const std::string& more : keys)
      Append(text, "[[waiver]]\nrule='GUI003'\nreason='", std::string(1, reason++), "'\n", more,
             "\n");
    return *ReadPolicy("p", text);
  }

  Policy policy_;
  Waivers waivers_;
};

TEST(Waivers, APatternMatchesTheWholePathWhetherOrNotItNamesAParcel) {
  Waiving waiving({"path='level:0/parcel:1,2/.*'", "path='level:0/parcel:1,2/guidance/node:.*'",
                   "path='.*/frame'", "path='level:0/parcel:3,.'", "path='level:[12]/.*'"});
  EXPECT_EQ(waiving.Of({"level:0/parcel:1,2/frame", "level:0/parcel:1,2/guidance/node:1",
                        "level:0/parcel:1,2", "level:0/parcel:1,22/frame", "level:0/parcel:3,4",
                        "level:0/parcel:3,4/map", "level:2/parcel:1,2/frame", "level:1/map"}),
            "aa-cd-ce");
  EXPECT_EQ(waiving.Of(FindingAt("level:0/parcel:1,2/frame", "GUI004")), "-");
  EXPECT_EQ(waiving.Matches(), "21312");
}

TEST(Waivers, EveryKeyThatIsGivenMustMatch) {
  Waiving waiving({"image=7\npath='level:0/parcel:1,1/.*'", "image=8\npath='.*/route'", "image=9"});
  EXPECT_EQ(waiving.Of({"level:0/parcel:1,1/image:7", "level:0/parcel:1,1/image:6",
                        "level:0/parcel:1,1/frame", "level:0/parcel:2,1/image:7", "image:8/route",
                        "image:8", "image:9/route", "volume"}),
            "a---b-c-");
  Waiving near({"near=[1,2]\npath='level:0'"});
  EXPECT_EQ(near.At(Position{1, 2, true}) + near.At(Position{1, 2, true}, "level:0/a"), "a-");
  EXPECT_EQ(near.At(Position{1, 2, false}) + near.At(std::nullopt), "--");
}

TEST(Waivers, AWaiverOfOneRuleLeavesTheFindingsOfAnother) {
  const Policy policy = *ReadPolicy(
      "p", "[[waiver]]\nrule='GUI003'\nreason='a'\nimage=1\n[[waiver]]\nrule='GUI004'\nreason='b'");
  Waivers waivers(policy, {});
  std::string path;
  EXPECT_EQ(waivers.Apply(FindingAt("image:1", "GUI004"), path), &policy.waivers[1]);
  EXPECT_TRUE(waivers.Concern("GUI003") && !waivers.Concern("GUI005"));
  EXPECT_EQ(std::move(waivers).Finish()[0].matches, 0U);
}

TEST(Waivers, NearMatchesWithinItsMetresAnywhereOnTheEarth) {
  kiwicorpus::Random random(3);
  for (int i = 0; i < 60; ++i) {
    const Position centre = {random.Between(-80, 80) * 1.0, i % 2 == 0 ? 180.0 : i * 2.5, true};
    const int within = std::vector{15, 40, 900, 100'000}[static_cast<size_t>(i / 2 % 4)];
    Waiving waiving({Cat("near=[", static_cast<int>(centre.latitude), ",",
                         i % 2 == 0 ? "180" : Cat(i * 25 / 10, ".5"), "]\nwithin=", within)});
    for (int tries = 0; tries < 40; ++tries) {
      const auto metres = [&] { return random.Between(-110, 110) * within / 100.0; };
      const Position there = {
          centre.latitude + metres() / kMetresPerDegree,
          std::remainder(centre.longitude + metres() / MetresPerDegreeEast(centre.latitude), 360),
          true};
      ASSERT_EQ(waiving.At(there), MetresBetween(centre, there) <= within ? "a" : "-") << i;
    }
  }
  EXPECT_EQ(Waiving({"near=[1,2]\nwithin=0"}).At(Position{1, 2, true}), "a");
  EXPECT_EQ(Waiving({"near=[90,0]\nwithin=100000"}).At(Position{90, 80, true}), "a");
}

TEST(Waivers, AWaiverWithAReleaseCountsOnlyThere) {
  Waiving waiving({"release='us'", "release='eu'\npath='.*'", "release='jp'\npath='other'", ""});
  EXPECT_EQ(waiving.Of({"volume"}), "d");
  waiving.SetRelease("us/ALLDATA.KWI");
  EXPECT_EQ(waiving.Of({"volume", "volume"}), "aa");
  waiving.SetRelease("eu/ALLDATA.KWI");
  EXPECT_EQ(waiving.Of({"volume"}), "b");
  std::string text;
  for (const WaiverOutcome& outcome : waiving.Finish())
    Append(text, outcome.matches, outcome.release_checked ? " checked" : "", outcome.nearest, ", ");
  EXPECT_EQ(text, "2 checked, 1 checked, 0, 4, ");
}

TEST(Waivers, TheFirstThatHasNotExpiredGivesTheReason) {
  Waiving waiving(
      {"path='.*'\nexpires=2030-01-01", "expires=2030-01-01", "path='a'", "", "", "path='b'"});
  EXPECT_EQ(waiving.Of({"a", "b"}), "cd");
  EXPECT_EQ(waiving.Matches(), "221221");
}

TEST(Waivers, OneThatNamesANodesNumberLearnsWhereItsFirstNodeLies) {
  Waiving waiving({R"(path='node:0\.0\.1')", R"(path='node:0\.0\.2')", "path='node:.*'",
                   "path='road-node:1'", R"(path='node:0\.0\.3')"});
  waiving.At(Position{1, 2, true}, "node:1");
  waiving.At(Position{3, 4, true}, "node:1");
  waiving.At(Position{5, 6, false}, "node:2");
  waiving.At(Position{7, 8, true}, "road-node:1");
  waiving.At(std::nullopt, "node:3");
  std::vector<std::optional<Position>> near;
  for (const WaiverOutcome& outcome : waiving.Finish()) near.push_back(outcome.near);
  EXPECT_EQ(near, (std::vector<std::optional<Position>>{Position{1, 2, true}, {}, {}, {}, {}}));
}

TEST(ReleasePattern, MatchesAPathOrAFolderAboveIt) {
  const auto matches = [](const std::string& pattern, const std::vector<std::string>& paths) {
    return MatchesPathOrAbove(**CompilePattern(pattern), paths);
  };
  for (const char* pattern : {"a", "a/", "a/b", "a/b/", "a/b/c", ".*/c"})
    EXPECT_TRUE(matches(pattern, {"x", "a/b/c"})) << pattern;
  for (const char* pattern : {"b", "a/b/c/", "", "a/b/c."})
    EXPECT_FALSE(matches(pattern, {"x", "a/b/c"})) << pattern;
  EXPECT_FALSE(matches("", {"/a"}) || matches("a/b", {"a/bc"}) || matches(".*", {}));
  EXPECT_TRUE(matches("a//", {"a//b"}));
}

}  // namespace

}  // namespace kiwicheck
