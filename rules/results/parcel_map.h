// The parcels of each level with their open findings, for the map of the HTML report.

#ifndef KIWICHECK_RULES_RESULTS_PARCEL_MAP_H_
#define KIWICHECK_RULES_RESULTS_PARCEL_MAP_H_

#include <algorithm>
#include <cstdint>
#include <map>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/catalogue/catalogue.h"
#include "rules/results/grid.h"

namespace kiwicheck {

// Input, level, row, column.
using ParcelKey = std::tuple<uint32_t, int32_t, int32_t, int32_t>;
struct MappedParcel {
  using Count = std::pair<RuleId, uint64_t>;

  void Add(RuleId rule, uint64_t count) {
    const auto known = std::ranges::find(open, rule, &Count::first);
    (known == open.end() ? open.emplace_back(rule, 0) : *known).second += count;
  }

  std::vector<Count> open;  // Errors and warnings.
  uint32_t columns = 1;     // Counted in slots.
  uint32_t rows = 1;
  bool has_guidance = false;
  bool lost = false;  // It has guidance only in the baseline.
};

struct ParcelMap {
  std::map<ParcelKey, MappedParcel> parcels;
  std::map<std::pair<uint32_t, int32_t>, LevelGeometry> levels;  // By input and level.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_PARCEL_MAP_H_
