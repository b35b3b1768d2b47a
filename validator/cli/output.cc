#include "validator/cli/output.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <set>
#include <system_error>
#include <utility>

#include "validator/input/descriptor.h"

namespace kiwicheck {

namespace {

namespace fs = std::filesystem;

std::string_view Variable(const char* name) {
  const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
  return value == nullptr ? "" : value;
}

absl::Status CannotWrite(const std::string& path) {
  return Error("cannot write ", path == "-" ? "standard output" : path, ": ", SystemError(),
               "; choose another destination or make room");
}

// The descriptor that a path such as /dev/stdout stands for, or -1. Replacing the file behind it
// would cut off the log that it is redirected to.
int InheritedDescriptor(const std::string& path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  const fs::path folder = fs::path(path).parent_path();
  const std::string name = fs::path(path).filename();
  const bool is_number =
      !name.empty() && name.size() < 8 && name.find_first_not_of("0123456789") == std::string::npos;
  return is_number && (folder == "/dev/fd" || folder == "/proc/self/fd") ? std::stoi(name) : -1;
}

bool IsStream(const std::string& path) {
  std::error_code error;
  return InheritedDescriptor(path) >= 0 || fs::is_other(path, error);
}

// The file itself, so that a link to it stays a link.
fs::path Resolved(fs::path path) {
  std::error_code error;
  for (int hops = 0; hops < 40 && fs::is_symlink(path, error); ++hops)
    path = path.parent_path() / fs::read_symlink(path, error);
  const fs::path absolute = fs::absolute(path, error);
  const fs::path canonical = fs::weakly_canonical(absolute, error);
  return error ? absolute : canonical;
}

absl::Status WriteStream(const Output& output) {
  const int inherited = InheritedDescriptor(output.path);
  const Descriptor opened(inherited >= 0 ? -1 : open(output.path.c_str(), O_WRONLY | O_CLOEXEC));
  if (inherited < 0 && !opened.valid()) return CannotWrite(output.path);
  return WriteAll(inherited >= 0 ? inherited : opened.get(),
                  std::as_bytes(std::span(output.content)))
             ? absl::OkStatus()
             : CannotWrite(output.path);
}

// Files beside their destinations. While any exists, signals that end the process have to wait.
class Staging {
 public:
  Staging() {
    sigset_t ending;
    sigemptyset(&ending);
    for (const int signal : {SIGINT, SIGTERM, SIGHUP, SIGQUIT}) sigaddset(&ending, signal);
    pthread_sigmask(SIG_BLOCK, &ending, &previous_);
  }
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging() {
    for (const Staged& file : files_) unlink(file.temporary.c_str());
    pthread_sigmask(SIG_SETMASK, &previous_, nullptr);
  }

  absl::Status Add(const Output& output) {
    const fs::path destination = Resolved(output.path);
    std::string temporary = destination.parent_path() / ".kiwicheck-XXXXXX";
    Descriptor file(mkostemp(temporary.data(), O_CLOEXEC));
    if (!file.valid()) return CannotWrite(output.path);
    files_.push_back({temporary, destination});
    const mode_t mask = umask(0);
    umask(mask);
    struct stat old{};
    fchmod(file.get(), stat(destination.c_str(), &old) == 0 ? old.st_mode & 0777 : 0666 & ~mask);
    const bool written = WriteAll(file.get(), std::as_bytes(std::span(output.content))) &&
                         fsync(file.get()) == 0 && file.Close();
    return written ? absl::OkStatus() : CannotWrite(output.path);
  }

  absl::Status Commit() {
    for (; !files_.empty(); files_.pop_back()) {
      if (std::rename(files_.back().temporary.c_str(), files_.back().destination.c_str()) != 0)
        return CannotWrite(files_.back().destination);
    }
    return absl::OkStatus();
  }

 private:
  struct Staged {
    std::string temporary;
    std::string destination;
  };

  sigset_t previous_{};
  std::vector<Staged> files_;
};

}  // namespace

absl::Status CheckDestinations(const std::vector<std::string>& paths,
                               const std::vector<std::string>& inputs) {
  std::set<fs::path> taken;
  for (const std::string& path : paths) {
    std::error_code error;
    if (path.empty())
      return Error("a file to write has an empty name; check the variable that should hold it");
    const auto is_this = [&](const std::string& input) {
      struct stat read{};
      struct stat written{};
      const bool both =
          stat(input == "-" || input == "standard input" ? "/dev/stdin" : input.c_str(), &read) ==
              0 &&
          stat(path.c_str(), &written) == 0;
      return both && read.st_dev == written.st_dev && read.st_ino == written.st_ino &&
             (S_ISREG(read.st_mode) || S_ISBLK(read.st_mode));
    };
    if (path != "-" && std::ranges::any_of(inputs, is_this))
      return Error(path, " is an input of this run and is only read; write to another file");
    if (IsStream(path)) continue;
    if (fs::is_directory(path, error) || path.ends_with('/'))
      return Error("cannot write ", path, ": it is a folder; name a file");
    const fs::path resolved = Resolved(path);
    if (!taken.insert(resolved).second)
      return Error(path, " is to be written twice; give each output its own file");
    if (access(resolved.parent_path().c_str(), W_OK) != 0 ||
        (fs::exists(resolved, error) && access(resolved.c_str(), W_OK) != 0))
      return CannotWrite(path);
  }
  return absl::OkStatus();
}

absl::Status WriteOutputs(const std::vector<Output>& outputs) {
  {
    Staging staging;
    for (const Output& output : outputs) {
      if (!IsStream(output.path)) KIWI_RETURN_IF_ERROR(staging.Add(output));
    }
    KIWI_RETURN_IF_ERROR(staging.Commit());
  }
  for (const bool standard_output : {false, true}) {
    for (const Output& output : outputs) {
      if (IsStream(output.path) &&
          (InheritedDescriptor(output.path) == STDOUT_FILENO) == standard_output)
        KIWI_RETURN_IF_ERROR(WriteStream(output));
    }
  }
  return absl::OkStatus();
}

bool IsSmartTerminal(int descriptor) {
  return isatty(descriptor) != 0 && Variable("TERM") != "dumb";
}

bool WantsColor() { return IsSmartTerminal(STDOUT_FILENO) && Variable("NO_COLOR").empty(); }

}  // namespace kiwicheck
