// What must hold for every report, whatever bytes its names hold.

#ifndef KIWICHECK_FUZZ_REPORT_ORACLES_H_
#define KIWICHECK_FUZZ_REPORT_ORACLES_H_

#include <string>
#include <string_view>

#include "reports/report.h"
#include "rules/gate/gate.h"

namespace kiwicheck::fuzz {

// Put into a name, it shows whether text became markup.
inline constexpr std::string_view kBait = "\"'><bait>]]>&bait;";

// What is wrong with a rendered report, or nothing.
std::string ReportProblem(ReportFormat format, const std::string& report);
void RequireWellFormed(ReportFormat format, const Result& result);

// An input gets one format, as rendering is most of the work. Those that repeat the whole
// catalogue, which is slow and always the same, come seldom.
ReportFormat FormatFor(uint64_t choice);

// A cap of 2, and a policy that uses each feature, with this text as its name and a waiver's
// reason.
GateOptions GateWithText(const std::string& text);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_REPORT_ORACLES_H_
