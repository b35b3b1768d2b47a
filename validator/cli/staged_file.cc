#include "validator/cli/staged_file.h"

#include <fcntl.h>
#include <sys/sendfile.h>
#include <sys/stat.h>
#include <unistd.h>

#include <cstdio>
#include <cstdlib>
#include <set>
#include <utility>

#include "rules/support/status.h"
#include "validator/cli/destinations.h"

namespace kiwicheck {
namespace {

namespace fs = std::filesystem;

// The files and folders that must go if the process ends before its outputs are whole.
std::set<std::string>& Unfinished() {
  static std::set<std::string> paths;
  return paths;
}

std::string OwnPath(const Descriptor& file) { return Cat("/proc/self/fd/", file.get()); }

}  // namespace

StagedFile::StagedFile(std::string path, bool last)
    : path_(std::move(path)), last_(last), destination_(Resolved(path_)) {}

StagedFile::~StagedFile() {
  if (Unfinished().erase(temporary_) > 0) unlink(temporary_.c_str());
}

bool StagedFile::MakeTemporary(const fs::path& folder, Descriptor& file) {
  temporary_ = folder / ".kiwicheck-XXXXXX";
  file = Descriptor(mkostemp(temporary_.data(), O_CLOEXEC));
  if (file.valid()) Unfinished().insert(temporary_);
  return file.valid();
}

bool StagedFile::CreateIn(const fs::path& folder) {
  file_ = Descriptor(open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600));
  return (file_.valid() && access(OwnPath(file_).c_str(), F_OK) == 0) ||
         MakeTemporary(folder, file_);
}

absl::Status StagedFile::Write(const std::function<absl::Status(int)>& write) {
  std::error_code reported_below;
  fs::create_directories(destination_.parent_path(), reported_below);
  struct stat old{};
  replaces_ = stat(destination_.c_str(), &old) == 0;
  if (CreateIn(destination_.parent_path())) {
    const mode_t mask = umask(0);
    umask(mask);
    in_place_ = replaces_ && fchown(file_.get(), old.st_uid, old.st_gid) != 0;
    fchmod(file_.get(), replaces_ ? old.st_mode & 07777 : 0666 & ~mask);
  } else if (replaces_ && CreateIn(fs::temp_directory_path(reported_below))) {
    in_place_ = true;
  } else {
    return CannotWrite(path_);
  }
  KIWI_RETURN_IF_ERROR(write(file_.get()));
  return fsync(file_.get()) == 0 ? absl::OkStatus() : CannotWrite(path_);
}

bool StagedFile::Rename() {
  // A link cannot replace a file, so a nameless file first takes a temporary name.
  Descriptor placeholder;
  const bool is_named =
      !temporary_.empty() ||
      (MakeTemporary(destination_.parent_path(), placeholder) && unlink(temporary_.c_str()) == 0 &&
       linkat(AT_FDCWD, OwnPath(file_).c_str(), AT_FDCWD, temporary_.c_str(), AT_SYMLINK_FOLLOW) ==
           0);
  if (!is_named || std::rename(temporary_.c_str(), destination_.c_str()) != 0) return false;
  Unfinished().erase(temporary_);
  return true;
}

bool StagedFile::CopyInPlace() const {
  Descriptor old(open(destination_.c_str(), O_WRONLY | O_CLOEXEC));
  const off_t size = lseek(file_.get(), 0, SEEK_END);
  // The room is taken first, so that a full disk leaves the old content as it is.
  if (!old.valid() || size < 0 ||
      (size > 0 && fallocate(old.get(), FALLOC_FL_KEEP_SIZE, 0, size) != 0 && errno != EOPNOTSUPP))
    return false;
  for (off_t copied = 0; copied < size;) {
    if (sendfile(old.get(), file_.get(), &copied, static_cast<size_t>(size - copied)) <= 0)
      return false;
  }
  return ftruncate(old.get(), size) == 0 && fsync(old.get()) == 0 && old.Close();
}

absl::Status StagedFile::Commit() {
  if ((!in_place_ && Rename()) || (replaces_ && CopyInPlace())) return absl::OkStatus();
  return CannotWrite(path_);
}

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

}  // namespace kiwicheck
