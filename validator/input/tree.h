// Named files: a folder, a disc image or an archive. Paths are relative, with '/' between names.

#ifndef KIWICHECK_VALIDATOR_INPUT_TREE_H_
#define KIWICHECK_VALIDATOR_INPUT_TREE_H_

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "validator/input/file.h"

namespace kiwicheck {

inline constexpr std::string_view kMainFileName = "ALLDATA.KWI";

// "a/b/" and "c" of "a/b/c".
inline std::string_view FolderOf(std::string_view path) {
  return path.substr(0, path.rfind('/') + 1);
}
inline std::string_view NameIn(std::string_view path) { return path.substr(path.rfind('/') + 1); }

class Tree {
 public:
  virtual ~Tree() = default;

  // The path of every ALLDATA.KWI, in any letter case, sorted.
  virtual absl::StatusOr<std::vector<std::string>> Releases() = 0;
  // The path of the file that `name` means in `folder`, whatever its letter case.
  virtual absl::StatusOr<std::optional<std::string>> Find(std::string_view folder,
                                                          std::string_view name) = 0;
  // A path that one of the two has given.
  virtual absl::StatusOr<FilePtr> Open(const std::string& path) = 0;
  // A file that tells what the tree holds, if it holds no release.
  virtual std::string Clue() const = 0;
};

// Paths that can be looked up in any letter case.
class PathIndex {
 public:
  void Add(const std::string& path);
  std::vector<std::string> Releases() const;
  // The exact spelling if it is there, else the first that differs only in letter case.
  std::optional<std::string> Find(std::string_view folder, std::string_view name) const;
  const std::string& clue() const { return clue_; }

 private:
  std::multimap<std::string, std::string> paths_;  // By folder and upper-case name.
  std::string clue_;
};

// A tree whose paths are all known once it is open.
class IndexedTree : public Tree {
 public:
  absl::StatusOr<std::vector<std::string>> Releases() override { return index_.Releases(); }
  absl::StatusOr<std::optional<std::string>> Find(std::string_view folder,
                                                  std::string_view name) override {
    return index_.Find(folder, name);
  }
  std::string Clue() const override { return index_.clue(); }

 protected:
  PathIndex index_;
};

// Whether a file of this name is a firmware file, or an image or archive that may hold a release.
bool IsClue(std::string_view name);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_TREE_H_
