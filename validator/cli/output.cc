#include "validator/cli/output.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <algorithm>
#include <csignal>
#include <cstdio>
#include <cstdlib>
#include <filesystem>
#include <list>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "validator/cli/destinations.h"
#include "validator/cli/signals.h"
#include "validator/input/descriptor.h"

namespace kiwicheck {

namespace {

namespace fs = std::filesystem;

std::string_view Variable(const char* name) {
  const char* const value = std::getenv(name);  // NOLINT(concurrency-mt-unsafe)
  return value == nullptr ? "" : value;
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

// The files and folders that must go if the process ends before its outputs are whole.
std::set<std::string>& Unfinished() {
  static std::set<std::string> paths;
  return paths;
}

// A file that is written beside its destination. Where the file system allows it, the file has no
// name until it is whole, so not even SIGKILL leaves a part of it behind.
class StagedFile {
 public:
  explicit StagedFile(const Output& output)
      : output_(output), destination_(Resolved(output.path)) {}
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile() {
    if (Unfinished().erase(temporary_) > 0) unlink(temporary_.c_str());
  }

  bool last() const { return output_.last; }

  absl::Status Write() {
    std::error_code reported_below;
    fs::create_directories(destination_.parent_path(), reported_below);
    const int nameless =
        open(destination_.parent_path().c_str(), O_TMPFILE | O_WRONLY | O_CLOEXEC, 0600);
    file_.emplace(nameless);
    if (!file_->valid() || access(OwnPath(nameless).c_str(), F_OK) != 0)
      file_.emplace(MakeTemporary());
    if (!file_->valid()) return CannotWrite(output_.path);
    const mode_t mask = umask(0);
    umask(mask);
    struct stat old{};
    fchmod(file_->get(), stat(destination_.c_str(), &old) == 0 ? old.st_mode & 0777 : 0666 & ~mask);
    KIWI_RETURN_IF_ERROR(WriteTo(file_->get(), output_));
    return fsync(file_->get()) == 0 ? absl::OkStatus() : CannotWrite(output_.path);
  }

  absl::Status Commit() {
    if (!file_) return absl::OkStatus();
    Descriptor& file = *file_;
    // A link cannot replace a file, so a nameless file first takes a temporary name.
    const bool is_named = !temporary_.empty() ||
                          (Descriptor(MakeTemporary()).valid() && unlink(temporary_.c_str()) == 0 &&
                           linkat(AT_FDCWD, OwnPath(file.get()).c_str(), AT_FDCWD,
                                  temporary_.c_str(), AT_SYMLINK_FOLLOW) == 0);
    if (!is_named || !file.Close() || std::rename(temporary_.c_str(), destination_.c_str()) != 0)
      return CannotWrite(output_.path);
    Unfinished().erase(temporary_);
    return absl::OkStatus();
  }

 private:
  static std::string OwnPath(int descriptor) { return Cat("/proc/self/fd/", descriptor); }

  int MakeTemporary() {
    temporary_ = destination_.parent_path() / ".kiwicheck-XXXXXX";
    const int descriptor = mkostemp(temporary_.data(), O_CLOEXEC);
    if (descriptor >= 0) Unfinished().insert(temporary_);
    return descriptor;
  }

  const Output& output_;
  fs::path destination_;
  std::string temporary_;
  std::optional<Descriptor> file_;
};

}  // namespace

void SetUnfinished(const std::string& folder, bool unfinished) {
  if (unfinished) {
    Unfinished().insert(folder);
  } else {
    Unfinished().erase(folder);
  }
}

void AbandonOutputs() {
  std::error_code ignored;
  for (const std::string& path : Unfinished()) {
    if (unlink(path.c_str()) != 0) fs::remove_all(path, ignored);
  }
}

absl::Status WriteOutputs(const std::vector<Output>& outputs) {
  std::optional<HeldSignals> held(std::in_place);
  std::list<StagedFile> files;
  for (const Output& output : outputs) {
    if (!IsStream(output.path)) KIWI_RETURN_IF_ERROR(files.emplace_back(output).Write());
  }
  for (StagedFile& file : files) {
    if (!file.last()) KIWI_RETURN_IF_ERROR(file.Commit());
  }
  files.remove_if([](const StagedFile& file) { return !file.last(); });
  if (files.empty()) held.reset();  // Signals need not wait for a slow reader.
  for (const bool standard_output : {false, true}) {
    for (const Output& output : outputs) {
      if (IsStream(output.path) &&
          (InheritedDescriptor(output.path) == STDOUT_FILENO) == standard_output)
        KIWI_RETURN_IF_ERROR(WriteStream(output));
    }
  }
  for (StagedFile& file : files) KIWI_RETURN_IF_ERROR(file.Commit());
  return absl::OkStatus();
}

bool IsSmartTerminal(int descriptor) {
  return isatty(descriptor) != 0 && Variable("TERM") != "dumb";
}

bool WantsColor() { return IsSmartTerminal(STDOUT_FILENO) && Variable("NO_COLOR").empty(); }

}  // namespace kiwicheck
