// `extract --as release`: a small release that gives the findings at one offset of a large one.
#ifndef KIWICHECK_VALIDATOR_INSPECT_EXTRACT_SMALL_RELEASE_H_
#define KIWICHECK_VALIDATOR_INSPECT_EXTRACT_SMALL_RELEASE_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "validator/inspect/show/show.h"

namespace kiwicheck {

inline constexpr std::string_view kSmallPolicyMark = "# Written by kiwicheck extract.";

struct SmallRelease {
  std::vector<uint8_t> bytes;           // The small release's ALLDATA.KWI.
  std::string contents;                 // What it holds, in words.
  std::vector<std::string> read_files;  // Paths on disk.
  // What a check of it gives. The findings are those of the frame, or else those at the offset.
  std::vector<RuleId> shown = {};
  std::vector<RuleId> not_shown = {};
  std::vector<RuleId> others = {};
  std::string path = {};    // The path of a finding at the offset; else empty.
  std::string policy = {};  // What is needed to check it in the same way.
};

absl::StatusOr<SmallRelease> ExtractRelease(std::vector<Target> targets, const Selection& selection,
                                            const Policy& policy);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_EXTRACT_SMALL_RELEASE_H_
