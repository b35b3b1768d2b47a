// Policies and baselines may have been saved by any editor.

#ifndef KIWICHECK_RULES_SUPPORT_TEXT_FILE_H_
#define KIWICHECK_RULES_SUPPORT_TEXT_FILE_H_

#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "rules/support/status.h"

namespace kiwicheck {

// The next piece of a file, which stays until the next call. Empty at the end.
using ReadPiece = std::function<absl::StatusOr<std::string_view>()>;
// The caller keeps the bytes alive.
ReadPiece PiecesOf(std::string_view bytes);

// Calls `take` with each line of UTF-8 or UTF-16 text, in UTF-8 and without its line end or a
// byte-order mark. An error, also one from `take`, starts with the file's name and the line.
absl::Status ForEachLine(std::string_view name, const ReadPiece& read,
                         const std::function<absl::Status(std::string_view)>& take);

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_TEXT_FILE_H_
