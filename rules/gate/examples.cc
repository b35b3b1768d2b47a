#include "rules/gate/examples.h"

#include <algorithm>
#include <utility>
#include <vector>

#include "rules/support/spread.h"

namespace kiwicheck {

Examples::Examples(uint64_t cap, const ListFilter& filter, const Policy& policy)
    : capped_(cap > 0), area_(filter.area) {
  for (const RuleId rule : filter.rules.empty() ? policy.rules.all() : filter.rules) {
    const bool unwanted = filter.rules.empty() && policy.severity[rule] == Severity::kOff;
    cap_[rule] = !capped_ ? kAll : unwanted ? 1 : cap;
  }
}

uint64_t Examples::WantedOfFrame(RuleId rule) const {
  if (cap_[rule] == 0) return 0;
  if (area_) return kAll;
  const std::priority_queue<Rank>& best = of_input_[rule].best;
  return best.size() < cap_[rule] || best.top().set_aside ? cap_[rule]
                                                          : best.top().turn + uint64_t{1};
}

bool Examples::Admit(const Finding& finding, State state) {
  if (cap_[finding.rule] == 0 || (area_ && !(finding.position && area_->Holds(*finding.position))))
    return false;
  if (!capped_) return true;
  OfRule& rule = of_input_[finding.rule];
  if (std::exchange(rule.last_frame, frame_) != frame_) {
    ++rule.frames;
    rule.in_frame = {};
  }
  const bool set_aside = state != State::kOpen;
  const Rank rank = {set_aside, rule.in_frame[set_aside ? 1 : 0]++, SpreadRank(rule.frames - 1)};
  if (rule.best.size() == cap_[finding.rule]) {
    if (rank > rule.best.top()) return false;
    rule.best.pop();
  }
  rule.best.push(rank);
  ranks_.push_back(rank);
  return true;
}

std::map<RuleId, std::vector<size_t>> Examples::ByRank(const FindingList& list,
                                                       size_t first) const {
  std::map<RuleId, std::vector<size_t>> indexes;
  for (size_t i = first; i < list.size(); ++i) indexes[list.RuleAt(i)].push_back(i);
  for (auto& [rule, of_rule] : indexes)
    std::ranges::sort(of_rule, {}, [this](size_t i) { return std::pair(ranks_[i], i); });
  return indexes;
}

size_t Examples::EndInput(FindingList& list) {
  if (!capped_ || first_of_input_ == list.size())
    return std::exchange(first_of_input_, list.size());
  of_input_ = {};
  for (const auto& [rule, of_rule] : ByRank(list, first_of_input_)) {
    for (uint32_t turn = 0; const size_t i : of_rule) ranks_[i] = {ranks_[i].set_aside, turn++, 0};
  }
  std::vector<bool> kept(list.size());
  for (const auto& [rule, of_rule] : ByRank(list, 0)) {
    for (size_t i = 0; i < of_rule.size() && i < cap_[rule]; ++i) kept[of_rule[i]] = true;
  }
  list.KeepOnly(kept);
  size_t count = 0;
  size_t earlier = 0;
  for (size_t i = 0; i < kept.size(); ++i) {
    if (!kept[i]) continue;
    ranks_[count++] = ranks_[i];
    earlier += i < first_of_input_ ? 1 : 0;
  }
  ranks_.resize(count);
  first_of_input_ = count;
  return earlier;
}

std::vector<uint32_t> Examples::Turns() const {
  std::vector<uint32_t> turns;
  turns.reserve(ranks_.size());
  for (const Rank& rank : ranks_) turns.push_back(rank.turn);
  return turns;
}

}  // namespace kiwicheck
