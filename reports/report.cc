#include "reports/report.h"

#include <algorithm>

#include "reports/html/html.h"
#include "reports/json.h"
#include "reports/junit.h"
#include "reports/sarif.h"
#include "reports/text.h"

namespace kiwicheck {

std::optional<ReportFormat> ReportFormatNamed(std::string_view name) {
  const auto* const found = std::ranges::find(kReportFormatNames, name);
  if (found == kReportFormatNames.end()) return std::nullopt;
  return static_cast<ReportFormat>(found - kReportFormatNames.begin());
}

std::string Render(ReportFormat format, const Result& result, const TextStyle& style) {
  switch (format) {
    case ReportFormat::kText: return TextReport(result, style);
    case ReportFormat::kJson: return JsonReport(result);
    case ReportFormat::kSarif: return SarifReport(result);
    case ReportFormat::kGithubSarif: return GithubSarifReport(result);
    case ReportFormat::kJunit: return JunitReport(result);
    case ReportFormat::kHtml: return HtmlReport(result);
  }
  return {};
}

}  // namespace kiwicheck
