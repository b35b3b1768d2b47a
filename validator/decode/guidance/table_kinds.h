// The eight tables of a basic data record (8.4.1), in the order of their flags.

#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLE_KINDS_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLE_KINDS_H_

#include <array>
#include <cstdint>

namespace kiwicheck {

struct TableKind {
  const char* step = "";  // In a path. Users store it, so it never changes.
  const char* noun = "";
  const char* name = "";  // In a policy and in SQL.
};

inline constexpr uint8_t kTowardTable = 2;

inline constexpr std::array<TableKind, 8> kTableKinds = {{
    {"table:intersection-names", "intersection names", "intersection_names"},
    {"table:road-names", "road names", "road_names"},
    {"table:toward-names", "toward names", "toward_names"},
    {"table:spot-guides", "spot guides", "spot_guides"},
    {"table:direction-guides", "direction guides", "direction_guides"},
    {"table:road-structures", "road structures", "road_structures"},
    {"table:buildings", "buildings", "buildings"},
    {"table:caution-points", "caution points", "caution_points"},
}};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLE_KINDS_H_
