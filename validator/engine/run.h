// A whole check: inputs in, a result out.

#ifndef KIWICHECK_VALIDATOR_ENGINE_RUN_H_
#define KIWICHECK_VALIDATOR_ENGINE_RUN_H_

#include <functional>
#include <string>
#include <vector>

#include "rules/gate/gate.h"
#include "validator/engine/scheduler.h"
#include "validator/engine/target.h"

namespace kiwicheck {

// Adds what it can draw to the listed findings of a target: those from `first_finding` on, whose
// files count from `first_file`.
using Illustrate = std::function<void(OpenedTarget& target, Result& result, size_t first_finding,
                                      uint32_t first_file)>;

struct RunOptions {
  OpenOptions open;
  GateOptions gate;
  ScheduleOptions schedule;
  WalkLimits walk;
  bool sha256 = false;
  std::vector<std::string> releases;  // Patterns. Without any, all are checked.
  Illustrate illustrate;
};

// The processors that this process may use, at most 16: more do not make a check faster.
uint32_t DefaultJobs();
// In UTC.
absl::CivilDay Today();

absl::StatusOr<Result> RunOnPaths(const std::vector<std::string>& paths, RunOptions options);
absl::StatusOr<Result> RunOnFile(const std::string& name, const FilePtr& file, RunOptions options);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_RUN_H_
