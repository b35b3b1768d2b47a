// Everything that the command writes. A file is written whole or not at all.

#ifndef KIWICHECK_VALIDATOR_CLI_OUTPUT_H_
#define KIWICHECK_VALIDATOR_CLI_OUTPUT_H_

#include <string>
#include <string_view>
#include <vector>

#include "rules/text/status.h"

namespace kiwicheck {

struct Output {
  std::string path;  // "-" is standard output.
  std::string content;
};

// Refuses a destination that cannot be written, is named twice, or is one of `inputs`.
absl::Status CheckDestinations(const std::vector<std::string>& paths,
                               const std::vector<std::string>& inputs);

// Files first, so that no verdict is printed if one of them fails. No file is replaced until all
// have been written, and a signal cannot leave a part of one behind.
absl::Status WriteOutputs(const std::vector<Output>& outputs);

inline absl::Status Print(std::string text) { return WriteOutputs({{"-", std::move(text)}}); }

// Whether the descriptor is a terminal that takes escape sequences.
bool IsSmartTerminal(int descriptor);
bool WantsColor();

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_OUTPUT_H_
