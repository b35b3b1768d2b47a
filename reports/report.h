// A result in any of the report formats. Nothing here decodes or does I/O.

#ifndef KIWICHECK_REPORTS_REPORT_H_
#define KIWICHECK_REPORTS_REPORT_H_

#include <array>
#include <optional>
#include <string>
#include <string_view>

#include "rules/gate/result.h"

namespace kiwicheck {

enum class ReportFormat : uint8_t { kText, kJson, kSarif, kGithubSarif, kJunit, kHtml };
inline constexpr std::array<std::string_view, 6> kReportFormatNames = {
    "text", "json", "sarif", "github-sarif", "junit", "html"};
std::optional<ReportFormat> ReportFormatNamed(std::string_view name);

struct TextStyle {
  bool color = false;
  bool fold = true;  // Shows only a rule's first findings, and sums up notes.
};

// HTML wants a detailed result.
std::string Render(ReportFormat format, const Result& result, const TextStyle& style = {});

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_REPORT_H_
