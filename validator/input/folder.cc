#include "validator/input/folder.h"

#include <algorithm>
#include <filesystem>
#include <system_error>
#include <utility>

#include "validator/input/disk_file.h"

namespace kiwicheck {

namespace {

namespace fs = std::filesystem;

class Folder : public Tree {
 public:
  explicit Folder(std::string root) : root_(std::move(root)) {}

  absl::StatusOr<std::vector<std::string>> Releases() override {
    std::vector<std::string> releases;
    for (std::vector<std::string> pending = {""}; !pending.empty();) {
      const std::string folder = std::move(pending.back());
      pending.pop_back();
      KIWI_ASSIGN_OR_RETURN(const std::vector<std::string> names, List(folder));
      for (const std::string& name : names) {
        // Every mounted ext file system has this one, and only root may read it.
        if (name.ends_with('/') && name != "lost+found/") pending.push_back(folder + name);
        if (SameIgnoringCase(name, kMainFileName)) releases.push_back(folder + name);
        if (clue_.empty() && IsClue(name)) clue_ = folder + name;
      }
    }
    std::ranges::sort(releases);
    return releases;
  }

  absl::StatusOr<std::optional<std::string>> Find(std::string_view folder,
                                                  std::string_view name) override {
    if (listed_ != folder) {
      KIWI_ASSIGN_OR_RETURN(const std::vector<std::string> names, List(folder));
      index_ = {};
      for (const std::string& entry : names) {
        if (!entry.ends_with('/')) index_.Add(Cat(folder, entry));
      }
      listed_ = folder;
    }
    std::optional<std::string> path = index_.Find(folder, name);
    if (path && LeadsElsewhere(folder, *path)) {
      return Error("the release names ", root_, *path,
                   ", a link that leads out of its folder; put the file itself there");
    }
    return path;
  }

  absl::StatusOr<FilePtr> Open(const std::string& path) override {
    return OpenDiskFile(root_ + path);
  }
  std::string Clue() const override { return clue_; }

 private:
  fs::path OnDisk(std::string_view folder) const {
    return root_.empty() && folder.empty() ? "./" : Cat(root_, folder);
  }

  bool LeadsElsewhere(std::string_view folder, const std::string& path) const {
    std::error_code error;
    if (!fs::is_symlink(root_ + path, error)) return false;
    const std::string inside = fs::canonical(OnDisk(folder), error) / "";
    return !fs::canonical(root_ + path, error).string().starts_with(inside);
  }

  // Sorted. A folder's name ends in '/'.
  absl::StatusOr<std::vector<std::string>> List(std::string_view folder) const {
    std::vector<std::string> names;
    std::error_code error;
    for (fs::directory_iterator entry(OnDisk(folder), error);
         !error && entry != fs::directory_iterator(); entry.increment(error)) {
      std::error_code vanished;
      names.push_back(entry->path().filename().string() +
                      (fs::is_directory(entry->symlink_status(vanished)) ? "/" : ""));
    }
    if (error)
      return Error("cannot list the folder ", OnDisk(folder).string(), ": ", error.message(),
                   "; make it readable, or name ALLDATA.KWI itself");
    std::ranges::sort(names);
    return names;
  }

  std::string root_;
  std::string clue_;
  std::optional<std::string> listed_;
  PathIndex index_;
};

}  // namespace

std::unique_ptr<Tree> FolderTree(std::string root) {
  return std::make_unique<Folder>(std::move(root));
}

}  // namespace kiwicheck
