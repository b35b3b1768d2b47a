// The report's first screen: what seems to be wrong, and the findings of each release by rule.
#ifndef KIWICHECK_REPORTS_HTML_HTML_SUMMARY_H_
#define KIWICHECK_REPORTS_HTML_HTML_SUMMARY_H_

#include "reports/html/markup.h"
#include "rules/gate/result.h"

namespace kiwicheck {

Markup CausesSection(const Result& result);
Markup ReleasesSection(const Result& result);

// What a finding of the rule rests on, as a tag.
Markup StandingTag(const Rule& rule);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_HTML_SUMMARY_H_
