// Finds the waivers that match a finding. An index by position, by image and by the start of the
// path leaves only a few to try, however many the policy has.
#ifndef KIWICHECK_RULES_GATE_WAIVERS_H_
#define KIWICHECK_RULES_GATE_WAIVERS_H_

#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <set>
#include <span>
#include <string>
#include <unordered_map>
#include <vector>

#include "re2/set.h"
#include "rules/gate/circle_counter.h"
#include "rules/gate/result.h"
#include "rules/results/spatial_index.h"

namespace kiwicheck {

class Waivers {
 public:
  Waivers(const Policy& policy, absl::CivilDay today);

  bool Concern(RuleId rule) const { return concerned_[rule]; }
  // The findings that follow are of the release with these paths, or of none.
  void SetRelease(std::span<const std::string> paths);
  // Every waiver that matches counts as used. Returns the first that has not expired, or null.
  // `path` is the finding's, and is filled in if it is needed.
  const Waiver* Apply(const Finding& finding, std::string& path);
  std::vector<WaiverOutcome> Finish() &&;

 private:
  using Numbers = std::vector<uint32_t>;

  // False if the waiver is to be found by its circle.
  bool Index(uint32_t number);
  CircleCounter& CounterOf(RuleId rule);

  // Adds the waivers that may match to `candidates_`.
  void Collect(uint64_t key);
  void CollectByPath(const std::string& path);
  bool Matches(uint32_t number, const Finding& finding, std::string& path);
  void NoteNearest(uint32_t number, const std::string& path);

  std::vector<WaiverOutcome> outcomes_;
  std::vector<bool> in_release_;
  PerRule<bool> concerned_;

  // A waiver with only a rule and a release matches all or nothing, so it is counted in one step.
  Numbers plain_;
  PerRule<std::optional<uint32_t>> first_plain_;
  PerRule<uint64_t> findings_;  // The current release's findings.

  // Those that only add a circle are counted together too, for each rule of the current release.
  Numbers round_;
  std::map<size_t, CircleCounter> counters_;  // By the index of the rule.

  std::unordered_map<uint64_t, Numbers> buckets_;
  SpatialIndex<NumberedGround> circles_;
  std::set<size_t> depths_;
  std::vector<std::string> starts_;  // What each waiver's paths all start with.
  PerRule<Numbers> with_path_;
  // The patterns that name no one parcel, and an automaton that tries them all at once.
  Numbers loose_;
  std::unique_ptr<RE2::Set> loose_set_;

  Numbers candidates_;
  // Seeking the nearest path for each unused waiver would take waivers x findings.
  PerRule<uint64_t> comparisons_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_GATE_WAIVERS_H_
