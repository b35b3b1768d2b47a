// The table of releases by rule that the HTML and Markdown reports start with.
#ifndef KIWICHECK_REPORTS_RELEASE_TABLE_H_
#define KIWICHECK_REPORTS_RELEASE_TABLE_H_

#include <array>
#include <cstdint>
#include <string_view>
#include <vector>

#include "rules/gate/result.h"

namespace kiwicheck {

struct RuleRow {
  RuleId rule;
  bool fails = false;
  // Open findings; then those that are baselined, waived or off; then fixed and gone entries.
  std::array<uint64_t, 4> counts{};
};

struct ReleaseRows {
  const CheckedInput* input;  // Null for what is about the delivery as a whole.
  std::vector<RuleRow> rows;  // The rules that fail come first.
};

// The releases that fail come first.
std::vector<ReleaseRows> ReleaseTable(const Result& result);

// The headings of the first counts of a row. Without a baseline the others are always 0.
std::vector<std::string_view> CountHeadings(const Result& result);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_RELEASE_TABLE_H_
