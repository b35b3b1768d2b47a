// The policy file's TOML. Nothing in it is ignored: what is not understood is an error with its
// line.

#ifndef KIWICHECK_RULES_POLICY_POLICY_READER_H_
#define KIWICHECK_RULES_POLICY_POLICY_READER_H_

#include <cstdint>
#include <string_view>

#include "rules/policy/policy.h"
#include "rules/support/status.h"

namespace kiwicheck {

inline constexpr uint64_t kMaxPolicyBytes = uint64_t{8} << 20;

// `name` is the file's, for messages and reports.
absl::StatusOr<Policy> ReadPolicy(std::string_view name, std::string_view bytes);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_POLICY_POLICY_READER_H_
