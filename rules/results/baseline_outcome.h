// What became of a baseline's entries, and of the baseline that a run writes.

#ifndef KIWICHECK_RULES_RESULTS_BASELINE_OUTCOME_H_
#define KIWICHECK_RULES_RESULTS_BASELINE_OUTCOME_H_

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "rules/catalogue/per_rule.h"
#include "rules/results/position.h"

namespace kiwicheck {

// How a finding was found in the baseline.
enum class Match : uint8_t { kNone, kByKey, kMoved };

// An entry of the baseline that was not found again.
struct LeftFinding {
  RuleId rule;
  std::string path;  // The entry's key.
  uint64_t count = 0;
  uint64_t taken = 0;     // How many findings of the entry are still there.
  uint64_t key_hash = 0;  // As a listed finding has it.
  bool key_is_path = false;
  std::string release = {};  // As the baseline names it. Empty in format 1.
  std::optional<Position> position = {};
};

struct LeftFindings {
  uint64_t count = 0;
  std::vector<LeftFinding> listed;  // Capped like the findings.
};

struct BaselineOutcome {
  std::string name;
  int format = 0;
  std::vector<std::string> releases;
  std::vector<std::string> left_out;  // The paths of its releases that the run was not to check.
  std::vector<std::string> missed;    // The paths of its releases that the input lacks.
  uint64_t added = 0;
  uint64_t unchanged = 0;
  uint64_t moved = 0;  // The unchanged findings that only the second match found.
  uint64_t kept = 0;   // The fixed and gone findings that pruning leaves in the file.
  struct OfRule {
    uint64_t added = 0;
    uint64_t unchanged = 0;
    uint64_t fixed = 0;
    uint64_t gone = 0;
  };
  PerRule<OfRule> by_rule;
  LeftFindings fixed;  // The subject is still there and can be read. In format 1, all that is left.
  LeftFindings gone;
  bool pruned = false;
  std::vector<std::string> rejected;  // The releases that fail, whose sections pruning leaves.
};

struct WrittenBaseline {
  std::string name;

  uint64_t findings = 0;
  uint64_t newly_accepted = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_BASELINE_OUTCOME_H_
