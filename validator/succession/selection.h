// Which releases a run checks, and which section of a baseline each of them is.
#ifndef KIWICHECK_VALIDATOR_SUCCESSION_SELECTION_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_SELECTION_H_

#include <optional>
#include <set>
#include <span>
#include <string>
#include <vector>

#include "rules/results/delivery.h"
#include "rules/support/status.h"
#include "validator/engine/target.h"
#include "validator/succession/baseline.h"

namespace kiwicheck {

class ReleaseSelection {
 public:
  // Takes the targets out of the list that no pattern of `--release` names. A pattern that names
  // none is an error.
  static absl::StatusOr<ReleaseSelection> Make(const std::vector<std::string>& patterns,
                                               const Policy& policy, bool several_inputs,
                                               std::vector<Target>& targets);

  // The releases that were taken out, for the report.
  const std::vector<FoundItem>& left_out() const { return left_out_; }
  // Whether the run was not meant to check the release of a baseline's section.
  bool LeavesOut(const Baseline::Release& release) const {
    return IsUnwanted(release) || IsSkipped(release);
  }
  // Whether `--release` is the reason for that.
  bool IsUnwanted(const Baseline::Release& release) const;
  // What a pattern may call that release.
  std::vector<std::string> PathsOf(const Baseline::Release& release) const;
  // For each key, the index of its release in the baseline.
  std::vector<std::optional<size_t>> Match(const Baseline* baseline,
                                           const std::vector<ReleaseKey>& keys) const;

 private:
  explicit ReleaseSelection(const Policy& policy) : policy_(&policy) {}
  bool Wants(std::span<const std::string> paths) const;
  bool IsSkipped(const Baseline::Release& release) const;

  const Policy* policy_;
  std::vector<SharedPattern> patterns_;
  std::set<std::string> prefixes_;
  std::vector<FoundItem> left_out_;
  std::set<std::string> left_out_paths_;  // As a baseline would give them.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_SELECTION_H_
