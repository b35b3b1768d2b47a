// A baseline's file, which several runs may change at once: each for its own region.

#ifndef KIWICHECK_VALIDATOR_CLI_BASELINE_FILE_H_
#define KIWICHECK_VALIDATOR_CLI_BASELINE_FILE_H_

#include <cstdint>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include "validator/input/descriptor.h"

namespace kiwicheck {

class BaselineFile {
 public:
  explicit BaselineFile(std::string path) : path_(std::move(path)) {}

  // Both wait for other runs. A stream takes no lock, nor does a file system that has none.
  void LockToRead();
  void LockToChange();
  void Unlock() { lock_.Close(); }

  const std::string& path() const { return path_; }
  // Whether the file is another than at LockToRead().
  bool HasChanged() const { return Version() != version_; }

 private:
  // The inode, the size and the time of the last change. Nothing if there is no such file.
  using FileVersion = std::optional<std::tuple<uint64_t, int64_t, int64_t, int64_t>>;

  FileVersion Version() const;
  void Lock(int kind);

  std::string path_;
  Descriptor lock_;
  FileVersion version_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_BASELINE_FILE_H_
