#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <new>

#include "validator/cli/arguments.h"

namespace {

constexpr int kNotChecked = 2;

void OutOfMemory() {
  std::fputs("kiwicheck: out of memory; allow it more, or lower --max-findings or --jobs\n",
             stderr);
  std::_Exit(kNotChecked);
}

}  // namespace

int main(int argc, char** argv) {
  // A closed standard stream must not be taken over by a file that is opened later.
  for (const int descriptor : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(descriptor, F_GETFD) < 0 && open("/dev/null", O_RDONLY) < 0) return kNotChecked;
  }
  // Both then come as failed writes, which are reported.
  std::signal(SIGPIPE, SIG_IGN);
  std::signal(SIGXFSZ, SIG_IGN);
  std::set_new_handler(OutOfMemory);
  const absl::StatusOr<int> status = kiwicheck::RunCommandLine(argc, argv);
  if (status.ok()) return *status;
  std::fprintf(stderr, "kiwicheck: %s\n",
               kiwicheck::Printable(kiwicheck::Why(status.status())).c_str());
  return kNotChecked;
}
