// A result in any of the report formats. Nothing here decodes or does I/O.

#ifndef KIWICHECK_REPORTS_REPORT_H_
#define KIWICHECK_REPORTS_REPORT_H_

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "rules/gate/result.h"
#include "rules/support/text_sink.h"

namespace kiwicheck {

enum class ReportFormat : uint8_t {
  kText,
  kJson,
  kSarif,
  kGithubSarif,
  kJunit,
  kHtml,
  kGeoJson,
  kCsv,
  kMarkdown,
  kStatement
};
inline constexpr std::array<std::string_view, 10> kReportFormatNames = {
    "text", "json",    "sarif", "github-sarif", "junit",
    "html", "geojson", "csv",   "markdown",     "statement"};
std::optional<ReportFormat> ReportFormatNamed(std::string_view name);

struct TextStyle {
  bool color = false;
  bool fold = true;  // Shows only a rule's first findings, and sums up notes.
};

// HTML wants a result with drawings, and GeoJSON one with tracks.
void WriteReport(ReportFormat format, const Result& result, const TextStyle& style, TextSink& out);

inline std::string Render(ReportFormat format, const Result& result, const TextStyle& style = {}) {
  return Collected([&](TextSink& out) { WriteReport(format, result, style, out); });
}

// What stands in for a report when the check could not be made.
std::string NotCheckedReport(ReportFormat format, std::string_view why);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_REPORT_H_
