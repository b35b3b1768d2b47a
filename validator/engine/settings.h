// The policy and the baseline, from their files.

#ifndef KIWICHECK_VALIDATOR_ENGINE_SETTINGS_H_
#define KIWICHECK_VALIDATOR_ENGINE_SETTINGS_H_

#include <optional>
#include <string>

#include "rules/gate/gate.h"

namespace kiwicheck {

struct SettingsFiles {
  std::optional<std::string> policy;
  std::optional<std::string> baseline;
  std::optional<Severity> fail_on;  // Overrides the policy's.
};

absl::StatusOr<GateOptions> LoadSettings(const SettingsFiles& files);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_SETTINGS_H_
