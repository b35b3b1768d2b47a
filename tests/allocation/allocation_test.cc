// Each allocation of a check fails in turn, in a process of its own.

#include <gtest/gtest.h>
#include <sys/wait.h>
#include <unistd.h>

#include <atomic>
#include <cerrno>
#include <cstdlib>
#include <filesystem>
#include <new>
#include <sstream>
#include <string>

#include "kiwicheck/kiwicheck.h"

namespace {

// The allocation that brings it to 0 fails.
std::atomic<int64_t> countdown = -1;

bool Fails() { return countdown.fetch_sub(1) == 1; }

// libarchive aborts if it cannot grow a short string, so the C libraries lose only their buffers.
bool FailsInC(size_t size) {
  if (size < 4096 || !Fails()) return false;
  errno = ENOMEM;
  return true;
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier): glibc's own names for what is replaced here.
#pragma GCC visibility push(default)
extern "C" {
void* __libc_malloc(size_t size);
void* __libc_calloc(size_t count, size_t size);
void __libc_free(void* memory);

void* malloc(size_t size) noexcept { return FailsInC(size) ? nullptr : __libc_malloc(size); }
void* calloc(size_t count, size_t size) noexcept {
  return FailsInC(count * size) ? nullptr : __libc_calloc(count, size);
}
}
#pragma GCC visibility pop

void* operator new(size_t size) {
  void* const memory = Fails() ? nullptr : __libc_malloc(size);
  return memory != nullptr ? memory : throw std::bad_alloc();
}
void operator delete(void* memory) noexcept { __libc_free(memory); }
void operator delete(void* memory, size_t /*size*/) noexcept { __libc_free(memory); }
// NOLINTEND(bugprone-reserved-identifier)

namespace kiwicheck {

namespace {

namespace fs = std::filesystem;

enum Outcome : uint8_t { kNoneFailed, kNoPass, kPassed };

Outcome CheckFailingAt(int64_t allocation, const std::string& path, const Options& options) {
  countdown = allocation;
  const Verdict verdict = CheckPath(path, options).verdict;
  if (verdict == Verdict::kPass) return kPassed;
  return countdown > 0 ? kNoneFailed : kNoPass;
}

// The first and the last allocations all take their turn, and one in `stride` between them.
void ExpectNoPass(const std::string& path, const Options& options, int64_t stride) {
  constexpr int64_t kPlenty = 1'000'000'000;
  ASSERT_EQ(CheckPath(path, options).verdict, Verdict::kFail);
  ASSERT_EQ(CheckFailingAt(kPlenty, path, options), kNoneFailed);
  const int64_t count = kPlenty - countdown.exchange(-1);
  ASSERT_GT(count, 100);
  for (int64_t at = 1; at <= count; at += at < 100 || at > count - 100 ? 1 : stride) {
    const pid_t child = fork();
    if (child == 0) {
      alarm(60);  // A hang ends as a signal.
      [&]() noexcept { _exit(CheckFailingAt(at, path, options)); }();
    }
    int status = 0;
    ASSERT_EQ(waitpid(child, &status, 0), child);
    EXPECT_TRUE(WIFEXITED(status) && WEXITSTATUS(status) != kPassed)
        << "allocation " << at << " of " << count << " gave the wait status " << status;
  }
}

class Allocations : public testing::Test {
 protected:
  void SetUp() override {
    fs::create_directories(folder_ / "d");
    fs::copy(fs::path(KIWICHECK_SOURCE_DIR) / "corpus/samples/release", folder_ / "d/good");
    fs::copy(fs::path(KIWICHECK_SOURCE_DIR) / "corpus/samples/faulty", folder_ / "bad");
  }
  void TearDown() override { fs::remove_all(folder_); }

  std::string Made(const std::string& line) const {
    // NOLINTNEXTLINE(bugprone-command-processor): the lines are this file's own.
    EXPECT_EQ(std::system(("cd '" + folder_.string() + "' && " + line).c_str()), 0);
    return folder_ / "d";
  }

  const fs::path folder_ =
      fs::path(testing::TempDir()) / ("allocations-" + std::to_string(getpid()));
};

TEST_F(Allocations, OfARelease) {
  Options options;
  options.jobs = 1;
  ExpectNoPass(folder_ / "bad", options, 1);
}

TEST_F(Allocations, OfThreadsAndReports) {
  std::ostringstream out;
  Options options;
  options.jobs = 2;
  // Not JSON: its library allocates in a destructor. See docs/install.md.
  options.outputs = {{"text", &out}, {"html", &out}, {"baseline", &out}};
  ExpectNoPass(folder_ / "bad", options, 13);
}

TEST_F(Allocations, OfArchivesBesideASoundRelease) {
  Options options;
  options.jobs = 1;
  ExpectNoPass(Made("zip -qr a.zip bad && tar c a.zip | zstd -q | xz | gzip >d/x"), options, 3);
}

}  // namespace

}  // namespace kiwicheck
