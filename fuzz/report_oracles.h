// What must hold for every report, whatever bytes its names hold.

#ifndef KIWICHECK_FUZZ_REPORT_ORACLES_H_
#define KIWICHECK_FUZZ_REPORT_ORACLES_H_

#include <string>
#include <string_view>

#include "reports/report.h"

namespace kiwicheck::fuzz {

// Put into a name, it shows whether text became markup.
inline constexpr std::string_view kBait = "\"'><bait>]]>&bait;";

// What is wrong with a rendered report, or nothing.
std::string ReportProblem(ReportFormat format, const std::string& report);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_REPORT_ORACLES_H_
