// docs/report.schema.json describes this format. Members are added, and never changed or removed.

#ifndef KIWICHECK_REPORTS_JSON_H_
#define KIWICHECK_REPORTS_JSON_H_

#include <string>

#include "rules/gate/result.h"

namespace kiwicheck {

std::string JsonReport(const Result& result);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_JSON_H_
