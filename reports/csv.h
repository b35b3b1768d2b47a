// CSV (RFC 4180) for spreadsheets: a row for each finding, and then rows without a rule for what is
// said about the run.

#ifndef KIWICHECK_REPORTS_CSV_H_
#define KIWICHECK_REPORTS_CSV_H_

#include <string>
#include <string_view>

#include "rules/gate/result.h"
#include "rules/support/text_sink.h"

namespace kiwicheck {

void WriteCsv(const Result& result, TextSink& out);
std::string NotCheckedCsv(std::string_view why);

// Any text as one cell, which no spreadsheet takes for a formula.
std::string CsvCell(std::string_view bytes);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_CSV_H_
