// One printed page that a manager signs and files.

#ifndef KIWICHECK_REPORTS_HTML_STATEMENT_H_
#define KIWICHECK_REPORTS_HTML_STATEMENT_H_

#include <string>

#include "rules/gate/result.h"

namespace kiwicheck {

// The result must have the checksums of its files.
std::string StatementPage(const Result& result);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HTML_STATEMENT_H_
