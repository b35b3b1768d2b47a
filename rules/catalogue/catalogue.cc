#include "rules/catalogue/catalogue.h"

#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/text.h"

namespace kiwicheck {
namespace {

constexpr bool CatalogueIsSound() {
  for (size_t i = 0; i < kRuleCount; ++i) {
    const Rule& rule = kRules[i];
    if (rule.code.size() != 6 || rule.requirement.empty() || rule.usual_cause.empty()) return false;
    bool has_family = false;
    for (const Family& family : kFamilies) has_family |= family.prefix == rule.family();
    if (!has_family) return false;
    for (size_t j = 0; j < i; ++j) {
      if (kRules[j].code == rule.code || kRules[j].name == rule.name) return false;
    }
  }
  return true;
}
static_assert(CatalogueIsSound(),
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
