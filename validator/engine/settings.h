// The policy and the baseline, from their files.

#ifndef KIWICHECK_VALIDATOR_ENGINE_SETTINGS_H_
#define KIWICHECK_VALIDATOR_ENGINE_SETTINGS_H_

#include <memory>
#include <optional>
#include <string>

#include "rules/gate/gate.h"
#include "validator/input/intake.h"

namespace kiwicheck {

struct SettingsFiles {
  std::optional<std::string> policy;
  std::optional<std::string> baseline;
  std::optional<std::string> write_baseline;
  std::optional<Severity> fail_on;  // Overrides the policy's.
};

// Its file is made only when it is needed.
std::shared_ptr<Scratch> MakeScratch(const std::string& folder = "");

absl::StatusOr<GateOptions> LoadSettings(const SettingsFiles& files,
                                         const IntakeOptions& intake = {});

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_SETTINGS_H_
