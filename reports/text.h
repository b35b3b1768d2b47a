#ifndef KIWICHECK_REPORTS_TEXT_H_
#define KIWICHECK_REPORTS_TEXT_H_

#include <string>

#include "reports/report.h"

namespace kiwicheck {

void WriteText(const Result& result, const TextStyle& style, TextSink& out);
// One line for each rule that fired, the most frequent first, and the verdict.
std::string Statistics(const Result& result, const TextStyle& style);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_TEXT_H_
