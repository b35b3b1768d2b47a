// Spreads a target's frames over threads, and merges their results in the order of the plan. So the
// number of threads changes nothing but the time.

#ifndef KIWICHECK_VALIDATOR_ENGINE_SCHEDULER_H_
#define KIWICHECK_VALIDATOR_ENGINE_SCHEDULER_H_

#include <cstdint>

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
  Gate& gate() { return gate_; }

 private:
  Gate& gate_;
  uint32_t first_file_;
};

struct ScheduleOptions {
  uint32_t jobs = 1;
  uint64_t batch_bytes = uint64_t{512} << 10;
};

// Stops early if a read fails. `progress` is called on the calling thread.
Tally CheckFrames(OpenedTarget& target, GateSink& sink, const ScheduleOptions& options,
                  const Progress& progress);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_SCHEDULER_H_
