// The folder of an export. Its files are written into a hidden folder inside it, and take the place
// of an earlier export's only when all are whole.
#ifndef KIWICHECK_VALIDATOR_CLI_EXPORT_FOLDER_H_
#define KIWICHECK_VALIDATOR_CLI_EXPORT_FOLDER_H_

#include <deque>
#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "rules/support/status.h"
#include "rules/support/text_sink.h"
#include "validator/cli/signals.h"
#include "validator/input/descriptor.h"

namespace kiwicheck {

class ExportFolder {
 public:
  explicit ExportFolder(std::string path) : path_(std::move(path)) {}
  ExportFolder(const ExportFolder&) = delete;
  ExportFolder& operator=(const ExportFolder&) = delete;
  ~ExportFolder();

  // Refuses a folder that holds anything but an earlier export.
  absl::Status Open();

  // From any thread.
  absl::Status Write(const std::string& name, std::string_view bytes) const;

  // For a file that the caller writes. It must be whole before Commit().
  std::string PathOf(const std::string& name) const { return staging_ / name; }
  // For a long file. It lives as long as this folder.
  TextSink& Stream(const std::string& name);

  // The first failure of a stream, or a signal that asks the process to end.
  absl::Status status() const;

  absl::Status Commit();

 private:
  int Create(const std::string& name) const;

  std::string path_;
  std::filesystem::path staging_;
  bool made_ = false;  // The folder was not there before.
  std::optional<HeldSignals> held_;
  std::optional<Descriptor> lock_;
  std::deque<Descriptor> files_;
  std::deque<TextSink> streams_;
  absl::Status status_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_EXPORT_FOLDER_H_
