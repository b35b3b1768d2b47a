#include "reports/hex_rows.h"

#include <algorithm>

#include "rules/support/formatted.h"

namespace kiwicheck {

std::vector<HexRow> HexRows(const ListedFinding& finding, size_t row_bytes) {
  std::vector<HexRow> rows;
  for (size_t i = 0; i < finding.excerpt.size(); ++i) {
    const uint64_t at = finding.excerpt_offset + i;
    // The leading zero tells --at that the number is hexadecimal.
    if (i % row_bytes == 0) rows.push_back({Formatted("0%07x", at)});
    HexRow& row = rows.back();
    row.text += Formatted("%s%02x", i % 8 == 0 ? "  " : " ", finding.excerpt[i]);
    if (!finding.location.Contains(finding.location.file, at)) continue;
    if (row.mark_to == 0) row.mark_from = row.text.size() - 2;
    row.mark_to = row.text.size();
  }
  return rows;
}

uint64_t BytesNotShown(const ListedFinding& finding) {
  return finding.location.end() -
         std::min(finding.location.end(), finding.excerpt_offset + finding.excerpt.size());
}

}  // namespace kiwicheck
