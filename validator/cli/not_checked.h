// With status 2, each report file that was asked for says so. Otherwise CI would upload the last
// run's verdict again.

#ifndef KIWICHECK_VALIDATOR_CLI_NOT_CHECKED_H_
#define KIWICHECK_VALIDATOR_CLI_NOT_CHECKED_H_

#include <string_view>

#include "validator/cli/words.h"

namespace kiwicheck {

// Reads the words itself, as they may be what is wrong. It writes no stream, and no file that
// another word names.
void MarkReportsNotChecked(CommandWords words, std::string_view why);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_NOT_CHECKED_H_
