// A whole check: inputs in, a result out.

#ifndef KIWICHECK_VALIDATOR_CHECK_RUN_H_
#define KIWICHECK_VALIDATOR_CHECK_RUN_H_

#include <cstdint>
#include <functional>
#include <string>
#include <vector>

#include "absl/status/statusor.h"
#include "rules/gate/gate.h"
#include "rules/support/status.h"
#include "validator/check/frames.h"
#include "validator/check/settings.h"
#include "validator/engine/target.h"

namespace kiwicheck {

// A target that has just been checked, and is the result's last input.
struct CheckedTarget {
  OpenedTarget& target;
  const CheckedFrames& frames;
  Result& result;
  size_t first_finding;  // The index of the target's first listed finding.
  uint32_t first_file;   // The result's number for its first file.
  uint32_t jobs;
};

// Adds to the result what takes another look at the target: causes, fixes or drawings.
using Inspection = std::function<void(const CheckedTarget&)>;

struct RunOptions : Settings {
  OpenOptions open;
  ScheduleOptions schedule;
  WalkLimits walk;
  bool sha256 = false;
  bool file_checksums = false;        // For a statement.
  std::vector<std::string> releases;  // Patterns. Without any, all are checked.
  std::vector<Inspection> inspections;
};

// In UTC.
absl::CivilDay Today();

absl::StatusOr<Result> RunOnPaths(const std::vector<std::string>& paths, RunOptions options);
absl::StatusOr<Result> RunOnFile(const std::string& name, const FilePtr& file, RunOptions options);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CHECK_RUN_H_
