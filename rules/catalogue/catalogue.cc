#include "rules/catalogue/catalogue.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/text.h"

namespace kiwicheck {
namespace {

constexpr bool IsSound(size_t index) {
  const Rule& rule = kRules[index];
  if (rule.code.size() != 6 || rule.requirement.empty() || rule.usual_cause.empty()) return false;
  bool has_family = false;
  for (const Family& family : kFamilies) has_family |= family.prefix == rule.family();
  for (size_t earlier = 0; earlier < index; ++earlier) {
    if (kRules[earlier].code == rule.code || kRules[earlier].name == rule.name) return false;
  }
  return has_family;
}

// Each row is a constant of its own, since a compiler limits the steps for one.
template <size_t... kIndexes>
constexpr bool AreSound(std::index_sequence<kIndexes...> /*all*/) {
  return (std::bool_constant<IsSound(kIndexes)>::value && ...);
}
static_assert(AreSound(std::make_index_sequence<kRuleCount>()),
              "every rule needs a unique code and name, a family and its texts");

}  // namespace

std::string Citation(const Rule& rule) {
  if (rule.IsRequirement())
    return "The buyer's requirement" +
           (rule.section.empty() ? "" : ": " + std::string(rule.section));
  if (rule.basis == Basis::kDeclared) return "A layout that the policy declares";
  if (rule.traits.stage == Stage::kSuccession)
    return "The baseline and the policy, not the specification";
  if (rule.section.empty()) return "KIWI 1.22 release layout, from secondary sources";
  return "KIWI 1.22 section " + std::string(rule.section);
}

}  // namespace kiwicheck
