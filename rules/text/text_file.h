// Policies and baselines may have been saved by any editor.

#ifndef KIWICHECK_RULES_TEXT_TEXT_FILE_H_
#define KIWICHECK_RULES_TEXT_TEXT_FILE_H_

#include <string>
#include <string_view>

#include "rules/text/status.h"

namespace kiwicheck {

// UTF-8 with LF line ends and no byte-order mark, from UTF-8 or UTF-16 with either line end.
absl::StatusOr<std::string> NormalizeTextFile(std::string_view bytes);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_TEXT_TEXT_FILE_H_
