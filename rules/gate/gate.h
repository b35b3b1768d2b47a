// The one place where the policy, the baseline and the cap meet the findings, and the verdict is
// made. The verdict comes from exact counts, never from what is listed.

#ifndef KIWICHECK_RULES_GATE_GATE_H_
#define KIWICHECK_RULES_GATE_GATE_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <vector>

#include "absl/time/civil_time.h"
#include "rules/gate/baseline_matcher.h"
#include "rules/gate/examples.h"
#include "rules/gate/result.h"
#include "rules/gate/waivers.h"

namespace kiwicheck {

struct GateOptions {
  std::shared_ptr<const Policy> policy = std::make_shared<Policy>();
  std::shared_ptr<Scratch> scratch = std::make_shared<Scratch>();
  std::shared_ptr<Baseline> baseline;  // A run takes its findings from it, so it serves one run.
  std::optional<std::string> write_baseline;  // The name of the one to record.
  std::shared_ptr<Baseline> replaced;         // What that file holds now, unless it is `baseline`.
  uint64_t max_findings = 100;                // For each rule; 0 for all.
  ListFilter list;
  absl::CivilDay today;   // For waivers' expiry.
  bool detailed = false;  // With the parcel map.
};

// What the gate needs to know about an input before its findings come.
struct GateInput {
  // Which release of each baseline it is.
  std::optional<size_t> in_baseline = {};
  std::optional<size_t> in_replaced = {};
  std::string identity = {};
  std::vector<std::string> paths = {};  // What a waiver's `release` may call it.
  Surveyor survey = nullptr;
  // Called with each open finding, and the ground of its frame.
  std::function<void(const Finding&, const std::optional<Ground>&)> on_open = nullptr;
};

class Gate {
 public:
  using Complete = std::function<void(ListedFinding&)>;

  explicit Gate(GateOptions options);

  // `complete` is called with each finding of the input that is listed.
  void StartInput(GateInput input, Complete complete);
  // The findings that follow are about a release that is no input, or about none.
  void StartOther(std::span<const std::string> paths) { waivers_.SetRelease(paths); }
  // How many of one frame's findings of each rule AddAll() has a use for. Within an input it never
  // rises, so a decoder may work from an old answer. The rest need only be counted in the input's
  // tally.
  PerRule<uint64_t> Wanted() const;

  // The same for all findings of the input that belong to no frame, and go to Add().
  PerRule<uint64_t> WantedOutsideFrames() const;

  // In the order of the walk. The finding belongs to the result's last input.
  void Add(const Finding& finding) { AddAll({&finding, 1}, std::nullopt); }

  // The same for all findings of the frame on this ground. Returns the rule of each that is waived
  // or baselined.
  std::vector<RuleId> AddAll(std::span<const Finding> findings, const std::optional<Ground>& frame);

  // Puts open findings on the parcel map. Add() does this by itself.
  void MapToParcel(int32_t level, int32_t column, int32_t row, RuleId rule, uint64_t count);
  // Whether a finding that the input has had so far is sure to fail the gate. `tally` is the
  // input's.
  bool InputFails(const Tally& tally) const;
  bool InputFails(const Tally& tally, RuleId rule) const;
  // That of the input and the baseline. Null if the baseline does not know the input.
  BaselineMatcher* matcher() { return matcher_.get(); }
  bool UsesBaselines() const { return options_.baseline != nullptr || writer_ != nullptr; }
  // Trims the listed findings to the cap. Returns the index of the input's first.
  size_t EndInput(const Tally& tally, const ReleaseKey& key,
                  const std::vector<ParcelCounts>& parcels);

  // An entry of the baseline that no finding has taken. `keep` saves it from being pruned.
  void AddLeft(const Baseline::Left& left, bool fixed, bool keep = false);
  // Puts a release that was not checked into the baseline that is written, as it is in `from`.
  void CarryOver(const Baseline& from, size_t release) { writer_->Copy(from, release); }

  Result& result() { return result_; }
  const GateOptions& options() const { return options_; }
  // `last` counts the findings that were added after the last input, about the run as a whole.
  Result Finish(const Tally& last) &&;

 private:
  // `accepted` says whether the baseline that is being replaced has the finding.
  State AddOne(const Finding& finding, Match match, bool accepted,
               const std::optional<Ground>& frame);
  void List(const Finding& finding, ListedFinding& listed);

  size_t TrimList();
  void CountStates(const Tally& tally, CheckedInput* input);
  void Judge(RuleId rule);

  GateOptions options_;
  Examples examples_;
  Result result_;
  GateInput input_;
  std::unique_ptr<BaselineMatcher> matcher_;
  std::unique_ptr<BaselineMatcher> replaced_matcher_;
  Complete complete_;
  std::shared_ptr<BaselineWriter> writer_;
  Waivers waivers_;

  PerRule<StateCounts> set_aside_;  // Waived and baselined findings of the input.
  PerRule<uint64_t> listed_fixed_;
  PerRule<uint64_t> listed_gone_;
  bool in_input_ = false;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_GATE_H_
