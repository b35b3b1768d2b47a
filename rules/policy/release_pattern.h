// A user's pattern for releases or members of a delivery, as in `--release` and in a waiver.
#ifndef KIWICHECK_RULES_POLICY_RELEASE_PATTERN_H_
#define KIWICHECK_RULES_POLICY_RELEASE_PATTERN_H_

#include <memory>
#include <span>
#include <string>

#include "absl/status/statusor.h"
#include "re2/re2.h"

namespace kiwicheck {

using SharedPattern = std::shared_ptr<const RE2>;

// The error says what is wrong with the pattern, but not where it stands.
absl::StatusOr<SharedPattern> CompilePattern(const std::string& pattern);

// Whether it matches the whole of one of these paths, or of a folder or an image above it.
bool MatchesPathOrAbove(const RE2& pattern, std::span<const std::string> paths);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_POLICY_RELEASE_PATTERN_H_
