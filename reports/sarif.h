// SARIF 2.1.0.

#ifndef KIWICHECK_REPORTS_SARIF_H_
#define KIWICHECK_REPORTS_SARIF_H_

#include <string>

#include "rules/gate/result.h"
#include "rules/support/text_sink.h"

namespace kiwicheck {

void WriteSarif(const Result& result, TextSink& out);

// For GitHub code scanning, which needs a line, ignores suppressions and keeps 5,000 results.
void WriteGithubSarif(const Result& result, TextSink& out);
std::string NotCheckedSarif(std::string_view why);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_SARIF_H_
