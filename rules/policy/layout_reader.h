// A policy's [layout.NAME] tables.

#ifndef KIWICHECK_RULES_POLICY_LAYOUT_READER_H_
#define KIWICHECK_RULES_POLICY_LAYOUT_READER_H_

#include "rules/policy/policy.h"
#include "rules/policy/toml_reader.h"

namespace kiwicheck {

// Gives the layouts to each of the policy's formats, which must have been read.
absl::Status ReadLayouts(const TomlReader& reader, const toml::table& table, Policy& policy);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_POLICY_LAYOUT_READER_H_
