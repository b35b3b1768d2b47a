// The report's findings, by rule, within a fixed number of bytes.

#ifndef KIWICHECK_REPORTS_HTML_HTML_FINDINGS_H_
#define KIWICHECK_REPORTS_HTML_HTML_FINDINGS_H_

#include "reports/html/markup.h"
#include "rules/gate/result.h"

namespace kiwicheck {

Markup FindingsSection(const Result& result);

// Lists the readings that the rules with findings depend on.
Markup ReadingsSection(const Result& result);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_HTML_FINDINGS_H_
