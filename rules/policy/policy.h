// What a team has decided about the rules.

#ifndef KIWICHECK_RULES_POLICY_POLICY_H_
#define KIWICHECK_RULES_POLICY_POLICY_H_

#include <re2/re2.h>

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "absl/time/civil_time.h"
#include "rules/catalogue/catalogue.h"
#include "rules/catalogue/per_rule.h"
#include "rules/catalogue/readings.h"
#include "rules/catalogue/rule_set.h"
#include "rules/policy/release_pattern.h"
#include "rules/results/position.h"
#include "rules/support/encoding.h"

namespace kiwicheck {

// Accepting such a finding by accident would pass a release that has no guidance. So a policy must
// give its own code or name, and no baseline covers it.
inline bool SaysNothingWasChecked(RuleId rule) { return rule->traits.stage == Stage::kEmptiness; }

// How many findings of a rule are tolerated. The rule fails above either limit.
struct Budget {
  std::optional<uint64_t> max;
  std::optional<double> max_share;  // A share of the rule's subjects.
  bool per_release = false;         // Otherwise the whole run shares it.
};

// A waiver matches when every key that it sets matches.
struct Waiver {
  std::string rule;  // As written: a code, a name or a family.
  std::vector<RuleId> rules;
  SharedPattern path;  // Null for every path.

  std::string reason;
  std::optional<absl::CivilDay> expires;  // The last day on which the waiver is valid.
  uint32_t line = 0;
  SharedPattern release = nullptr;  // Null for every release.
  std::optional<Position> near = {};
  double within = 0;  // Metres from there.
  std::optional<uint32_t> image = {};
};

// A [[require]] table. What it says in SQL is checked by validator/tables/.
struct Requirement {
  struct Text {
    std::string text;
    uint32_t line = 0;
  };

  RuleId rule;
  Text table;
  Text must;
  Text where;  // Empty if it applies to every row.
};

// The heading of a statement. Each member may be empty.
struct Parties {
  std::string buyer;
  std::string supplier;
  std::string contract;
  std::string date;
};

// CHG006. Each is a share from 0 to 1.
struct CoverageLimits {
  std::optional<double> max_unreadable;
  std::optional<double> max_opaque;
  std::optional<double> min_exits_followed;
};

// The readings of some releases.
struct ReleaseFormat {
  SharedPattern match;
  FormatOptions format;
};

struct Policy {
  Policy() {
    for (const RuleId rule : rules.all()) severity[rule] = rule->severity;
  }

  // `paths` are what a pattern may call the release.
  const FormatOptions& FormatOf(std::span<const std::string> paths) const {
    for (const ReleaseFormat& release : release_formats) {
      if (MatchesPathOrAbove(*release.match, paths)) return release.format;
    }
    return format;
  }
  // Whether another command must be given this policy to read the data in the same way.
  bool ChangesReadings() const { return format != FormatOptions() || !release_formats.empty(); }

  // Null for our own rules, and for a code that only a baseline has.
  const Requirement* RequirementOf(RuleId rule) const {
    const auto found = std::ranges::find(requirements, rule, &Requirement::rule);
    return found == requirements.end() ? nullptr : &*found;
  }

  std::string name;  // The policy file's name; empty for the defaults.
  RuleSet rules = BuiltInRules();
  std::vector<Requirement> requirements;
  Severity fail_on = Severity::kError;
  PerRule<Severity> severity;
  PerRule<std::optional<Budget>> budgets;
  std::vector<Waiver> waivers;
  bool fail_on_unused_waiver = false;
  bool fail_on_stale_baseline = false;
  double match_within = 15;  // How many metres a known finding may move.
  double max_loss = 0.05;
  std::array<uint64_t, std::size(kDecodedCounts)> floors{};  // In the order of kDecodedCounts.
  Parties statement;
  // Its layouts and requirements as TOML, for the policy of a small release.
  std::string portable;
  CoverageLimits coverage;
  FormatOptions format;
  std::vector<ReleaseFormat> release_formats;
  std::vector<SharedPattern> skip;  // Members of a delivery, by their whole path.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_POLICY_POLICY_H_
