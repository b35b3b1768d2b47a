#include "validator/input/tree.h"

#include <filesystem>

namespace kiwicheck {

std::string TidyPath(std::string path) {
  // In Shift-JIS, the second byte of a character can be that of a backslash.
  const bool utf8 = IsUtf8(path);
  for (size_t i = 0; i < path.size(); ++i) {
    const auto byte = static_cast<uint8_t>(path[i]);
    if (byte == '\\') path[i] = '/';
    if (!utf8 && ((byte > 0x80 && byte < 0xA0) || byte >= 0xE0)) ++i;
  }
  return std::filesystem::path(path).lexically_normal().relative_path();
}

void PathIndex::Add(const std::string& path) {
  paths_.emplace(Cat(FolderOf(path), ToUpper(NameIn(path))), path);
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
