// Who hears what a decoder finds, beyond the counts that every check keeps.

#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_LISTENERS_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_LISTENERS_H_

#include <cstdint>
#include <limits>
#include <utility>
#include <vector>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/observer.h"

namespace kiwicheck {

inline constexpr uint64_t kNoQuota = std::numeric_limits<uint64_t>::max();

// Bytes that a fault hides.
struct UnreadableRange {
  StoredPath path;
  ByteView bytes;
};

// A finding without its path and its words, which take most of its time.
struct BriefFinding {
  RuleId rule;
  Location location;
};

// Any member may be null. All must outlive the check.
struct Listeners {
  FindingSink* sink = nullptr;
  Observer* observer = nullptr;
  // Only the first findings of each rule are handed on, up to this many. Null for all findings.
  const PerRule<uint64_t>* quota = nullptr;
  std::vector<BriefFinding>* brief_findings = nullptr;
  std::vector<UnreadableRange>* unreadable = nullptr;
};

// A sink that keeps every finding.
struct KeptFindings : FindingSink {
  void Add(Finding finding) override { findings.push_back(std::move(finding)); }

  std::vector<Finding> findings;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_CORE_LISTENERS_H_
