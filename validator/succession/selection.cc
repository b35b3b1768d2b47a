#include "validator/succession/selection.h"

#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/results/baseline_outcome.h"
#include "rules/support/status.h"
#include "rules/support/text.h"
#include "validator/succession/release_key.h"

namespace kiwicheck {

namespace {

// "a/" of "a/b/c" for two names. Empty if the path has no more names.
std::string_view FolderAbove(std::string_view path, size_t names) {
  for (; names > 0 && !path.empty(); --names) path = FolderOf(path.substr(0, path.size() - 1));
  return path;
}

}  // namespace

absl::StatusOr<ReleaseSelection> ReleaseSelection::Make(const std::vector<std::string>& patterns,
                                                        const Policy& policy, bool several_inputs,
                                                        std::vector<Target>& targets) {
  ReleaseSelection selection(policy);
  selection.several_inputs_ = several_inputs;
  const auto paths_of = [&policy](const Target& target) {
    return kiwicheck::PathsOf(target, policy.format.text_encoding);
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
      selection.names_below_chosen_.push_back(selection.NamesBelowChosenFolder(paths));
      wanted.push_back(std::move(target));
      continue;
    }
    selection.left_out_.push_back({paths[2], paths[1], "left out by --release", 1, true, ""});
    selection.left_out_targets_.push_back(std::move(target));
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

size_t ReleaseSelection::NamesBelowChosenFolder(std::span<const std::string> paths) const {
  size_t most = 0;
  for (const std::string& path : paths) {
    for (size_t end = path.find('/', 1); end != std::string::npos && !patterns_.empty();
         end = path.find('/', end + 1)) {
      if (Wants(std::array{path.substr(0, end + 1)}))
        most = std::max(most, static_cast<size_t>(std::ranges::count(path.substr(end), '/')));
    }
  }
  return most;
}

ReleaseKey ReleaseSelection::KeyOfLeftOut(const Target& target) const {
  // A release that is left out need not be readable. Its identity is then unknown.
  OpenedTarget opened(target);
  opened.Open({.limits = {.levels_only = true}}).IgnoreError();
  return KeyOf(opened, several_inputs_);
}

bool ReleaseSelection::IsSkipped(const Baseline::Release& release) const {
  return std::ranges::any_of(policy_->skip, [&](const SharedPattern& pattern) {
    return MatchesPathOrAbove(*pattern, PathsOf(release));
  });
}

SectionPairing ReleaseSelection::Pair(const Baseline* baseline,
                                      std::vector<ReleaseKey> keys) const {
  using Fate = SectionPairing::Fate;
  const size_t checked = keys.size();
  if (baseline == nullptr) return {std::vector<std::optional<size_t>>(checked), {}};
  if (baseline->format() == 1)
    return {std::vector(checked, std::optional<size_t>(0)), {Fate::kChecked}};
  for (const Target& target : left_out_targets_) keys.push_back(KeyOfLeftOut(target));

  const std::vector<Baseline::Release>& sections = baseline->releases();
  SectionPairing pairing = {std::vector<std::optional<size_t>>(checked),
                            std::vector(sections.size(), Fate::kSkipped), false};
  std::vector<ReleaseKey> known;
  std::vector<size_t> indexes;
  for (size_t i = 0; i < sections.size(); ++i) {
    if (IsSkipped(sections[i])) continue;
    pairing.fates[i] = Fate::kMissed;
    known.push_back(sections[i].key);
    indexes.push_back(i);
  }

  // The folder that a pattern chose may have had another name, such as that of the last quarter.
  std::set<std::string, std::less<>> chosen_folders;
  const std::vector<std::optional<size_t>> matches = MatchReleases(known, keys);
  for (size_t i = 0; i < matches.size(); ++i) {
    const std::optional<size_t> match = matches[i];
    if (!match) continue;
    const size_t section = indexes[*match];
    pairing.fits = true;
    pairing.fates[section] = i < checked ? Fate::kChecked : Fate::kUnwanted;
    if (i >= checked) continue;
    pairing.section_of[i] = section;
    if (names_below_chosen_[i] > 0)
      chosen_folders.emplace(FolderAbove(sections[section].key.path, names_below_chosen_[i]));
  }
  for (size_t i = 0; i < sections.size(); ++i) {
    const auto holds = [&](const std::string& folder) {
      return sections[i].key.path.starts_with(folder);
    };
    if (pairing.fates[i] == Fate::kMissed && !Wants(PathsOf(sections[i])) &&
        std::ranges::none_of(chosen_folders, holds))
      pairing.fates[i] = Fate::kUnwanted;
  }
  return pairing;
}

}  // namespace kiwicheck
