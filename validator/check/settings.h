// The policy and the baseline, from their files.

#ifndef KIWICHECK_VALIDATOR_CHECK_SETTINGS_H_
#define KIWICHECK_VALIDATOR_CHECK_SETTINGS_H_

#include <memory>
#include <optional>
#include <string>

#include "absl/status/statusor.h"
#include "rules/gate/gate.h"
#include "rules/support/status.h"
#include "validator/check/checkpoint.h"
#include "validator/input/intake.h"

namespace kiwicheck {

struct SettingsFiles {
  std::optional<std::string> policy;
  std::optional<std::string> baseline;
  std::optional<std::string> write_baseline;
  std::optional<Severity> fail_on;  // Overrides the policy's.
};

// The scratch file is made only when it is needed.
std::shared_ptr<Scratch> MakeScratch(const std::string& folder = "");

struct Settings {
  GateOptions gate;
  Baselines baselines;
};

// Reads no baseline.
absl::StatusOr<GateOptions> LoadPolicy(const SettingsFiles& files,
                                       const IntakeOptions& intake = {});
absl::StatusOr<std::shared_ptr<Baseline>> LoadBaseline(const std::string& path,
                                                       const GateOptions& options,
                                                       const std::stop_token& stop = {});
absl::StatusOr<Settings> LoadSettings(const SettingsFiles& files, const IntakeOptions& intake = {});

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CHECK_SETTINGS_H_
