// A finding's bytes as rows of a hex dump.

#ifndef KIWICHECK_REPORTS_HEX_ROWS_H_
#define KIWICHECK_REPORTS_HEX_ROWS_H_

#include <string>
#include <vector>

#include "rules/gate/result.h"

namespace kiwicheck {

struct HexRow {
  std::string text;      // "0518a2c0  00 01 ..."
  size_t mark_from = 0;  // The finding's part of `text`.
  size_t mark_to = 0;
};

std::vector<HexRow> HexRows(const ListedFinding& finding, size_t row_bytes = 16);
// How many of the finding's bytes lie past the rows.
uint64_t BytesNotShown(const ListedFinding& finding);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_HEX_ROWS_H_
