// The findings that a report lists. They stay in a spill list, and take 8 bytes of memory each.

#ifndef KIWICHECK_RULES_RESULTS_FINDING_LIST_H_
#define KIWICHECK_RULES_RESULTS_FINDING_LIST_H_

#include <array>
#include <cstdint>
#include <deque>
#include <functional>
#include <map>
#include <memory>
#include <numeric>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "rules/results/finding.h"
#include "rules/results/junction.h"
#include "rules/results/picture.h"
#include "rules/results/tally.h"
#include "rules/support/spill_list.h"

namespace kiwicheck {

struct Waiver;

// What the policy and the baseline make of a finding. Only an open one can fail the gate.
enum class State : uint8_t { kOpen, kBaselined, kWaived, kOff };
inline constexpr auto kStateNames =
    std::to_array<std::string_view>({"open", "baselined", "waived", "off"});
inline std::string_view NameOf(State state) { return kStateNames[static_cast<size_t>(state)]; }
using StateCounts = Counters<State, kStateNames.size()>;

inline uint64_t Total(const StateCounts& states) {
  return std::accumulate(states.values.begin(), states.values.end(), uint64_t{0});
}

// Only in a detailed result.
struct Illustration {
  std::shared_ptr<const Picture> picture = nullptr;
  Mark mark = {};
  std::optional<JunctionDrawing> junction = {};
};

struct ListedFinding {
  RuleId rule;
  State state = State::kOpen;
  bool in_baseline = false;
  const Waiver* waiver = nullptr;
  uint32_t input = 0;
  Location location = {};  // Its file is an index into the result's.
  std::string path = {};
  std::string message = {};
  std::optional<uint32_t> image_id = {};
  uint64_t key_hash = 0;  // Of its rule and what a baseline knows it by.
  bool moved = false;     // Only the baseline's second match found it.
  std::optional<Position> position = {};
  uint64_t excerpt_offset = 0;  // A multiple of 16.
  std::vector<uint8_t> excerpt = {};
  const Illustration* illustration = nullptr;
  std::vector<Position> track =
      {};  // Of a broken exit, to where it breaks. Only if it is asked for.
};

// In the order of the walk. Not for several threads, not even to read.
class FindingList {
 public:
  explicit FindingList(const std::shared_ptr<Scratch>& scratch)
      : list_(scratch), tracks_(scratch) {}

  void Add(const ListedFinding& finding);
  void Illustrate(size_t index, Illustration illustration);
  // In the order of the findings.
  void AddTrack(size_t index, const std::vector<Position>& track);
  // `drop` is called once for each finding, in order.
  void EraseIf(const std::function<bool(RuleId, State)>& drop);

  size_t size() const { return entries_.size(); }
  RuleId RuleAt(size_t index) const { return RuleId::At(entries_[index].rule); }
  State StateAt(size_t index) const { return static_cast<State>(entries_[index].state); }
  ListedFinding operator[](size_t index) const;

 private:
  struct Entry {
    uint64_t mark : 48;
    uint64_t rule : 12;
    uint64_t state : 4;
  };
  static_assert(sizeof(Entry) == 8);

  SpillList list_;
  SpillList tracks_;
  std::deque<Entry> entries_;
  std::deque<std::pair<SpillList::Mark, SpillList::Mark>> track_of_;
  std::map<SpillList::Mark, Illustration> illustrations_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_FINDING_LIST_H_
