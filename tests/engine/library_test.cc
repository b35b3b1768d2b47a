// The public library, as a service uses it.

#include <gtest/gtest.h>
#include <sys/resource.h>
#include <sys/stat.h>

#include <fstream>
#include <sstream>
#include <string>
#include <string_view>
#include <thread>

#include "corpus/writer/containers.h"
#include "kiwicheck/kiwicheck.h"
#include "tests/support.h"

namespace kiwicheck {

namespace {

using kiwicorpus::Kind;

std::string Faulty() { return SourceDir() / "corpus/samples/faulty"; }

TEST(Library, ChecksAPath) {
  EXPECT_EQ(CheckPath(SourceDir() / "corpus/samples/release").verdict, Verdict::kPass);
  const Report missing = CheckPath(SourceDir() / "no such folder");
  EXPECT_EQ(missing.verdict, Verdict::kNotChecked);
  EXPECT_NE(missing.error.find("no such folder"), std::string::npos);
}

TEST(Library, ChecksBytesWithOptionsInTheOrderOfVersion01) {
  const kiwicorpus::Bytes frame = WrittenWith(TinyRecipe(Kind::kPattern), {"VEC011"});
  EXPECT_EQ(CheckBytes(frame).verdict, Verdict::kNotChecked);
  const Report report = CheckBytes(frame, {"pattern", "", "", "error", 100, 1});
  EXPECT_EQ(report.verdict, Verdict::kFail);
  ASSERT_EQ(report.findings.size(), 1U);
  EXPECT_EQ(report.findings[0].name, "area-not-closed");
  EXPECT_FALSE(report.findings[0].position);
  EXPECT_EQ(report.totals.at("VEC011"), 1U);
  EXPECT_EQ(report.coverage.at("guidance_bytes"), frame.size());
  EXPECT_EQ(CheckBytes(frame, {"pattern", "", "", "sometimes"}).verdict, Verdict::kNotChecked);
}

TEST(Library, GivesPositionsVerdictsAndTheBaselinesCounts) {
  std::ostringstream written;
  Options options;
  options.baseline = SourceDir() / "tests/data/baseline-2.txt";
  options.outputs = {{"baseline", &written}};
  options.sha256 = true;
  const Report report = CheckPath(SourceDir() / "tests/data/release-0.2", options);
  EXPECT_EQ(report.baseline.at("unchanged"), 7U);
  EXPECT_EQ(report.inputs.at(0).verdict, Verdict::kPass);
  EXPECT_EQ(report.inputs.at(0).totals, report.totals);
  EXPECT_EQ(report.sha256.at("ALLDATA.KWI").size(), 64U);
  EXPECT_EQ(report.findings.at(0).rule, "REL024");  // That version's writer left the count at 0.
  EXPECT_NEAR(report.findings.at(1).position.value_or(Report::Position()).lon, 139.5, 0.5);
  EXPECT_NE(written.str().find("\nGUI007 level:0/parcel:"), std::string::npos);
}

TEST(Library, WritesEveryFormatAlsoWhenItCannotCheck) {
  for (const char* format :
       {"text", "json", "sarif", "github-sarif", "junit", "html", "geojson", "csv"}) {
    for (const bool found : {true, false}) {
      std::ostringstream out;
      Options options;
      options.outputs = {{format, &out}};
      EXPECT_EQ(CheckPath(found ? Faulty() : "missing", options).verdict,
                found ? Verdict::kFail : Verdict::kNotChecked);
      EXPECT_NE(out.str().find(found ? "connected node" : "not-checked"), std::string::npos)
          << format;
    }
  }
}

TEST(Library, StopsAtWhicheverStageItIsAsked) {
  const kiwicorpus::Bytes archive = kiwicorpus::ZipArchive(WrittenWith(TinyRecipe(Kind::kRelease)));
  for (int stage = 0;; ++stage) {
    std::stop_source source;
    int calls = 0;
    Options options;
    options.stop = source.get_token();
    options.progress = [&](std::string_view, uint64_t, uint64_t) {
      if (calls++ == stage && stage % 2 == 0) source.request_stop();
      if (calls - 1 == stage && stage % 2 == 1) throw std::runtime_error("enough");
    };
    const Report report = CheckBytes(archive, options);
    EXPECT_EQ(report.error, calls > stage ? "the check was cancelled" : "");
    if (calls <= stage) break;
  }
}

TEST(Library, StopsWhileItWaitsForAPipe) {
  const std::string pipe = testing::TempDir() + "pipe-" + std::to_string(getpid());
  ASSERT_EQ(mkfifo(pipe.c_str(), 0600), 0);
  Report report;
  std::jthread([&](const std::stop_token& stop) {
    Options options;
    options.stop = stop;
    report = CheckPath(pipe, options);
  }).request_stop();
  unlink(pipe.c_str());
  EXPECT_EQ(report.error, "the check was cancelled");
}

TEST(Library, TakesTheTemporaryFolderAndTheLimits) {
  const kiwicorpus::Bytes archive =
      kiwicorpus::Gzipped(kiwicorpus::TarArchive(WrittenWith(TinyRecipe(Kind::kRelease))));
  Options options;
  options.temporary_folder = "/no/such/folder";
  EXPECT_NE(CheckBytes(archive, options).error.find("/no/such/folder"), std::string::npos);
  for (const Options::Limits& limits :
       {Options::Limits{.unpacked_bytes = 10}, Options::Limits{.members = 1},
        Options::Limits{.depth = 0}}) {
    options = {};
    options.limits = limits;
    EXPECT_NE(CheckBytes(archive, options).error.find("limit"), std::string::npos);
  }
}

TEST(Library, AFileSizeLimitIsAnErrorAndNoSignal) {
  const kiwicorpus::Bytes archive =
      kiwicorpus::Gzipped(kiwicorpus::TarArchive(WrittenWith(TinyRecipe(Kind::kRelease))));
  const std::string path = testing::TempDir() + "report-" + std::to_string(getpid());
  std::ofstream file(path);
  Options options;
  options.outputs = {{"html", &file}};
  rlimit before{};
  getrlimit(RLIMIT_FSIZE, &before);
  const rlimit small = {100, before.rlim_max};
  setrlimit(RLIMIT_FSIZE, &small);
  const Report unpacked = CheckBytes(archive);
  const Report written = CheckPath(Faulty(), options);
  setrlimit(RLIMIT_FSIZE, &before);
  unlink(path.c_str());
  EXPECT_NE(unpacked.error.find("File too large"), std::string::npos);
  EXPECT_NE(written.error.find("cannot write the html output"), std::string::npos);
}

}  // namespace

}  // namespace kiwicheck
