// One value for each rule of any set. The rules that a policy adds get theirs when it is written.

#ifndef KIWICHECK_RULES_CATALOGUE_PER_RULE_H_
#define KIWICHECK_RULES_CATALOGUE_PER_RULE_H_

#include <array>
#include <map>

#include "rules/catalogue/catalogue.h"

namespace kiwicheck {

template <typename T>
class PerRule {
 public:
  PerRule() = default;
  explicit PerRule(const T& initial) : initial_(initial) { built_in_.fill(initial); }

  T& operator[](RuleId rule) {
    if (rule.index() < kRuleCount) return built_in_[rule.index()];
    return added_.try_emplace(rule, initial_).first->second;
  }
  const T& operator[](RuleId rule) const {
    if (rule.index() < kRuleCount) return built_in_[rule.index()];
    const auto found = added_.find(rule);
    return found == added_.end() ? initial_ : found->second;
  }

  // Calls `visit` with each rule and its value, in the order of the set. An added rule whose value
  // was never written is left out.
  template <typename Visit>
  void ForEach(Visit visit) const {
    for (size_t i = 0; i < kRuleCount; ++i) visit(RuleId(kRules[i]), built_in_[i]);
    for (const auto& entry : added_) visit(entry.first, entry.second);
  }

  T Sum() const {
    T sum = {};
    ForEach([&sum](RuleId /*rule*/, const T& value) { sum += value; });
    return sum;
  }

  friend bool operator==(const PerRule&, const PerRule&) = default;

 private:
  T initial_{};
  std::array<T, kRuleCount> built_in_{};
  std::map<RuleId, T> added_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_PER_RULE_H_
