// Chooses the findings that a report lists. Under a cap, open findings come first. Then the
// releases take turns, and within a release its frames do, so no flood hides another place's only
// finding. The choice depends only on the order of the walk, and so not on the number of threads.
#ifndef KIWICHECK_RULES_GATE_EXAMPLES_H_
#define KIWICHECK_RULES_GATE_EXAMPLES_H_

#include <array>
#include <cstdint>
#include <limits>
#include <map>
#include <optional>
#include <queue>
#include <vector>

#include "rules/policy/policy.h"
#include "rules/results/finding_list.h"

namespace kiwicheck {

// What `--list` and `--list-area` ask for. Neither changes a count or a verdict.
struct ListFilter {
  bool empty() const { return rules.empty() && !area; }

  std::vector<RuleId> rules;  // None for all.
  std::optional<Bounds> area;
};

class Examples {
 public:
  static constexpr uint64_t kAll = std::numeric_limits<uint64_t>::max();

  // `cap` is for each rule; 0 lists all. Under a cap, a rule that is off gets one example, unless
  // the filter names it.
  Examples(uint64_t cap, const ListFilter& filter, const Policy& policy);

  // How many of one frame's findings of the rule could still be listed, if all of them are open.
  // Within an input it never rises.
  uint64_t WantedOfFrame(RuleId rule) const;

  // The findings that follow are of another frame.
  void StartFrame() { ++frame_; }

  // If this is true, the caller adds the finding to the list.
  bool Admit(const Finding& finding, State state);

  // Trims the list to the cap. Returns the index of the first finding since the last call.
  size_t EndInput(FindingList& list);

  // For each listed finding, its place among the examples of its rule and release. Empty without a
  // cap.
  std::vector<uint32_t> Turns() const;

 private:
  // The lower, the sooner a finding is listed.
  struct Rank {
    bool set_aside = false;
    uint32_t turn = 0;    // In its frame; once its input has ended, in its release.
    uint32_t spread = 0;  // Orders the frames.

    friend auto operator<=>(const Rank&, const Rank&) = default;
  };

  struct OfRule {
    std::priority_queue<Rank> best;
    uint32_t frames = 0;  // How many frames have had such a finding.
    uint64_t last_frame = 0;
    std::array<uint32_t, 2> in_frame{};  // Open findings, and others.
  };

  // For each rule, the indexes from `first` on, best rank first.
  std::map<RuleId, std::vector<size_t>> ByRank(const FindingList& list, size_t first) const;

  bool capped_;
  std::optional<Bounds> area_;
  PerRule<uint64_t> cap_;  // 0 for a rule that is not listed.
  PerRule<OfRule> of_input_;
  uint64_t frame_ = 1;
  size_t first_of_input_ = 0;
  std::vector<Rank> ranks_;  // The rank of each listed finding, if there is a cap.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_EXAMPLES_H_
