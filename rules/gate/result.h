// All that a run found, and all that a report needs.

#ifndef KIWICHECK_RULES_GATE_RESULT_H_
#define KIWICHECK_RULES_GATE_RESULT_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/gate/examples.h"
#include "rules/policy/policy.h"
#include "rules/results/baseline_outcome.h"
#include "rules/results/cause.h"
#include "rules/results/delivery.h"
#include "rules/results/finding.h"
#include "rules/results/finding_list.h"
#include "rules/results/parcel_map.h"
#include "rules/results/shares.h"
#include "rules/results/tally.h"

namespace kiwicheck {

// A release or a lone frame.
struct CheckedInput {
  std::string name;
  std::string short_name;
  std::string kind;
  std::string container;  // Such as "zip archive"; empty for a plain file.
  std::string title;
  std::string format_version;
  std::string data_version;
  std::string media_version;
  std::string argument;          // What the user typed, for a command in a report.
  bool argument_is_cut = false;  // It is only the last name of an absolute path.
  bool is_piped = false;
  bool is_folder = false;
  bool one_of_several = false;   // What the user typed holds other releases too.
  bool shares_its_file = false;  // The release's image or archive holds other releases too.
  std::string identity;          // The area and the grids, as a baseline has them.
  std::vector<uint32_t> files;
  FormatOptions format;
  std::optional<OtherReading> other_reading;
  Shares coverage;

  struct RuleCount {
    RuleId rule;
    StateCounts states;
    bool over_budget = false;  // Only for a budget that each release has by itself.
    uint64_t subjects = 0;
  };
  bool passed = true;            // False if it has an open finding of a rule that fails the gate.
  std::vector<RuleCount> rules;  // The rules that fired.
  std::array<uint64_t, std::size(kDecodedCounts)> decoded{};

  // The release's entries of the baseline that were not found again.
  struct LeftCount {
    uint64_t fixed = 0;
    uint64_t gone = 0;
  };
  std::map<RuleId, LeftCount> left;
};

struct RuleOutcome {
  StateCounts states;
  uint64_t listed = 0;
  bool over_budget = false;
  bool fails = false;

  // What a budget counts.
  uint64_t Unwaived() const { return states[State::kOpen] + states[State::kBaselined]; }
};

struct WaiverOutcome {
  const Waiver* waiver = nullptr;
  bool expired = false;
  uint64_t matches = 0;      // If expired, the findings that it no longer waives.
  std::string nearest = {};  // While it has no match: the likest path that its rule has had.
  size_t likeness = 0;
  bool release_checked = false;       // It is for some releases only, and the run has one of them.
  bool names_node = false;            // The finding's path has a node's number.
  std::optional<Position> near = {};  // Where the first such node that it matched lies.

  std::string_view Status() const { return expired ? "expired" : matches == 0 ? "unused" : "used"; }
};

struct Result {
  Result(const std::shared_ptr<Scratch>& room, std::shared_ptr<const Policy> judged_by)
      : scratch(room), policy(std::move(judged_by)), findings(room, policy->rules) {}

  const RuleSet& rule_set() const { return policy->rules; }

  // A rule that is off keeps the catalogue's severity on its findings.
  Severity SeverityOf(RuleId rule) const {
    return policy->severity[rule] == Severity::kOff ? rule->severity : policy->severity[rule];
  }
  uint64_t LeftOut(RuleId rule) const { return tally.fired[rule] - rules[rule].listed; }

  std::shared_ptr<Scratch> scratch;
  bool passed = true;
  bool fails_on_unused_waiver = false;
  bool fails_on_stale_baseline = false;

  std::shared_ptr<const Policy> policy;
  uint64_t max_findings = 0;
  ListFilter list;
  std::vector<CheckedInput> inputs;
  Delivery delivery;
  Tally tally;
  PerRule<RuleOutcome> rules;
  FindingList findings;
  // For each listed finding, its place among the examples of its rule and release. Empty without a
  // cap.
  std::vector<uint32_t> turns;
  Advice advice;
  std::vector<WaiverOutcome> waivers;
  std::optional<BaselineOutcome> baseline;
  std::optional<WrittenBaseline> written;
  ParcelMap map;  // Only in a detailed result.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_RESULT_H_
