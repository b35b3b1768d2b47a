// The catalogue in words: `rules`, `explain` and docs/rules.md.

#ifndef KIWICHECK_REPORTS_RULE_REFERENCE_H_
#define KIWICHECK_REPORTS_RULE_REFERENCE_H_

#include <string>

#include "rules/catalogue/catalogue.h"
#include "rules/catalogue/rule_set.h"

namespace kiwicheck {

std::string Explanation(const Rule& rule);
std::string RulesAsText(const RuleSet& rules);
std::string RulesAsJson(const RuleSet& rules);
std::string RulesAsMarkdown(const RuleSet& rules);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_RULE_REFERENCE_H_
