// A suite for each family and a test case for each rule. A case fails exactly when its rule fails
// the gate.

#ifndef KIWICHECK_REPORTS_JUNIT_H_
#define KIWICHECK_REPORTS_JUNIT_H_

#include <string>

#include "rules/gate/result.h"

namespace kiwicheck {

std::string JunitReport(const Result& result);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_JUNIT_H_
