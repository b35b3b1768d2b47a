#include "validator/engine/settings.h"

#include <memory>
#include <utility>

#include "rules/gate/policy_reader.h"
#include "validator/engine/run.h"
#include "validator/input/disk_file.h"

namespace kiwicheck {

absl::StatusOr<GateOptions> LoadSettings(const SettingsFiles& files) {
  GateOptions options;
  options.today = Today();
  Policy policy;
  if (files.policy) {
    KIWI_ASSIGN_OR_RETURN(const std::string bytes, ReadSmallFile(*files.policy, kMaxPolicyBytes));
    KIWI_ASSIGN_OR_RETURN(policy, ReadPolicy(*files.policy, bytes));
  }
  policy.fail_on = files.fail_on.value_or(policy.fail_on);
  options.policy = std::make_shared<const Policy>(std::move(policy));
  if (files.baseline) {
    KIWI_ASSIGN_OR_RETURN(const std::string bytes,
                          ReadSmallFile(*files.baseline, kMaxBaselineBytes));
    KIWI_ASSIGN_OR_RETURN(options.baseline, ReadBaseline(*files.baseline, bytes));
    options.baseline_name = *files.baseline;
  }
  return options;
}

}  // namespace kiwicheck
