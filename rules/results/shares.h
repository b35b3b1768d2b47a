// How much of a release was checked.

#ifndef KIWICHECK_RULES_RESULTS_SHARES_H_
#define KIWICHECK_RULES_RESULTS_SHARES_H_

#include <cstdint>
#include <optional>

#include "rules/results/tally.h"

namespace kiwicheck {

// Each is from 0 to 1, and is nothing where there is nothing to take a share of.
struct Shares {
  static Shares Of(const Tally& tally) {
    const auto share = [](uint64_t part, uint64_t whole) {
      return whole == 0 ? std::nullopt
                        : std::optional(static_cast<double>(part) / static_cast<double>(whole));
    };
    return {share(tally.bytes[Use::kUnreadable], tally.guidance_bytes),
            share(tally.bytes[Use::kOpaque], tally.guidance_bytes),
            share(tally.seen[Subject::kFollowedExit],
                  tally.seen[Subject::kGuidancePoint] +
                      tally.unchecked[Unchecked::kExitsInSharedTable])};
  }

  std::optional<double> unreadable;  // A share of the guidance bytes, as is the next.
  std::optional<double> opaque;
  std::optional<double> exits_followed;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_SHARES_H_
