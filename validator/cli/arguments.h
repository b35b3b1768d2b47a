// The command line.

#ifndef KIWICHECK_VALIDATOR_CLI_ARGUMENTS_H_
#define KIWICHECK_VALIDATOR_CLI_ARGUMENTS_H_

#include "rules/support/status.h"
#include "validator/cli/words.h"

namespace kiwicheck {

// Parses it and runs its command. Returns the exit status, or the error of status 2.
absl::StatusOr<int> RunCommandLine(CommandWords words);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_ARGUMENTS_H_
