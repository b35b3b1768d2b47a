// Where the command may write.

#ifndef KIWICHECK_VALIDATOR_CLI_DESTINATIONS_H_
#define KIWICHECK_VALIDATOR_CLI_DESTINATIONS_H_

#include <filesystem>
#include <string>
#include <vector>

#include "rules/support/status.h"

namespace kiwicheck {

bool IsStream(const std::string& path);
// The file itself, so that a link to it stays a link.
std::filesystem::path Resolved(std::filesystem::path path);
// With errno's reason.
absl::Status CannotWrite(const std::string& path);

enum class Writes : uint8_t { kReport, kBaseline, kPrunedBaseline, kFrame, kRelease, kSmallPolicy };

struct Destination {
  std::string path;
  Writes what;
};

// The one guard for every file that a command writes. It refuses a destination that cannot be
// written, is named twice or is one of `inputs`, and one that holds another kind of thing than is
// to be written there.
absl::Status CheckDestinations(const std::vector<Destination>& destinations,
                               const std::vector<std::string>& inputs);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_DESTINATIONS_H_
