#include "validator/input/tree.h"

#include <algorithm>

namespace kiwicheck {

bool IsClue(std::string_view name) {
  const std::string upper = ToUpper(name);
  const auto ends = [&upper](std::string_view ending) { return upper.ends_with(ending); };
  return upper == "LOADING.KWI" || ends(".ISO") || ends(".IMG") || ends(".ZIP") || ends(".7Z") ||
         ends(".TAR.GZ");
}

void PathIndex::Add(const std::string& path) {
  paths_.emplace(Cat(FolderOf(path), ToUpper(NameIn(path))), path);
  if (clue_.empty() && IsClue(NameIn(path))) clue_ = path;
}

std::vector<std::string> PathIndex::Releases() const {
  std::vector<std::string> releases;
  for (const auto& [key, path] : paths_) {
    if (NameIn(key) == kMainFileName) releases.push_back(path);
  }
  std::ranges::sort(releases);
  return releases;
}

std::optional<std::string> PathIndex::Find(std::string_view folder, std::string_view name) const {
  if (name.find('/') != std::string_view::npos) return std::nullopt;
  std::optional<std::string> found;
  const auto [first, last] = paths_.equal_range(Cat(folder, ToUpper(name)));
  for (auto entry = first; entry != last; ++entry) {
    if (NameIn(entry->second) == name) return entry->second;
    if (!found || entry->second < *found) found = entry->second;
  }
  return found;
}

}  // namespace kiwicheck
