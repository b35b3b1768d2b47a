// A policy's [format] and its [[format.release]] tables.

#ifndef KIWICHECK_RULES_POLICY_FORMAT_READER_H_
#define KIWICHECK_RULES_POLICY_FORMAT_READER_H_

#include "absl/status/statusor.h"
#include "rules/policy/policy.h"
#include "rules/policy/toml_reader.h"

namespace kiwicheck {

absl::Status ReadFormats(TomlReader& reader, const toml::table& table, Policy& policy);

absl::StatusOr<TextEncoding> ReadEncoding(const TomlReader& reader, const toml::node& node);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_POLICY_FORMAT_READER_H_
