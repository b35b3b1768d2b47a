// The catalogue in words: `rules`, `explain` and docs/rules.md.

#ifndef KIWICHECK_REPORTS_RULE_REFERENCE_H_
#define KIWICHECK_REPORTS_RULE_REFERENCE_H_

#include <string>

#include "rules/catalogue/catalogue.h"

namespace kiwicheck {

std::string Explanation(const Rule& rule);
std::string RulesAsText();
std::string RulesAsJson();
std::string RulesAsMarkdown();

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_RULE_REFERENCE_H_
