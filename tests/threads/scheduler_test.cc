// The threaded path. `./dev test tsan` runs these under ThreadSanitizer.

#include <gtest/gtest.h>

#include <algorithm>
#include <atomic>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <thread>
#include <utility>
#include <vector>

#include "rules/support/status.h"
#include "tests/support.h"
#include "validator/check/run.h"

namespace kiwicheck {
namespace {

kiwicorpus::Bytes FaultyRelease() {
  kiwicorpus::Recipe recipe = TinyRecipe(kiwicorpus::Kind::kRelease);
  recipe.parcels = 200;
  std::vector<std::string> codes;
  for (int i = 0; i < 20; ++i) codes.insert(codes.end(), {"VEC011", "TWD002", "REF001"});
  return WrittenWith(recipe, codes);
}

absl::StatusOr<Result> Check(const FilePtr& file, uint32_t jobs, uint64_t max_findings) {
  RunOptions options;
  options.schedule = {jobs, 1024};
  options.gate.max_findings = max_findings;
  return RunOnFile("ALLDATA.KWI", file, options);
}

std::string Listed(const Result& result) {
  std::string text;
  for (size_t i = 0; i < result.findings.size(); ++i) {
    const ListedFinding finding = result.findings[i];
    Append(text, finding.rule->code, " ", finding.location.offset, " ", finding.path, " ",
           finding.message, "\n");
  }
  return text;
}

TEST(Scheduler, TheNumberOfThreadsChangesNothing) {
  const kiwicorpus::Bytes release = FaultyRelease();
  for (const uint64_t cap : {0U, 7U}) {
    const absl::StatusOr<Result> alone = Check(FileOfBytes(release), 1, cap);
    ASSERT_TRUE(alone.ok());
    EXPECT_EQ(alone->tally.fired["VEC011"], 20U);
    for (const uint32_t jobs : {2U, 3U, 16U}) {
      const absl::StatusOr<Result> shared = Check(FileOfBytes(release), jobs, cap);
      ASSERT_TRUE(shared.ok());
      EXPECT_TRUE(shared->tally == alone->tally);
      EXPECT_EQ(Listed(*shared), Listed(*alone));
    }
  }
}

// These blocks are large enough for the first pass to read their headers on threads.
TEST(Scheduler, NorDoesItChangeTheFirstPass) {
  kiwicorpus::Recipe recipe = TinyRecipe(kiwicorpus::Kind::kRelease);
  recipe.parcels = 60;
  recipe.block_side = 24;
  recipe.set_side = 3;
  recipe.slots_per_map = 64;
  const kiwicorpus::Bytes release = WrittenWith(recipe, {"REL019", "REL022", "REL016", "REL017"});
  const absl::StatusOr<Result> alone = Check(FileOfBytes(release), 1, 0);
  const absl::StatusOr<Result> shared = Check(FileOfBytes(release), 4, 0);
  ASSERT_TRUE(alone.ok() && shared.ok());
  EXPECT_EQ(alone->tally.Findings() - alone->tally.fired["TWD005"], 4U);
  EXPECT_TRUE(shared->tally == alone->tally);
  EXPECT_EQ(Listed(*shared), Listed(*alone));
}

TEST(Scheduler, ProgressIsToldOnTheCallingThreadAndNeverGoesBack) {
  const kiwicorpus::Bytes release = FaultyRelease();
  for (const uint32_t jobs : {1U, 4U}) {
    std::vector<uint64_t> told;
    RunOptions options;
    options.schedule = {jobs, 1024};
    options.open.watch.progress = [&told, caller = std::this_thread::get_id()](
                                      std::string_view, uint64_t done, uint64_t) {
      EXPECT_EQ(std::this_thread::get_id(), caller);
      told.push_back(done);
    };
    ASSERT_TRUE(RunOnFile("ALLDATA.KWI", FileOfBytes(release), options).ok());
    EXPECT_TRUE(std::ranges::is_sorted(told));
    // Alone, the caller both checks and merges the last batch, and tells of each.
    if (jobs == 1) {
      EXPECT_EQ(std::ranges::count(told, told.back()), 2);
    }
  }
}

class FailingFile : public File {
 public:
  FailingFile(FilePtr file, int good_reads) : file_(std::move(file)), left_(good_reads) {}
  uint64_t size() const override { return file_->size(); }
  absl::Status Read(uint64_t offset, std::span<uint8_t> out) const override {
    return left_-- <= 0 ? Error("bad sector") : file_->Read(offset, out);
  }
  bool failed() const { return left_ < 0; }

 private:
  FilePtr file_;
  mutable std::atomic<int> left_;
};

TEST(Scheduler, AReadErrorAnywhereGivesNoVerdict) {
  const kiwicorpus::Bytes release = FaultyRelease();
  for (int good_reads = 0;; good_reads += 1 + good_reads / 3) {
    const auto file = std::make_shared<FailingFile>(FileOfBytes(release), good_reads);
    const absl::StatusOr<Result> result = Check(file, 4, 100);
    ASSERT_EQ(result.ok(), !file->failed()) << good_reads;
    if (result.ok()) break;
    EXPECT_NE(Why(result.status()).find("bad sector"), std::string::npos);
  }
}

}  // namespace

}  // namespace kiwicheck
