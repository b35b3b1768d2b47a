// What the command line cannot set: the day and the limits.

#include <gtest/gtest.h>
#include <unistd.h>

#include <filesystem>
#include <memory>
#include <string>
#include <string_view>

#include "corpus/writer/containers.h"
#include "fuzz/report_oracles.h"
#include "rules/policy/policy_reader.h"
#include "rules/support/status.h"
#include "tests/support.h"
#include "validator/check/run.h"
#include "validator/inspect/drawings/illustrator.h"

namespace kiwicheck {
namespace {

using kiwicorpus::Kind;

absl::StatusOr<Result> Check(const kiwicorpus::Bytes& bytes, const RunOptions& options) {
  return RunOnFile("input", FileOfBytes(bytes), options);
}

TEST(Waiver, HoldsThroughItsLastDay) {
  const absl::StatusOr<Policy> policy =
      ReadPolicy("p", "[[waiver]]\nrule='VEC011'\nreason='r'\nexpires=2027-04-30");
  ASSERT_TRUE(policy.ok());
  RunOptions options;
  options.gate.policy = std::make_shared<Policy>(*policy);
  for (const int days_late : {0, 1}) {
    options.gate.today = absl::CivilDay(2027, 4, 30) + days_late;
    const absl::StatusOr<Result> result =
        Check(WrittenWith(TinyRecipe(Kind::kRelease), {"VEC011"}), options);
    ASSERT_TRUE(result.ok());
    EXPECT_EQ(result->passed, days_late == 0);
  }
}

TEST(Limits, AnArchiveIsReadUpToThemAndRefusedPastThem) {
  const kiwicorpus::Bytes release = WrittenWith(TinyRecipe(Kind::kRelease));
  for (const kiwicorpus::Bytes& archive :
       {kiwicorpus::TarArchive(release), kiwicorpus::Gzipped(kiwicorpus::TarArchive(release)),
        kiwicorpus::ZipArchive(release)}) {
    RunOptions options;
    options.open.limits.members = 2;
    EXPECT_TRUE(Check(archive, options).ok());
    options.open.limits.members = 1;
    EXPECT_NE(Why(Check(archive, options).status()).find("limit of 1 members"), std::string::npos);
  }
  RunOptions options;
  options.open.limits.unpacked_bytes = 2 * release.size();  // With PARCEL.KWI.
  EXPECT_TRUE(Check(kiwicorpus::ZipArchive(release), options).ok());
  options.open.limits.unpacked_bytes = 2 * release.size() - 1;
  EXPECT_NE(
      Why(Check(kiwicorpus::ZipArchive(release), options).status()).find("which is the limit"),
      std::string::npos);
}

TEST(Input, AFileThatShrinksAtAnyStageGivesNoVerdict) {
  namespace fs = std::filesystem;
  const fs::path file = fs::path(testing::TempDir()) / Cat("shrinking-", getpid());
  for (int stage = 0;; ++stage) {
    fs::copy_file(SourceDir() / "corpus/samples/release/ALLDATA.KWI", file,
                  fs::copy_options::overwrite_existing);
    int calls = 0;
    RunOptions options;
    options.open.watch.progress = [&](std::string_view, uint64_t, uint64_t) {
      if (calls++ == stage) fs::resize_file(file, fs::file_size(file) / 2);
    };
    const absl::StatusOr<Result> result = RunOnPaths({file}, options);
    fs::remove(file);
    if (calls <= stage) {
      EXPECT_GE(stage, 2);
      EXPECT_TRUE(result.ok() && result->passed);
      break;
    }
    EXPECT_NE(Why(result.status()).find("shrank"), std::string::npos) << stage;
  }
}

TEST(Reports, EachFormatParsesAndHoldsTheFinding) {
  for (const kiwicorpus::Fault& fault : kiwicorpus::AllFaults()) {
    const kiwicorpus::Bytes bytes = WrittenWith(TinyRecipe(fault.kind), {std::string(fault.code)});
    constexpr InputKind kKinds[] = {InputKind::kGuidance, InputKind::kPattern, InputKind::kParcel,
                                    InputKind::kRelease};
    RunOptions options;
    options.open.kind = kKinds[static_cast<size_t>(fault.kind)];
    AskForDetails(options, {true, true});
    const absl::StatusOr<Result> result =
        RunOnFile(Cat("\x1B\xFF", fuzz::kBait), FileOfBytes(bytes), options);
    ASSERT_TRUE(result.ok()) << fault.code;
    ASSERT_EQ(result->findings.size(), 1U) << fault.code;
    for (size_t i = 0; i < kReportFormatNames.size(); ++i) {
      const auto format = static_cast<ReportFormat>(i);
      // SARIF repeats the whole catalogue, which is slow, so one rule stands for each family.
      const bool sarif = format == ReportFormat::kSarif || format == ReportFormat::kGithubSarif;
      if (sarif && !fault.code.ends_with("001")) continue;
      const std::string report = Render(format, *result, {.fold = false});
      EXPECT_EQ(fuzz::ReportProblem(format, report), "")
          << fault.code << " " << kReportFormatNames[i];
      // A statement lists rules, and no single findings. A note is no deviation.
      const bool by_rule = format == ReportFormat::kStatement;
      if (by_rule && result->findings[0].rule->severity == Severity::kNote) continue;
      EXPECT_NE(report.find(by_rule ? fault.code : result->findings[0].path), std::string::npos)
          << fault.code << " " << kReportFormatNames[i];
    }
  }
}

}  // namespace

}  // namespace kiwicheck
