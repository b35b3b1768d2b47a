// The rules of one run: those of the catalogue, and after them those that the policy adds.

#ifndef KIWICHECK_RULES_CATALOGUE_RULE_SET_H_
#define KIWICHECK_RULES_CATALOGUE_RULE_SET_H_

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "rules/catalogue/catalogue.h"
#include "rules/catalogue/rule.h"

namespace kiwicheck {

class RuleSet {
 public:
  RuleSet();

  static constexpr size_t kMostRequirements = 1000;

  // A requirement of the buyer.
  struct Requirement {
    std::string code;  // It must be new in the set, and so must the name.
    std::string name;  // The code in lower case, if this is empty.
    Severity severity = Severity::kOff;
    std::string text;
    std::string source = {};
    std::string test = {};  // What is evaluated, in words.
  };
  RuleId Add(const Requirement& requirement);

  const std::vector<RuleId>& all() const { return rules_; }
  const std::vector<Family>& families() const { return families_; }
  std::vector<RuleId> Of(const Family& family) const;

  template <typename Test>
  std::vector<RuleId> Where(Test test) const {
    std::vector<RuleId> chosen = rules_;
    std::erase_if(chosen, [&test](RuleId rule) { return !test(rule); });
    return chosen;
  }

  // By code or name, in any letter case.
  std::optional<RuleId> Find(std::string_view code_or_name) const;
  // By its prefix, such as "IMG", "IMG*" or "BUY-*", in any letter case. Null if there is none.
  const Family* FindFamily(std::string_view name) const;
  // `unknown rule "x"`, with a suggestion or else where to find the rules.
  std::string Unknown(std::string_view typed) const;

 private:
  void Index(RuleId rule);
  std::string_view Keep(std::string_view text);

  std::vector<RuleId> rules_;
  std::vector<Family> families_;
  std::map<std::string, RuleId> by_name_;  // In capitals.
  // Copies of a set share what was added, so a RuleId is valid while any of them lives.
  std::vector<std::shared_ptr<const Rule>> rows_;
  std::vector<std::shared_ptr<const std::string>> texts_;
};

// The catalogue's rules alone.
const RuleSet& BuiltInRules();

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_RULE_SET_H_
