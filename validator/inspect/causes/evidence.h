// The sample of frames that a cause is tested on, and when its findings are too many for chance.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_EVIDENCE_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_EVIDENCE_H_

#include <cstdint>
#include <set>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/results/cause.h"
#include "validator/check/run.h"
#include "validator/engine/trial.h"

namespace kiwicheck {

struct SampledFrame {
  uint32_t index = 0;     // Into the plan's frames.
  double stands_for = 1;  // How many frames of the release.
};

// What the frames in which a cause shows add up to.
struct Evidence {
  // Frames, findings and subjects as they were counted in the sample.
  uint64_t frames = 0;
  uint64_t findings = 0;
  uint64_t explained = 0;
  uint64_t subjects = 0;
  // Scaled up to the release.
  double all_frames = 0;
  PerRule<double> all_explained;
  bool estimated = false;
};

// The open errors and warnings of one release, by frame and rule.
class Flood {
 public:
  // Fewer findings than this have no common cause.
  static constexpr uint64_t kLeast = 10;

  explicit Flood(const CheckedTarget& checked);

  const CheckedTarget& checked() const { return checked_; }
  const RuleSet& rules() const { return checked_.result.rule_set(); }
  const PlannedFrame& FrameOf(uint32_t index) const { return checked_.target.plan().frames[index]; }
  uint64_t CountOf(std::span<const RuleId> rules) const;

  // The frames with open findings of these rules, each with their number.
  std::vector<std::pair<uint32_t, uint64_t>> FramesWith(std::span<const RuleId> rules) const;

  // Frames with many findings are taken more often. The first few come from all over the release.
  std::vector<SampledFrame> Sample(std::span<const RuleId> rules) const;

  // Keeps the frames with findings of these rules out of all later samples.
  void Exclude(std::span<const RuleId> rules) {
    for (const auto& frame : FramesWith(rules)) excluded_.insert(frame.first);
  }

  // Adds a frame in which a cause explains these findings, of those that were `found`.
  void Add(Evidence& evidence, const SampledFrame& frame, const PerRule<uint64_t>& explained,
           const PerRule<uint64_t>& found) const;

  // Whether unrelated faults are most unlikely to give this evidence.
  bool IsSystematic(const Evidence& evidence, Subject subject) const;

  // `text` lacks its full stop.
  Cause CauseOf(std::string_view kind, std::string text, const Evidence& evidence) const;

  // How many parcels these frames are in. The parts of a divided parcel count as one.
  uint64_t ParcelsOf(const std::vector<std::pair<uint32_t, uint64_t>>& frames) const;

 private:
  const CheckedTarget& checked_;
  std::vector<FrameFault> faults_;
  PerRule<uint64_t> counts_;
  uint64_t total_ = 0;
  std::set<uint32_t> excluded_;
};

// Whether the basic data record that holds a finding seems to be read out of step: it has bytes
// that nothing accounts for, or several other rules about its fields fire too.
bool IsInMisalignedRecord(const Guidance& guidance, const Trial::Outcome& outcome,
                          const BriefFinding& finding);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_EVIDENCE_H_
