#include "reports/report.h"

#include <algorithm>
#include <optional>
#include <string>
#include <string_view>

#include "reports/csv.h"
#include "reports/geojson.h"
#include "reports/html/html.h"
#include "reports/html/statement.h"
#include "reports/json.h"
#include "reports/junit.h"
#include "reports/markdown.h"
#include "reports/sarif.h"
#include "reports/text.h"

namespace kiwicheck {

std::optional<ReportFormat> ReportFormatNamed(std::string_view name) {
  const auto* const found = std::ranges::find(kReportFormatNames, name);
  if (found == kReportFormatNames.end()) return std::nullopt;
  return static_cast<ReportFormat>(found - kReportFormatNames.begin());
}

void WriteReport(ReportFormat format, const Result& result, const TextStyle& style, TextSink& out) {
  switch (format) {
    case ReportFormat::kText: return WriteText(result, style, out);
    case ReportFormat::kJson: return WriteJson(result, out);
    case ReportFormat::kSarif: return WriteSarif(result, out);
    case ReportFormat::kGithubSarif: return WriteGithubSarif(result, out);
    case ReportFormat::kJunit: return WriteJunit(result, out);
    case ReportFormat::kHtml: return out.Add(HtmlReport(result));
    case ReportFormat::kGeoJson: return WriteGeoJson(result, out);
    case ReportFormat::kCsv: return WriteCsv(result, out);
    case ReportFormat::kMarkdown: return out.Add(MarkdownReport(result));
    case ReportFormat::kStatement: return out.Add(StatementPage(result));
  }
}

std::string NotCheckedReport(ReportFormat format, std::string_view why) {
  const std::string text = Printable(why);
  switch (format) {
    case ReportFormat::kText: return Cat("not-checked: ", text, "\n");
    case ReportFormat::kJson: return NotCheckedJson(text);
    case ReportFormat::kSarif:
    case ReportFormat::kGithubSarif: return NotCheckedSarif(text);
    case ReportFormat::kJunit: return NotCheckedJunit(text);
    case ReportFormat::kStatement:
    case ReportFormat::kHtml: return NotCheckedHtml(text);
    case ReportFormat::kGeoJson: return NotCheckedGeoJson(text);
    case ReportFormat::kCsv: return NotCheckedCsv(text);
    case ReportFormat::kMarkdown: return NotCheckedMarkdown(text);
  }
  return {};
}

}  // namespace kiwicheck
