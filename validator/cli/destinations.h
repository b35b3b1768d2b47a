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

// Refuses a destination that cannot be written, is named twice, or is one of `inputs`.
absl::Status CheckDestinations(const std::vector<std::string>& paths,
                               const std::vector<std::string>& inputs);
// Also refuses to replace a release, an image, an archive or a baseline.
absl::Status CheckFrameDestination(const std::string& path, const std::vector<std::string>& inputs);

// Also refuses to replace what cannot be an earlier report, as any file of a delivery is.
absl::Status CheckReportDestination(const std::string& path,
                                    const std::vector<std::string>& inputs);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_DESTINATIONS_H_
