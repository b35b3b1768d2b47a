#include "rules/catalogue/rule_set.h"

#include "rules/support/suggest.h"
#include "rules/support/text.h"

namespace kiwicheck {

RuleSet::RuleSet() : families_(kFamilies.begin(), kFamilies.end()) {
  for (const Rule& row : kRules) Index(RuleId(row));
}

void RuleSet::Index(RuleId rule) {
  rules_.push_back(rule);
  by_name_.insert({{ToUpper(rule->code), rule}, {ToUpper(rule->name), rule}});
}

std::string_view RuleSet::Keep(std::string_view text) {
  return *texts_.emplace_back(std::make_shared<const std::string>(text));
}

RuleId RuleSet::Add(const Requirement& requirement) {
  std::string name = requirement.name.empty() ? requirement.code : requirement.name;
  for (char& c : name) c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  Rule row = {Keep(requirement.code),
              Keep(name),
              requirement.severity,
              Basis::kRequirement,
              Subject::kRow,
              Keep(requirement.source),
              Traits(Stage::kRequirement, Hides::kNothing, Repair::None(), Alike::kNever,
                     Suspect::kNone, {Drawn::kPlain}),
              Keep(requirement.text),
              Keep(requirement.test)};
  row.index = static_cast<uint32_t>(rules_.size());
  if (FindFamily(row.family()) == nullptr)
    families_.push_back(
        {row.family(), Keep(Cat("The buyer's requirements ", row.family(), "*")), ""});
  Index(RuleId(*rows_.emplace_back(std::make_shared<const Rule>(row))));
  return rules_.back();
}

std::vector<RuleId> RuleSet::Of(const Family& family) const {
  return Where([&family](RuleId rule) { return rule->family() == family.prefix; });
}

std::optional<RuleId> RuleSet::Find(std::string_view code_or_name) const {
  const auto found = by_name_.find(ToUpper(code_or_name));
  return found == by_name_.end() ? std::nullopt : std::optional(found->second);
}

const Family* RuleSet::FindFamily(std::string_view name) const {
  if (name.ends_with('*')) name.remove_suffix(1);
  for (const Family& family : families_) {
    if (SameIgnoringCase(name, family.prefix) || SameIgnoringCase(Cat(name, "-"), family.prefix))
      return &family;
  }
  return nullptr;
}

std::string RuleSet::Unknown(std::string_view typed) const {
  std::vector<std::string_view> names;
  for (const RuleId rule : rules_) names.insert(names.end(), {rule->code, rule->name});
  for (const Family& family : families_) names.push_back(family.prefix);
  const std::string hint = DidYouMean(typed, names);
  return Cat("unknown rule \"", typed.substr(0, 80), "\"",
             hint.empty() ? "; `kiwicheck rules` lists them" : hint);
}

const RuleSet& BuiltInRules() {
  static const RuleSet kBuiltIn;
  return kBuiltIn;
}

}  // namespace kiwicheck
