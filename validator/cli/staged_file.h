// Replaces a file only once its new content is whole.

#ifndef KIWICHECK_VALIDATOR_CLI_STAGED_FILE_H_
#define KIWICHECK_VALIDATOR_CLI_STAGED_FILE_H_

#include <filesystem>
#include <functional>
#include <string>

#include "absl/status/status.h"
#include "validator/input/descriptor.h"

namespace kiwicheck {

// The content is written beside its destination, and then takes its name. Where the file system
// allows it, it has no name until then, so not even SIGKILL leaves a part of it behind.
//
// Some files cannot be replaced in that way: one that is mounted into a container by itself, one in
// a read-only folder, or one whose owner the new file cannot get. The whole content is then copied
// into the old file.
class StagedFile {
 public:
  StagedFile(std::string path, bool last);
  StagedFile(const StagedFile&) = delete;
  StagedFile& operator=(const StagedFile&) = delete;
  ~StagedFile();

  bool last() const { return last_; }

  // `write` gets a descriptor.
  absl::Status Write(const std::function<absl::Status(int)>& write);
  absl::Status Commit();

 private:
  // On false, errno says why.
  bool CreateIn(const std::filesystem::path& folder);
  bool MakeTemporary(const std::filesystem::path& folder, Descriptor& file);
  bool Rename();
  bool CopyInPlace() const;

  std::string path_;
  bool last_;
  std::filesystem::path destination_;
  std::string temporary_;
  Descriptor file_;
  bool replaces_ = false;
  bool in_place_ = false;
};

// While a folder is unfinished, AbandonOutputs() removes it too.
void SetUnfinished(const std::string& folder, bool unfinished);

// Removes the files that are being written, for a process that ends without unwinding.
void AbandonOutputs();

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_STAGED_FILE_H_
