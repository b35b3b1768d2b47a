#include "corpus/score/process.h"

#include <fcntl.h>
#include <poll.h>
#include <spawn.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <atomic>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <system_error>
#include <thread>

#include "rules/support/text.h"

namespace kiwicorpus {
namespace {

constexpr size_t kLongestLine = 4096;
constexpr size_t kMostErrorBytes = 4096;

// The process groups that run. 0 is a free place.
std::array<std::atomic<pid_t>, kMostProcesses> running;

void EndAll(int signal) {
  for (const std::atomic<pid_t>& group : running) {
    if (const pid_t id = group; id != 0) kill(-id, SIGKILL);
  }
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

class Pipe {
 public:
  Pipe() {
    if (pipe2(ends_.data(), O_CLOEXEC) != 0)
      throw std::system_error(errno, std::generic_category(), "cannot make a pipe");
  }
  Pipe(const Pipe&) = delete;
  Pipe& operator=(const Pipe&) = delete;
  ~Pipe() {
    close(ends_[0]);
    CloseWriter();
  }

  int reader() const { return ends_[0]; }
  int writer() const { return ends_[1]; }
  void CloseWriter() {
    if (ends_[1] >= 0) close(ends_[1]);
    ends_[1] = -1;
  }

 private:
  std::array<int, 2> ends_ = {-1, -1};
};

// In a process group of its own, with no input.
pid_t Start(std::vector<std::string> command, Pipe& output, Pipe& errors) {
  std::vector<char*> words(command.size() + 1);
  std::ranges::transform(command, words.begin(), [](std::string& word) { return word.data(); });
  posix_spawn_file_actions_t files;
  posix_spawn_file_actions_init(&files);
  posix_spawn_file_actions_addopen(&files, STDIN_FILENO, "/dev/null", O_RDONLY, 0);
  posix_spawn_file_actions_adddup2(&files, output.writer(), STDOUT_FILENO);
  posix_spawn_file_actions_adddup2(&files, errors.writer(), STDERR_FILENO);
  posix_spawnattr_t options;
  posix_spawnattr_init(&options);
  posix_spawnattr_setflags(&options, POSIX_SPAWN_SETPGROUP);
  pid_t id = 0;
  const int error = posix_spawnp(&id, words[0], &files, &options, words.data(), environ);
  posix_spawnattr_destroy(&options);
  posix_spawn_file_actions_destroy(&files);
  if (error != 0)
    throw std::system_error(error, std::generic_category(),
                            "cannot run " + kiwicheck::Printable(command[0]));
  output.CloseWriter();
  errors.CloseWriter();
  return id;
}

// The process stays until it is waited for, so its number still names its group.
bool HasEnded(pid_t id) {
  siginfo_t info = {};
  return waitid(P_PID, static_cast<id_t>(id), &info, WEXITED | WNOHANG | WNOWAIT) != 0 ||
         info.si_pid != 0;
}

void SplitLines(std::string_view bytes, std::string& line,
                const std::function<void(std::string_view)>& take) {
  while (!bytes.empty()) {
    const size_t end = std::min(bytes.find('\n'), bytes.size());
    line.append(bytes.substr(0, std::min(end, kLongestLine - line.size())));
    if (end == bytes.size()) return;
    take(line);
    line.clear();
    bytes.remove_prefix(end + 1);
  }
}

}  // namespace

void PrepareProcesses() {
  for (const char* name : {"ASAN_OPTIONS", "UBSAN_OPTIONS", "MSAN_OPTIONS"}) {
    const char* const own = std::getenv(name);
    setenv(name,
           kiwicheck::Cat("abort_on_error=1:halt_on_error=1:", own == nullptr ? "" : own).c_str(),
           1);
  }
  for (const int signal : {SIGINT, SIGTERM, SIGHUP}) std::signal(signal, EndAll);
  std::signal(SIGCHLD, SIG_DFL);
}

Ending RunProcess(const std::vector<std::string>& command, std::chrono::milliseconds limit,
                  const std::function<void(std::string_view)>& take) {
  const auto deadline = std::chrono::steady_clock::now() + limit;
  Pipe output;
  Pipe errors;
  const pid_t id = Start(command, output, errors);
  auto* const place = std::ranges::find_if(running, [id](std::atomic<pid_t>& group) {
    pid_t free = 0;
    return group.compare_exchange_strong(free, id);
  });
  Ending ending;
  std::string line;
  std::vector<char> buffer(1 << 16);
  std::array<pollfd, 2> pipes = {{{output.reader(), POLLIN, 0}, {errors.reader(), POLLIN, 0}}};
  while (true) {
    // A child of the program may hold the pipes open, so their end is not waited for.
    const bool ended = HasEnded(id);
    const bool closed = pipes[0].fd < 0 && pipes[1].fd < 0;
    if (poll(pipes.data(), pipes.size(), ended || closed ? 0 : 50) <= 0 && ended) break;
    if (std::chrono::steady_clock::now() > deadline) {
      ending.how = Ending::How::kTimeout;
      break;
    }
    if (closed) std::this_thread::sleep_for(std::chrono::microseconds(100));
    for (pollfd& pipe : pipes) {
      if (pipe.revents == 0) continue;
      const ssize_t count = read(pipe.fd, buffer.data(), buffer.size());
      const std::string_view bytes(buffer.data(), static_cast<size_t>(std::max<ssize_t>(count, 0)));
      if (pipe.fd == output.reader()) SplitLines(bytes, line, take);
      if (pipe.fd == errors.reader())
        ending.errors += bytes.substr(0, kMostErrorBytes - ending.errors.size());
      if (count <= 0) pipe.fd = -1;
    }
  }
  kill(-id, SIGKILL);
  *place = 0;
  int status = 0;
  waitpid(id, &status, 0);
  if (!line.empty()) take(line);
  if (ending.how == Ending::How::kExit && WIFSIGNALED(status)) ending.how = Ending::How::kSignal;
  ending.number = WIFSIGNALED(status) ? WTERMSIG(status) : WEXITSTATUS(status);
  return ending;
}

}  // namespace kiwicorpus
