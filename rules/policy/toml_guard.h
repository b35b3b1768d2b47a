// Keeps from the TOML parser what it cannot take: it recurses on nesting and on dotted keys. Also
// names the mistakes of word processors better than the parser does.

#ifndef KIWICHECK_RULES_POLICY_TOML_GUARD_H_
#define KIWICHECK_RULES_POLICY_TOML_GUARD_H_

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace kiwicheck {

inline constexpr uint32_t kMaxPolicyNesting = 16;

struct TomlRefusal {
  uint32_t line;
  std::string why;
};

std::optional<TomlRefusal> GuardToml(std::string_view text);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_POLICY_TOML_GUARD_H_
