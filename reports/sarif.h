// SARIF 2.1.0.

#ifndef KIWICHECK_REPORTS_SARIF_H_
#define KIWICHECK_REPORTS_SARIF_H_

#include <string>

#include "rules/gate/result.h"

namespace kiwicheck {

std::string SarifReport(const Result& result);

// For GitHub code scanning, which needs a line, ignores suppressions and keeps 5,000 results.
std::string GithubSarifReport(const Result& result);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_SARIF_H_
