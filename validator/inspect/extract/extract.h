// One route guidance frame as a file of its own.

#ifndef KIWICHECK_VALIDATOR_INSPECT_EXTRACT_EXTRACT_H_
#define KIWICHECK_VALIDATOR_INSPECT_EXTRACT_EXTRACT_H_

#include <string>
#include <vector>

#include "validator/inspect/show/show.h"

namespace kiwicheck {

struct ExtractedFrame {
  std::vector<uint8_t> bytes;
  std::string path;
  std::string file;
  Location source;
  uint64_t shift = 0;  // How much later the sub-frames start than in the release.
  bool rewritten = false;
  std::vector<std::string> read_files;  // Paths on disk.
  std::vector<RuleId> not_alone =
      {};  // The rules of the findings at the offset that the lone frame does not give.
};

// A frame checked alone has no level record to give its numbers of sub-frames. Where its header
// would be read differently, it is rewritten to say the same.
absl::StatusOr<ExtractedFrame> ExtractFrame(std::vector<Target> targets, const Selection& selection,
                                            const Policy& policy);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_EXTRACT_EXTRACT_H_
