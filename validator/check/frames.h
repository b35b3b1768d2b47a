// Checks all frames of a target, and hands their findings to the checkpoint in the order of the
// plan.

#ifndef KIWICHECK_VALIDATOR_CHECK_FRAMES_H_
#define KIWICHECK_VALIDATOR_CHECK_FRAMES_H_

#include <cstdint>
#include <span>
#include <vector>

#include "rules/gate/gate.h"
#include "validator/check/checkpoint.h"
#include "validator/engine/opened_target.h"
#include "validator/engine/visit.h"
#include "validator/succession/losses.h"

namespace kiwicheck {

struct ScheduleOptions {
  uint32_t jobs = 1;
  uint64_t batch_bytes = Visit().batch_bytes;
};

// The open findings of one rule in one frame.
struct FrameFault {
  uint32_t frame = 0;  // An index into the plan's.
  RuleId rule;
  uint32_t count = 0;
};

struct CheckedFrames {
  Tally tally;
  std::vector<GuidanceCounts> counts;  // In the order of the plan.
  std::vector<FrameFault> faults;      // Likewise.
  FrameList faulty;                    // The frames that have an error or a warning.
};

// Stops early if a read fails. Progress is told on the calling thread.
CheckedFrames CheckFrames(OpenedTarget& target, Checkpoint& checkpoint,
                          const ScheduleOptions& options);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CHECK_FRAMES_H_
