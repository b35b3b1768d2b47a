// Checks a target's frames in batches on threads, and hands the findings to the gate in the order
// of the plan.

#ifndef KIWICHECK_VALIDATOR_ENGINE_SCHEDULER_H_
#define KIWICHECK_VALIDATOR_ENGINE_SCHEDULER_H_

#include <cstdint>
#include <span>
#include <vector>

#include "rules/gate/gate.h"
#include "validator/engine/opened_target.h"

namespace kiwicheck {

// Hands findings to the gate, with their file numbered as in the result.
class GateSink : public FindingSink {
 public:
  GateSink(Gate& gate, uint32_t first_file) : gate_(gate), first_file_(first_file) {}
  void Add(Finding finding) override {
    finding.location.file += first_file_;
    gate_.Add(finding);
  }
  // Returns the rule of each finding that is waived or baselined.
  std::vector<RuleId> AddFrame(std::span<Finding> findings, const PlannedFrame& frame) {
    for (Finding& finding : findings) finding.location.file += first_file_;
    return gate_.AddAll(findings, Ground{frame.id.level_number, frame.ground()});
  }
  Gate& gate() { return gate_; }

 private:
  Gate& gate_;
  uint32_t first_file_;
};

struct ScheduleOptions {
  uint32_t jobs = 1;
  uint64_t batch_bytes = uint64_t{512} << 10;
};

// What one planned frame holds.
struct FrameCounts {
  uint32_t records = 0;  // Live ones.
  uint32_t names = 0;
  uint32_t images = 0;
  uint32_t points = 0;
  uint32_t nodes = 0;
  uint32_t exits = 0;   // Those followed to their end.
  bool faulty = false;  // It has an error.
};

// The open findings of one rule in one frame.
struct FrameFault {
  uint32_t frame = 0;  // An index into the plan's.
  RuleId rule;
  uint32_t count = 0;
};

struct CheckedFrames {
  Tally tally;
  std::vector<FrameCounts> counts;  // In the order of the plan.
  std::vector<FrameFault> faults;   // Likewise.
};

// Stops early if a read fails. Progress is told on the calling thread.
CheckedFrames CheckFrames(OpenedTarget& target, GateSink& sink, const ScheduleOptions& options);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_SCHEDULER_H_
