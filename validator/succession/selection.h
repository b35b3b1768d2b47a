// Which releases a run checks, and which section of a baseline each of them is.
#ifndef KIWICHECK_VALIDATOR_SUCCESSION_SELECTION_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_SELECTION_H_

#include <cstdint>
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

// The sections of a baseline, and the releases that a run checks.
struct SectionPairing {
  enum class Fate : uint8_t {
    kChecked,
    kUnwanted,  // Left out by `--release`.
    kSkipped,   // Left out by the policy.
    kMissed,
  };

  std::vector<std::optional<size_t>> section_of;  // For each release that is checked.
  std::vector<Fate> fates;                        // For each section.
  bool fits = true;  // False if no release of the delivery has a section, checked or not.
};

class ReleaseSelection {
 public:
  // Takes the targets out of the list that no pattern of `--release` names. A pattern that names
  // none is an error.
  static absl::StatusOr<ReleaseSelection> Make(const std::vector<std::string>& patterns,
                                               const Policy& policy, bool several_inputs,
                                               std::vector<Target>& targets);

  // The releases that were taken out, for the report.
  const std::vector<FoundItem>& left_out() const { return left_out_; }

  // What a pattern may call the release of a section.
  std::vector<std::string> PathsOf(const Baseline::Release& release) const;
  // `keys` are those of the releases that are checked. All releases of the delivery are paired, so
  // that `--release` changes no pair. The baseline may be null.
  SectionPairing Pair(const Baseline* baseline, std::vector<ReleaseKey> keys) const;

 private:
  explicit ReleaseSelection(const Policy& policy) : policy_(&policy) {}
  bool Wants(std::span<const std::string> paths) const;
  bool IsSkipped(const Baseline::Release& release) const;
  // How many names at the end of a release's path lie below the highest folder that a pattern
  // matches; 0 if no pattern matches a folder.
  size_t NamesBelowChosenFolder(std::span<const std::string> paths) const;
  ReleaseKey KeyOfLeftOut(const Target& target) const;

  const Policy* policy_;
  std::vector<SharedPattern> patterns_;
  std::set<std::string> prefixes_;
  std::vector<FoundItem> left_out_;
  std::vector<Target> left_out_targets_;
  std::vector<size_t> names_below_chosen_;  // For each release that is checked.
  bool several_inputs_ = false;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_SELECTION_H_
