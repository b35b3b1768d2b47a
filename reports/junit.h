// A suite for each family and a test case for each rule. A case fails exactly when its rule fails
// the gate. GitLab shows no text of a case that passes, so a last suite has the rest as skipped
// cases.

#ifndef KIWICHECK_REPORTS_JUNIT_H_
#define KIWICHECK_REPORTS_JUNIT_H_

#include <string>

#include "rules/gate/result.h"
#include "rules/support/text_sink.h"

namespace kiwicheck {

void WriteJunit(const Result& result, TextSink& out);
std::string NotCheckedJunit(std::string_view why);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_JUNIT_H_
