#include "validator/input/folder.h"

#include <dirent.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <deque>
#include <filesystem>
#include <memory>
#include <optional>
#include <set>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>
#include <vector>

#include "validator/input/candidates.h"
#include "validator/input/descriptor.h"
#include "validator/input/disk_file.h"

namespace kiwicheck {

namespace {

namespace fs = std::filesystem;

class Folder : public Tree {
 public:
  Folder(std::string root, std::shared_ptr<Intake> intake)
      : root_(std::move(root)), intake_(std::move(intake)) {}

  absl::StatusOr<std::vector<std::string>> Candidates() override {
    std::set<fs::path> visited;
    std::error_code error;
    const std::string top = fs::canonical(OnDisk(""), error) / "";
    for (pending_ = {""}; !pending_.empty();) {
      const std::string folder = std::move(pending_.front());
      pending_.pop_front();
      const std::string real = fs::canonical(OnDisk(folder), error) / "";
      if (!visited.insert(real).second) continue;
      if (real != top && top.starts_with(real)) {
        intake_->found().push_back({.path = folder,
                                    .what = "a link to a folder above the input; not followed",
                                    .skipped = true});
        continue;
      }
      const absl::StatusOr<std::vector<std::string>> names = List(folder);
      KIWI_RETURN_IF_ERROR(InMember(folder, names.status()));
      for (const std::string& name : *names)
        KIWI_RETURN_IF_ERROR(InMember(folder + name, Visit(folder + name)));
    }
    std::ranges::sort(candidates_);
    return std::move(candidates_);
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

 private:
  absl::Status Visit(const std::string& path) {
    KIWI_RETURN_IF_ERROR(intake_->CountMember(path));
    if (intake_->Skips(path)) return absl::OkStatus();
    const std::string whole = root_ + path;
    if (path.ends_with('/')) {
      // Every mounted ext file system has this one, and only root may read it.
      const bool closed = path.ends_with("lost+found/") && access(whole.c_str(), R_OK) != 0;
      if (closed)
        intake_->found().push_back(
            {.path = path, .what = "the file system's own folder; not readable", .skipped = true});
      if (!closed) pending_.push_front(path);
      return absl::OkStatus();
    }
    std::error_code error;
    const fs::file_status status = fs::status(whole, error);
    if (error)
      return Error("it is a link that leads nowhere, or cannot be read: ", error.message(),
                   "; mend or remove it");
    // Linked folders come last, so that a folder is known by its own name if it has one.
    if (fs::is_directory(status)) pending_.push_back(path + "/");
    if (fs::is_directory(status)) return absl::OkStatus();
    bool candidate = false;
    if (fs::is_regular_file(status)) {
      KIWI_ASSIGN_OR_RETURN(const FilePtr file, OpenDiskFile(whole));
      KIWI_ASSIGN_OR_RETURN(candidate, SiftMember(*intake_, path, *file));
    } else {
      candidate = IsCandidate(*intake_, path, {});
    }
    if (candidate) candidates_.push_back(path);
    return absl::OkStatus();
  }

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
    // libstdc++'s directory_iterator ends the program if it runs out of memory.
    const fs::path path = OnDisk(folder);
    const std::unique_ptr<DIR, int (*)(DIR*)> listing(opendir(path.c_str()), closedir);
    std::vector<std::string> names;
    while (listing != nullptr) {
      errno = 0;
      const dirent* const entry = readdir(listing.get());
      if (entry == nullptr) break;
      const std::string name = entry->d_name;
      std::error_code vanished;
      if (name != "." && name != "..")
        names.push_back(name +
                        (fs::is_directory(fs::symlink_status(path / name, vanished)) ? "/" : ""));
    }
    if (errno != 0)
      return Error("cannot list the folder ", path.string(), ": ", SystemError(),
                   "; make it readable, or name ALLDATA.KWI itself");
    std::ranges::sort(names);
    return names;
  }

  std::string root_;
  std::shared_ptr<Intake> intake_;
  std::deque<std::string> pending_;
  std::vector<std::string> candidates_;
  std::optional<std::string> listed_;
  PathIndex index_;
};

}  // namespace

std::unique_ptr<Tree> FolderTree(std::string root, std::shared_ptr<Intake> intake) {
  return std::make_unique<Folder>(std::move(root), std::move(intake));
}

}  // namespace kiwicheck
