// What `diff` prints.

#ifndef KIWICHECK_REPORTS_DIFFERENCE_REPORT_H_
#define KIWICHECK_REPORTS_DIFFERENCE_REPORT_H_

#include <array>
#include <string_view>

#include "rules/results/difference.h"
#include "rules/support/text_sink.h"

namespace kiwicheck {

enum class DifferenceFormat : uint8_t { kText, kJson, kHtml };
inline constexpr std::array<std::string_view, 3> kDifferenceFormatNames = {"text", "json", "html"};

void WriteDifference(DifferenceFormat format, const Difference& difference, TextSink& out);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_DIFFERENCE_REPORT_H_
