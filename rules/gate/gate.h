// The one place where the policy, the baseline and the cap meet the findings, and the verdict is
// made. The gate is told what the baseline has, and calls nobody. The verdict comes from exact
// counts, never from what is listed.

#ifndef KIWICHECK_RULES_GATE_GATE_H_
#define KIWICHECK_RULES_GATE_GATE_H_

#include <absl/time/civil_time.h>

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "rules/gate/result.h"
#include "rules/gate/waivers.h"
#include "rules/results/baseline_outcome.h"

namespace kiwicheck {

struct GateOptions {
  std::shared_ptr<const Policy> policy = std::make_shared<Policy>();
  std::shared_ptr<Scratch> scratch = std::make_shared<Scratch>();
  uint64_t max_findings = 100;  // For each rule; 0 for all.
  ListFilter list;
  absl::CivilDay today;   // For waivers' expiry.
  bool detailed = false;  // With the parcel map.
};

// Every run judges anew what is lost, and whether anything was checked.
inline bool EntersBaselines(RuleId rule) {
  return rule->traits.stage != Stage::kSuccession && !SaysNothingWasChecked(rule);
}

class Gate {
 public:
  struct Ruling {
    State state = State::kOpen;
    // If the report is to list the finding. The caller completes it, and hands it to List().
    std::optional<ListedFinding> example;
  };

  explicit Gate(GateOptions options);

  // `paths` are what a waiver's `release` may call the input.
  void StartInput(std::span<const std::string> paths);
  // The findings that follow are about a release that is no input, or about none.
  void StartOther(std::span<const std::string> paths) { waivers_.SetRelease(paths); }
  // The findings that follow are of another frame, or belong to no frame.
  void StartFrame() { examples_.StartFrame(); }

  // How many of one frame's findings of each rule the gate has a use for. Within an input it never
  // rises, so a decoder may work from an old answer. The rest need only be counted in the input's
  // tally.
  PerRule<uint64_t> Wanted() const;
  // The same for all findings of the input that belong to no frame.
  PerRule<uint64_t> WantedOutsideFrames() const;

  // In the order of the walk. The finding belongs to the result's last input.
  Ruling Add(const Finding& finding, Match match);
  void List(const ListedFinding& example, uint64_t key = 0) { result_.findings.Add(example, key); }

  // Whether a finding that the input has had so far is sure to fail the gate. `tally` is the
  // input's.
  bool InputFails(const Tally& tally) const;
  bool InputFails(const Tally& tally, RuleId rule) const;

  // Trims the listed findings to the cap. Returns the index of the input's first.
  size_t EndInput(const Tally& tally);

  // An entry of the baseline that no finding has taken. `kept` says that pruning leaves it.
  // Returns its entry in the report for the caller to complete, or null if it is not listed.
  LeftFinding* AddLeft(RuleId rule, uint64_t count, bool fixed, bool kept);

  Result& result() { return result_; }
  const GateOptions& options() const { return options_; }

  // `last` counts the findings that were added after the last input, about the run as a whole.
  Result Finish(const Tally& last) &&;

 private:
  const std::vector<RuleId>& rules() const { return options_.policy->rules.all(); }
  size_t TrimList();
  void CountStates(const Tally& tally, CheckedInput* input);
  void Judge(RuleId rule);

  GateOptions options_;
  Examples examples_;
  Result result_;
  Waivers waivers_;
  PerRule<StateCounts> set_aside_;  // Waived and baselined findings of the input.
  PerRule<uint64_t> listed_fixed_;
  PerRule<uint64_t> listed_gone_;
  bool in_input_ = false;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_GATE_H_
