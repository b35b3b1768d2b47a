#include "validator/cli/baseline_file.h"

#include <fcntl.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <filesystem>

#include "validator/cli/destinations.h"

namespace kiwicheck {

BaselineFile::FileVersion BaselineFile::Version() const {
  struct stat file{};
  if (IsStream(path_) || stat(path_.c_str(), &file) != 0) return std::nullopt;
  return FileVersion({file.st_ino, file.st_size, file.st_mtim.tv_sec, file.st_mtim.tv_nsec});
}

void BaselineFile::Lock(int kind) {
  // The run that held the lock may have made the file, or put another in its place.
  for (bool settled = IsStream(path_); !settled;) {
    Unlock();
    const FileVersion before = Version();
    if (before) {
      // NFS gives an exclusive lock only on a file that is open for writing.
      lock_ = Descriptor(open(path_.c_str(), (kind == LOCK_EX ? O_RDWR : O_RDONLY) | O_CLOEXEC));
    } else if (kind == LOCK_EX) {
      // While there is no file, its folder stands in for it.
      const std::filesystem::path folder = Resolved(path_).parent_path();
      std::error_code reported_when_writing;
      std::filesystem::create_directories(folder, reported_when_writing);
      lock_ = Descriptor(open(folder.c_str(), O_RDONLY | O_CLOEXEC));
    }
    settled = flock(lock_.get(), kind) != 0 || Version() == before;
  }
}

void BaselineFile::LockToRead() {
  Lock(LOCK_SH);
  version_ = Version();
}

void BaselineFile::LockToChange() { Lock(LOCK_EX); }

}  // namespace kiwicheck
