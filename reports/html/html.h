// The supplier's conformance report: one file with no script, which loads nothing.

#ifndef KIWICHECK_REPORTS_HTML_HTML_H_
#define KIWICHECK_REPORTS_HTML_HTML_H_

#include <string>

#include "rules/gate/result.h"

namespace kiwicheck {

std::string HtmlReport(const Result& result);
std::string NotCheckedHtml(std::string_view why);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_HTML_H_
