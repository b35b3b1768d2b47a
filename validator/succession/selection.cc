#include "validator/succession/selection.h"

#include <algorithm>
#include <optional>
#include <span>
#include <string>
#include <utility>
#include <vector>

#include "rules/results/baseline_outcome.h"
#include "rules/support/status.h"
#include "rules/support/text.h"
#include "validator/succession/release_key.h"

namespace kiwicheck {

absl::StatusOr<ReleaseSelection> ReleaseSelection::Make(const std::vector<std::string>& patterns,
                                                        const Policy& policy, bool several_inputs,
                                                        std::vector<Target>& targets) {
  ReleaseSelection selection(policy);
  const auto paths_of = [&policy](const Target& target) {
    return kiwicheck::PathsOf(target, policy.text_encoding);
  };
  for (const std::string& text : patterns) {
    const absl::StatusOr<SharedPattern> pattern = CompilePattern(text);
    if (!pattern.ok()) return Error("--release ", text, ": ", Why(pattern.status()));
    if (std::ranges::none_of(targets, [&](const Target& target) {
          return MatchesPathOrAbove(**pattern, paths_of(target));
        }))
      return Error("--release ", text, " matches no release; the input has ",
                   paths_of(targets[0])[0],
                   targets.size() > 1 ? Cat(" and ", targets.size() - 1, " more") : "",
                   "; name one of them, or a folder above it");
    selection.patterns_.push_back(*pattern);
  }
  std::vector<Target> wanted;
  for (Target& target : targets) {
    if (several_inputs) selection.prefixes_.insert(target.prefix);
    const std::vector<std::string> paths = paths_of(target);
    if (selection.Wants(paths)) {
      wanted.push_back(std::move(target));
      continue;
    }
    selection.left_out_.push_back({paths[2], paths[1], "left out by --release", 1, true, ""});
    selection.left_out_paths_.insert(
        Printable(Trimmed(several_inputs ? target.prefix + target.member : target.member)));
  }
  targets = std::move(wanted);
  return selection;
}

bool ReleaseSelection::Wants(std::span<const std::string> paths) const {
  return patterns_.empty() || std::ranges::any_of(patterns_, [paths](const SharedPattern& pattern) {
           return MatchesPathOrAbove(*pattern, paths);
         });
}

std::vector<std::string> ReleaseSelection::PathsOf(const Baseline::Release& release) const {
  const std::string& path = release.key.path;
  std::vector<std::string> paths = {path};
  for (const std::string& prefix : prefixes_) {
    if (path.starts_with(prefix)) paths.push_back(path.substr(prefix.size()));
  }
  return paths;
}

bool ReleaseSelection::IsUnwanted(const Baseline::Release& release) const {
  return !Wants(PathsOf(release));
}

bool ReleaseSelection::IsSkipped(const Baseline::Release& release) const {
  return std::ranges::any_of(policy_->skip, [&](const SharedPattern& pattern) {
    return MatchesPathOrAbove(*pattern, PathsOf(release));
  });
}

std::vector<std::optional<size_t>> ReleaseSelection::Match(
    const Baseline* baseline, const std::vector<ReleaseKey>& keys) const {
  if (baseline == nullptr) return std::vector<std::optional<size_t>>(keys.size());
  if (baseline->format() == 1) return std::vector(keys.size(), std::optional<size_t>(0));
  std::vector<ReleaseKey> known;
  std::vector<size_t> indexes;
  for (size_t i = 0; i < baseline->releases().size(); ++i) {
    const Baseline::Release& release = baseline->releases()[i];
    // Such a section is that of another release, however alike the two are.
    if (left_out_paths_.contains(release.key.path) || IsSkipped(release)) continue;
    known.push_back(release.key);
    indexes.push_back(i);
  }
  std::vector<std::optional<size_t>> matches = MatchReleases(known, keys);
  for (std::optional<size_t>& match : matches) {
    if (match) match = indexes[*match];
  }
  return matches;
}

}  // namespace kiwicheck
