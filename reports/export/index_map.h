// The map on a gallery's first page, which leads from a position to its parcel.

#ifndef KIWICHECK_REPORTS_EXPORT_INDEX_MAP_H_
#define KIWICHECK_REPORTS_EXPORT_INDEX_MAP_H_

#include <cstdint>
#include <span>

#include "reports/html/markup.h"
#include "rules/results/position.h"

namespace kiwicheck {

struct MappedFrame {
  Bounds bounds;
  int32_t level = 0;
  uint64_t page = 0;    // From 1.
  uint64_t anchor = 0;  // The number of its heading there.
};

// A map for each level of one release.
Markup IndexMaps(std::span<const MappedFrame> frames);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_EXPORT_INDEX_MAP_H_
