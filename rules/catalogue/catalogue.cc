#include "rules/catalogue/catalogue.h"

#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/suggest.h"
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

const std::vector<RuleId>& AllRules() {
  static const std::vector<RuleId> kAll = [] {
    std::vector<RuleId> rules;
    rules.reserve(kRuleCount);
    for (size_t i = 0; i < kRuleCount; ++i) rules.push_back(RuleId::At(i));
    return rules;
  }();
  return kAll;
}

std::vector<RuleId> RulesOf(const Family& family) {
  std::vector<RuleId> rules;
  for (const RuleId rule : AllRules()) {
    if (rule->family() == family.prefix) rules.push_back(rule);
  }
  return rules;
}

std::optional<RuleId> FindRule(std::string_view code_or_name) {
  // A baseline has millions of codes to look up.
  static const std::map<std::string, RuleId> kByName = [] {
    std::map<std::string, RuleId> rules;
    for (const RuleId rule : AllRules())
      rules.insert({{ToUpper(rule->code), rule}, {ToUpper(rule->name), rule}});
    return rules;
  }();
  const auto found = kByName.find(ToUpper(code_or_name));
  return found == kByName.end() ? std::nullopt : std::optional(found->second);
}

const Family* FindFamily(std::string_view name) {
  if (name.ends_with('*')) name.remove_suffix(1);
  for (const Family& family : kFamilies) {
    if (SameIgnoringCase(name, family.prefix)) return &family;
  }
  return nullptr;
}

std::string Citation(const Rule& rule) {
  if (rule.family() == "CHG") return "The baseline and the policy, not the specification";
  if (rule.section.empty()) return "KIWI 1.22 release layout, from secondary sources";
  return "KIWI 1.22 section " + std::string(rule.section);
}

std::string UnknownRule(std::string_view typed) {
  std::vector<std::string_view> names;
  for (const Rule& rule : kRules) names.insert(names.end(), {rule.code, rule.name});
  for (const Family& family : kFamilies) names.push_back(family.prefix);
  const std::string hint = DidYouMean(typed, names);
  return Cat("unknown rule \"", typed.substr(0, 80), "\"",
             hint.empty() ? "; `kiwicheck rules` lists them" : hint);
}

}  // namespace kiwicheck
