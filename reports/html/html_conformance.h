// The report's table of every rule, by section of the specification.

#ifndef KIWICHECK_REPORTS_HTML_HTML_CONFORMANCE_H_
#define KIWICHECK_REPORTS_HTML_HTML_CONFORMANCE_H_

#include "reports/html/markup.h"
#include "rules/gate/result.h"

namespace kiwicheck {

struct Conformance {
  Markup by_section;
  Markup by_rule;
};

Conformance ConformanceTables(const Result& result);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_HTML_CONFORMANCE_H_
