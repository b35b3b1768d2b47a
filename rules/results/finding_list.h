// The findings that a report lists. They stay in a spill list, and take 16 bytes of memory each.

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

#include "rules/catalogue/rule_set.h"
#include "rules/results/cause.h"
#include "rules/results/finding.h"
#include "rules/results/junction.h"
#include "rules/results/listing.h"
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
  // The fields of the record that holds the finding's first byte.
  std::vector<ShownField> fields = {};
  std::string sign_text = {};  // A guess at the text of its guidance point.
};

struct ListedFinding {
  RuleId rule;
  State state = State::kOpen;
  bool in_baseline = false;
  const Waiver* waiver = nullptr;
  uint32_t input = 0;
  bool of_release = true;  // Otherwise it is about the delivery as a whole.
  Location location = {};  // The file's number is an index into the result's files.
  std::string path = {};
  std::string message = {};
  Locus locus = {};  // Where the path leads.
  FaultyField field = {};
  uint64_t key_hash = 0;  // A hash of the rule and of the finding's key in a baseline.
  bool moved = false;     // Only the baseline's second match found it.
  std::optional<Position> position = {};
  uint64_t excerpt_offset = 0;  // A multiple of 16.
  std::vector<uint8_t> excerpt = {};
  const Illustration* illustration = nullptr;
  // The way of a broken exit, to where it breaks. Empty unless it is asked for.
  std::vector<Position> track = {};
  const Fix* fix = nullptr;
  std::string id = {};  // To cite it by. Only a finished list gives it.
};

// In the order of the walk. Not for several threads, not even to read.
class FindingList {
 public:
  // The rules must outlive the list.
  FindingList(const std::shared_ptr<Scratch>& scratch, const RuleSet& rules)
      : rules_(&rules), list_(scratch), tracks_(scratch) {}

  // `key` is a hash of the finding's rule and its whole key in a baseline.
  void Add(const ListedFinding& finding, uint64_t key = 0);
  // Makes the IDs of the findings from `first` on depend on their release.
  void SetRelease(size_t first, std::string_view identity);
  // After the last finding: numbers those whose IDs are equal.
  void NumberEqualIds();
  // The finding's illustration, which is made if it has none.
  Illustration& Illustrate(size_t index) { return illustrations_[entries_[index].mark]; }
  void SetFix(size_t index, Fix fix) { fixes_[entries_[index].mark] = std::move(fix); }
  // In the order of the findings.
  void AddTrack(size_t index, const std::vector<Position>& track);
  // `kept` has an element for each finding.
  void KeepOnly(const std::vector<bool>& kept);

  size_t size() const { return entries_.size(); }
  RuleId RuleAt(size_t index) const { return rules_->all()[entries_[index].rule]; }
  State StateAt(size_t index) const { return static_cast<State>(entries_[index].state); }
  ListedFinding operator[](size_t index) const;

 private:
  struct Entry {
    uint64_t mark : 48;
    uint64_t rule : 12;
    uint64_t state : 4;
  };
  static_assert(sizeof(Entry) == 8);

  const RuleSet* rules_;
  SpillList list_;
  SpillList tracks_;
  std::deque<Entry> entries_;
  std::deque<uint64_t> ids_;
  std::map<size_t, uint32_t> repeats_;  // By index: 2 for the second finding of an ID.
  std::deque<std::pair<SpillList::Mark, SpillList::Mark>> track_of_;
  std::map<SpillList::Mark, Illustration> illustrations_;
  std::map<SpillList::Mark, Fix> fixes_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_FINDING_LIST_H_
