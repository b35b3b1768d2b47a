#include "validator/cli/output.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <array>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "validator/cli/destinations.h"
#include "validator/input/descriptor.h"

namespace kiwicheck {

namespace {

namespace fs = std::filesystem;

std::string_view Variable(const char* name) {
  const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
  return value == nullptr ? "" : value;
}

constexpr std::array kEndingSignals = {SIGINT, SIGTERM, SIGHUP, SIGQUIT};

bool IsAskedToEnd() {
  sigset_t pending;
  sigpending(&pending);
  return std::ranges::any_of(kEndingSignals, [&pending](int signal) {
    struct sigaction action{};
    return sigismember(&pending, signal) == 1 && sigaction(signal, nullptr, &action) == 0 &&
           action.sa_handler != SIG_IGN;
  });
}

absl::Status WriteTo(int descriptor, const Output& output) {
  int error = 0;
  TextSink sink([&](std::string_view piece) {
    if (!WriteAll(descriptor, std::as_bytes(std::span(piece)))) error = errno;
    if (IsAskedToEnd()) error = EINTR;
    return error == 0;
  });
  KIWI_RETURN_IF_ERROR(output.write(sink));
  if (sink.Flush() || (error == EPIPE && descriptor == STDOUT_FILENO)) return absl::OkStatus();
  errno = error;
  return CannotWrite(output.path);
}

absl::Status WriteStream(const Output& output) {
  const int inherited = InheritedDescriptor(output.path);
  const Descriptor opened(inherited >= 0 ? -1 : open(output.path.c_str(), O_WRONLY | O_CLOEXEC));
  if (inherited < 0 && !opened.valid()) return CannotWrite(output.path);
  return WriteTo(inherited >= 0 ? inherited : opened.get(), output);
}

struct Staged {
  std::string temporary;
  std::string destination;
  bool last = false;
};

std::vector<Staged>& StagedFiles() {
  static std::vector<Staged> files;
  return files;
}

// Files beside their destinations. While any exists, signals that end the process have to wait.
class Staging {
 public:
  Staging() {
    sigset_t ending;
    sigemptyset(&ending);
    for (const int signal : kEndingSignals) sigaddset(&ending, signal);
    pthread_sigmask(SIG_BLOCK, &ending, &previous_);
  }
  Staging(const Staging&) = delete;
  Staging& operator=(const Staging&) = delete;
  ~Staging() {
    AbandonOutputs();
    pthread_sigmask(SIG_SETMASK, &previous_, nullptr);
  }

  absl::Status Add(const Output& output) {
    const fs::path destination = Resolved(output.path);
    std::error_code reported_below;
    fs::create_directories(destination.parent_path(), reported_below);
    std::string temporary = destination.parent_path() / ".kiwicheck-XXXXXX";
    Descriptor file(mkostemp(temporary.data(), O_CLOEXEC));
    if (!file.valid()) return CannotWrite(output.path);
    files_.push_back({temporary, destination, output.last});
    const mode_t mask = umask(0);
    umask(mask);
    struct stat old{};
    fchmod(file.get(), stat(destination.c_str(), &old) == 0 ? old.st_mode & 0777 : 0666 & ~mask);
    KIWI_RETURN_IF_ERROR(WriteTo(file.get(), output));
    return fsync(file.get()) == 0 && file.Close() ? absl::OkStatus() : CannotWrite(output.path);
  }

  bool empty() const { return files_.empty(); }

  absl::Status Commit(bool last) {
    for (auto file = files_.begin(); file != files_.end();) {
      if (file->last != last) {
        ++file;
      } else if (std::rename(file->temporary.c_str(), file->destination.c_str()) == 0) {
        file = files_.erase(file);
      } else {
        return CannotWrite(file->destination);
      }
    }
    return absl::OkStatus();
  }

 private:
  sigset_t previous_{};
  std::vector<Staged>& files_ = StagedFiles();
};

}  // namespace

void AbandonOutputs() {
  for (const Staged& file : StagedFiles()) unlink(file.temporary.c_str());
  StagedFiles().clear();
}

absl::Status WriteOutputs(const std::vector<Output>& outputs) {
  auto staging = std::make_unique<Staging>();
  for (const Output& output : outputs) {
    if (!IsStream(output.path)) KIWI_RETURN_IF_ERROR(staging->Add(output));
  }
  KIWI_RETURN_IF_ERROR(staging->Commit(false));
  if (staging->empty()) staging.reset();  // Signals need not wait for a slow reader.
  for (const bool standard_output : {false, true}) {
    for (const Output& output : outputs) {
      if (IsStream(output.path) &&
          (InheritedDescriptor(output.path) == STDOUT_FILENO) == standard_output)
        KIWI_RETURN_IF_ERROR(WriteStream(output));
    }
  }
  return staging == nullptr ? absl::OkStatus() : staging->Commit(true);
}

bool IsSmartTerminal(int descriptor) {
  return isatty(descriptor) != 0 && Variable("TERM") != "dumb";
}

bool WantsColor() { return IsSmartTerminal(STDOUT_FILENO) && Variable("NO_COLOR").empty(); }

}  // namespace kiwicheck
