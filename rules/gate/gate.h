// The one place where the policy, the baseline and the cap meet the findings, and the verdict is
// made. The verdict comes from exact counts, never from what is listed.

#ifndef KIWICHECK_RULES_GATE_GATE_H_
#define KIWICHECK_RULES_GATE_GATE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "absl/time/civil_time.h"
#include "rules/gate/result.h"

namespace kiwicheck {

struct GateOptions {
  std::shared_ptr<const Policy> policy = std::make_shared<Policy>();
  std::optional<Baseline> baseline;
  std::string baseline_name;
  bool record_baseline = false;
  uint64_t max_findings = 100;  // For each rule; 0 for all.
  absl::CivilDay today;         // For waivers' expiry.
  bool detailed = false;        // With pictures, checksums and the parcel map.
};

class Gate {
 public:
  explicit Gate(GateOptions options);

  // How many more findings of each rule Add() has a use for. It never rises, so a decoder may work
  // from an old answer. The rest need only be counted in the result's tally.
  PerRule<uint64_t> Wanted() const;
  // In the order of the walk. The finding belongs to the result's last input.
  void Add(const Finding& finding);

  // Ends an input: trims its listed findings to the cap, and calls `visit` with each that stays.
  void EndInput(const std::function<void(ListedFinding&)>& visit);

  Result& result() { return result_; }
  Result Finish() &&;

 private:
  bool NeedsPath(RuleId rule) const;
  void Classify(ListedFinding& finding);
  void MapToParcel(const Finding& finding);
  bool HasRoom(RuleId rule, State state) const;
  void CollectFixed(const Baseline& unmatched, BaselineOutcome& outcome);
  void Judge(RuleId rule);

  GateOptions options_;
  uint64_t cap_;
  Result result_;
  PerRule<std::vector<size_t>> waivers_;
  PerRule<Counters<State, kStateNames.size()>> kept_;
  size_t ended_files_ = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_GATE_H_
