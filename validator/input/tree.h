// Named files: a folder, a disc image or an archive. Paths count from the delivery, through
// whatever holds the tree, with '/' between names.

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
inline constexpr std::string_view kFirmwareName = "LOADING.KWI";

class Tree {
 public:
  virtual ~Tree() = default;

  // The members that are a release or may hold one, sorted, without those that the policy skips. It
  // fails if it cannot tell of a member.
  virtual absl::StatusOr<std::vector<std::string>> Candidates() = 0;
  // The path of the file that `name` means in `folder`, whatever its letter case.
  virtual absl::StatusOr<std::optional<std::string>> Find(std::string_view folder,
                                                          std::string_view name) = 0;
  // A path that one of the two has given.
  virtual absl::StatusOr<FilePtr> Open(const std::string& path) = 0;
};

// Paths that can be looked up in any letter case.
class PathIndex {
 public:
  void Add(const std::string& path);
  // The exact spelling if it is there, else the first that differs only in letter case.
  std::optional<std::string> Find(std::string_view folder, std::string_view name) const;

 private:
  std::multimap<std::string, std::string> paths_;  // By folder and upper-case name.
};

// A tree whose paths are all known once it has given its candidates.
class IndexedTree : public Tree {
 public:
  absl::StatusOr<std::optional<std::string>> Find(std::string_view folder,
                                                  std::string_view name) override {
    return index_.Find(folder, name);
  }

 protected:
  PathIndex index_;
};

// A member's name as a relative path. It is only a key and a name for reports: nothing is ever
// written to it.
std::string TidyPath(std::string path);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_TREE_H_
