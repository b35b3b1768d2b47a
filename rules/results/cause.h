// What many findings of a release share, and the value that would clear one finding.
#ifndef KIWICHECK_RULES_RESULTS_CAUSE_H_
#define KIWICHECK_RULES_RESULTS_CAUSE_H_

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "rules/catalogue/catalogue.h"

namespace kiwicheck {

struct Cause {
  // Scripts compare the kind, so these names never change.
  static constexpr std::string_view kSameValue = "same-value";
  static constexpr std::string_view kDirectionsSwapped = "directions-swapped";
  static constexpr std::string_view kNumberedFromOne = "numbered-from-one";
  static constexpr std::string_view kOffsetsInBytes = "offsets-in-bytes";
  static constexpr std::string_view kRoadsMismatch = "roads-mismatch";
  static constexpr std::string_view kOtherReading = "other-reading";
  static constexpr std::string_view kLayoutMismatch = "layout-mismatch";
  static constexpr std::string_view kOutsideFlagLost = "outside-flag-lost";
  static constexpr std::string_view kConfined = "confined";

  std::string_view kind;
  std::string text;  // Whole sentences: the claim, its evidence, and where the findings are.
  std::vector<RuleId> rules;
  uint64_t count = 0;  // How many open findings have this cause.
  uint64_t parcels = 0;
  bool estimated = false;  // The two numbers above come from a sample.
  uint32_t input = 0;
};

// Writing the bytes at the offset of the finding's file clears the finding, and adds none.
struct Fix {
  uint64_t offset = 0;
  std::vector<uint8_t> bytes;
  std::string text;
  std::vector<uint8_t> old_bytes = {};
};

// Readings that fit a sample of frames clearly better.
struct OtherReading {
  std::vector<std::string> policy_lines;
  uint64_t frames_tried = 0;
  uint64_t frames_helped = 0;
};

// What a run adds to its findings to explain them, and what its limits made it leave out.
struct Advice {
  std::vector<Cause> causes;      // The largest first.
  uint64_t tracks_left_out = 0;   // Broken exits that got no line, because of the limit on points.
  uint64_t fixes_not_sought = 0;  // Listed findings for which the work's limit left no trial.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_CAUSE_H_
