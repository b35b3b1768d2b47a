#include "rules/policy/release_pattern.h"

#include <memory>
#include <span>
#include <string>

#include "rules/support/status.h"

namespace kiwicheck {

absl::StatusOr<SharedPattern> CompilePattern(const std::string& pattern) {
  RE2::Options options(RE2::Quiet);
  options.set_max_mem(1 << 20);
  options.set_never_capture(true);
  auto compiled = std::make_shared<const RE2>(pattern, options);
  if (compiled->ok()) return compiled;
  const bool is_glob = pattern.starts_with('*') || pattern.find("**") != std::string::npos;
  return Error("the path is not an RE2 pattern: ", compiled->error(),
               is_glob ? "; did you mean \".*\" for \"*\"?" : "");
}

bool MatchesPathOrAbove(const RE2& pattern, std::span<const std::string> paths) {
  for (const std::string& path : paths) {
    const auto matches = [&](size_t length) {
      return RE2::FullMatch(re2::StringPiece(path.data(), length), pattern);
    };
    for (size_t end = path.find('/', 1); end != std::string::npos; end = path.find('/', end + 1)) {
      if (matches(end) || matches(end + 1)) return true;
    }
    if (matches(path.size())) return true;
  }
  return false;
}

}  // namespace kiwicheck
