#ifndef KIWICHECK_REPORTS_TEXT_H_
#define KIWICHECK_REPORTS_TEXT_H_

#include <string>

#include "reports/report.h"

namespace kiwicheck {

std::string TextReport(const Result& result, const TextStyle& style);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_TEXT_H_
