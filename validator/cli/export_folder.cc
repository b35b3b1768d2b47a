#include "validator/cli/export_folder.h"

#include <fcntl.h>
#include <re2/re2.h>
#include <sys/file.h>
#include <sys/stat.h>

#include <array>
#include <span>
#include <string>
#include <string_view>

#include "reports/export/gallery.h"
#include "validator/cli/destinations.h"
#include "validator/cli/output.h"
#include "validator/cli/staged_file.h"
#include "validator/input/disk_file.h"

namespace kiwicheck {

namespace {

namespace fs = std::filesystem;

constexpr std::string_view kStaging = ".kiwicheck-partial";
constexpr std::string_view kIndex = "index.html";

// In the order in which they get their places. The index comes last, and goes first.
constexpr auto kEntries = std::to_array<std::string_view>(
    {"pictures", "pages", "pictures.csv", "signposts.geojson", "guidance.gpkg", kIndex});

// Whether nothing would be lost if an export replaced what the folder holds.
bool HoldsOnlyAnExport(const fs::path& folder) {
  static const RE2 kOurs(
      R"(index\.html|pictures\.csv|signposts\.geojson|guidance\.gpkg|pages(/\d+\.html)?|pictures(/[0-9a-f]{24}(-night|-route)?\.[a-z]{3})?)");
  // What a file manager or a file system puts into any folder.
  static const RE2 kTheirs(
      R"((?i)\.DS_Store|\._.*|Thumbs\.db|ehthumbs\.db|desktop\.ini|\.directory|lost\+found|\.fseventsd|\.Spotlight-V100|\.Trash.*|System Volume Information|\$RECYCLE\.BIN|@eaDir)");
  std::error_code error;
  bool has_files = false;
  bool was_stopped = false;
  for (fs::recursive_directory_iterator entry(folder, error), end; !error && entry != end;
       entry.increment(error)) {
    const std::string name = entry->path().lexically_relative(folder);
    if (RE2::FullMatch(entry->path().filename().string(), kTheirs)) {
      entry.disable_recursion_pending();
      continue;
    }
    if (entry->is_symlink(error) || (name != kStaging && !RE2::FullMatch(name, kOurs)))
      return false;
    (name == kStaging ? was_stopped : has_files) = true;
    if (name == kStaging) entry.disable_recursion_pending();
  }
  if (error) return false;
  if (!fs::exists(folder / kIndex, error)) return !has_files || was_stopped;
  return ReadSmallFile(folder / kIndex, 0)
             .value_or("")
             .find(Cat("<title>", kGalleryTitle, "</title>")) != std::string::npos;
}

}  // namespace

ExportFolder::~ExportFolder() {
  if (staging_.empty()) return;
  std::error_code ignored;
  fs::remove_all(staging_, ignored);
  SetUnfinished(staging_, false);
  if (made_) fs::remove(path_, ignored);  // Only an empty folder can be removed.
}

absl::Status ExportFolder::Open() {
  std::error_code error;
  if (path_.empty() || path_ == "-") return Error("--out needs the name of a folder");
  if (fs::exists(path_, error) && !(fs::is_directory(path_, error) && HoldsOnlyAnExport(path_)))
    return Error(path_,
                 " holds other things than an earlier export, and export replaces nothing else; "
                 "name a new or empty folder");
  held_.emplace();
  made_ = fs::create_directories(path_, error);
  if (error) errno = error.value();
  if (error || !lock_.emplace(open(path_.c_str(), O_RDONLY | O_DIRECTORY | O_CLOEXEC)).valid())
    return CannotWrite(path_);
  if (flock(lock_->get(), LOCK_EX | LOCK_NB) != 0 && errno == EWOULDBLOCK)
    return Error("another export is writing into ", path_, "; wait for it, or name another folder");
  staging_ = fs::path(path_) / kStaging;
  SetUnfinished(staging_, true);
  fs::remove_all(staging_, error);  // What a run that was killed has left.
  for (const char* const folder : {"", "pictures", "pages"}) {
    if (mkdir((staging_ / folder).c_str(), 0777) != 0) return CannotWrite(path_);
  }
  return absl::OkStatus();
}

int ExportFolder::Create(const std::string& name) const {
  return open((staging_ / name).c_str(), O_WRONLY | O_CREAT | O_EXCL | O_CLOEXEC, 0666);
}

absl::Status ExportFolder::Write(const std::string& name, std::string_view bytes) const {
  Descriptor file(Create(name));
  if (file.valid() && WriteAll(file.get(), std::as_bytes(std::span(bytes))) && file.Close())
    return absl::OkStatus();
  return CannotWrite(path_);
}

TextSink& ExportFolder::Stream(const std::string& name) {
  const Descriptor& file = files_.emplace_back(Create(name));
  if (!file.valid()) status_.Update(CannotWrite(path_));
  return streams_.emplace_back([this, &file](std::string_view piece) {
    if (!WriteAll(file.get(), std::as_bytes(std::span(piece)))) status_.Update(CannotWrite(path_));
    return status_.ok();
  });
}

absl::Status ExportFolder::status() const {
  return IsAskedToEnd() ? Error("the export was stopped") : status_;
}

absl::Status ExportFolder::Commit() {
  for (TextSink& stream : streams_) stream.Flush();
  for (Descriptor& file : files_) {
    if (!file.Close()) status_.Update(CannotWrite(path_));
  }
  KIWI_RETURN_IF_ERROR(status());
  const fs::path folder = path_;
  std::error_code error;
  fs::remove(folder / kIndex, error);
  for (const std::string_view name : kEntries) {
    fs::remove_all(folder / name, error);
    if (std::rename((staging_ / name).c_str(), (folder / name).c_str()) != 0)
      return CannotWrite(path_);
  }
  return absl::OkStatus();
}

}  // namespace kiwicheck
