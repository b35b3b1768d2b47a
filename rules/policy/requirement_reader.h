// A policy's [[require]] tables.

#ifndef KIWICHECK_RULES_POLICY_REQUIREMENT_READER_H_
#define KIWICHECK_RULES_POLICY_REQUIREMENT_READER_H_

#include "rules/policy/policy.h"
#include "rules/policy/toml_reader.h"

namespace kiwicheck {

// Adds a rule to the policy's set for each. `node` may be null.
absl::Status ReadRequirements(const TomlReader& reader, const toml::node* node, Policy& policy);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_POLICY_REQUIREMENT_READER_H_
