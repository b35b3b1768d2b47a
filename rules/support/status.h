// Errors outside the decoder. Each ends up as the one message of exit status 2.

#ifndef KIWICHECK_RULES_SUPPORT_STATUS_H_
#define KIWICHECK_RULES_SUPPORT_STATUS_H_

#include <string>
#include <utility>

#include "absl/status/status.h"
#include "absl/status/statusor.h"
#include "rules/support/text.h"

namespace kiwicheck {

template <typename... Parts>
absl::Status Error(const Parts&... parts) {
  return absl::FailedPreconditionError(Cat(parts...));
}

inline std::string Why(const absl::Status& status) { return std::string(status.message()); }

}  // namespace kiwicheck

#define KIWI_RETURN_IF_ERROR(expression) \
  if (absl::Status kiwi_status = (expression); !kiwi_status.ok()) return kiwi_status

#define KIWI_PASTE_(a, b) a##b
#define KIWI_PASTE(a, b) KIWI_PASTE_(a, b)
// NOLINTBEGIN(bugprone-macro-parentheses)
#define KIWI_ASSIGN_OR_RETURN(target, expression)                                           \
  auto KIWI_PASTE(kiwi_or_, __LINE__) = (expression);                                       \
  if (!KIWI_PASTE(kiwi_or_, __LINE__).ok()) return KIWI_PASTE(kiwi_or_, __LINE__).status(); \
  target = *std::move(KIWI_PASTE(kiwi_or_, __LINE__))
// NOLINTEND(bugprone-macro-parentheses)

#endif  // KIWICHECK_RULES_SUPPORT_STATUS_H_
