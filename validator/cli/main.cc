#include <fcntl.h>
#include <sys/resource.h>
#include <unistd.h>

#include <atomic>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "validator/cli/arguments.h"
#include "validator/cli/not_checked.h"
#include "validator/cli/output.h"
#include "validator/cli/staged_file.h"

namespace {

constexpr int kNotChecked = 2;

// What the handler of a failed allocation needs.
struct LastResort {
  kiwicheck::CommandWords words;
  std::vector<char> reserve;
  std::atomic_flag started;
} last_resort;

[[noreturn]] void OutOfMemory() {
  constexpr const char* kWhy = "out of memory; allow it more, or lower --jobs";
  thread_local bool is_handling = false;
  if (std::exchange(is_handling, true)) std::_Exit(kNotChecked);
  while (last_resort.started.test_and_set()) pause();
  std::fprintf(stderr, "kiwicheck: %s\n", kWhy);
  std::vector<char>().swap(last_resort.reserve);
  kiwicheck::AbandonOutputs();
  kiwicheck::MarkReportsNotChecked(last_resort.words, kWhy);
  std::_Exit(kNotChecked);
}

// A library that cannot allocate does not call the handler, so its failure comes as an exception.
absl::StatusOr<int> Run(kiwicheck::CommandWords words) {
  try {
    return kiwicheck::RunCommandLine(words);
  } catch (const std::bad_alloc&) {
    OutOfMemory();
  }
}

}  // namespace

int main(int argc, char** argv) {
  // A closed standard stream must not be taken over by a file that is opened later.
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0) return kNotChecked;
  }
  // Both then come as failed writes.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  // Each image or archive with a release stays open.
  if (rlimit files{}; getrlimit(RLIMIT_NOFILE, &files) == 0) {
    files.rlim_cur = files.rlim_max;
    setrlimit(RLIMIT_NOFILE, &files);
  }
  const kiwicheck::CommandWords words =
      kiwicheck::CommandWords(argv, static_cast<size_t>(argc)).subspan(argc > 0 ? 1 : 0);
  last_resort.words = words;
  std::set_new_handler(OutOfMemory);
  last_resort.reserve.reserve(size_t{2} << 20);
  const absl::StatusOr<int> status = Run(words);
  if (status.ok()) return *status;
  const std::string why = kiwicheck::Printable(kiwicheck::Why(status.status()));
  std::fprintf(stderr, "kiwicheck: %s\n", why.c_str());
  kiwicheck::MarkReportsNotChecked(words, why);
  return kNotChecked;
}
