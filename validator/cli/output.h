// Everything that the command writes. A file is written whole or not at all.

#ifndef KIWICHECK_VALIDATOR_CLI_OUTPUT_H_
#define KIWICHECK_VALIDATOR_CLI_OUTPUT_H_

#include <functional>
#include <string>
#include <utility>
#include <vector>

#include "rules/support/status.h"
#include "rules/support/text_sink.h"

namespace kiwicheck {

struct Output {
  static Output Of(std::string path, std::string text) {
    return {std::move(path), [text = std::move(text)](TextSink& out) {
              out.Add(text);
              return absl::OkStatus();
            }};
  }

  std::string path;  // "-" is standard output.
  std::function<absl::Status(TextSink&)> write;
  // A baseline, which is replaced only once every other output has been written.
  bool last = false;
};

// Files first, so that no verdict is printed if one of them fails. No file is replaced until all
// have been written, and a signal cannot leave a part of one behind. A reader that closes standard
// output early is no error.
absl::Status WriteOutputs(const std::vector<Output>& outputs);

inline absl::Status Print(std::string text) {
  return WriteOutputs({Output::Of("-", std::move(text))});
}

// Whether the descriptor is a terminal that takes escape sequences.
bool IsSmartTerminal(int descriptor);
// For standard output, by the conventions of NO_COLOR.
bool WantsColor();

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_OUTPUT_H_
