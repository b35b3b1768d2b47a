// The eight tables of a basic data record (8.4.1), in the order of their flags.

#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLE_KINDS_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLE_KINDS_H_

#include <array>
#include <cstdint>

namespace kiwicheck {

struct TableKind {
  const char* step = "";  // In a path. Users store it, so it never changes.
  const char* noun = "";
};

inline constexpr uint8_t kTowardTable = 2;

inline constexpr std::array<TableKind, 8> kTableKinds = {{
    {"table:intersection-names", "intersection names"},
    {"table:road-names", "road names"},
    {"table:toward-names", "toward names"},
    {"table:spot-guides", "spot guides"},
    {"table:direction-guides", "direction guides"},
    {"table:road-structures", "road structures"},
    {"table:buildings", "buildings"},
    {"table:caution-points", "caution points"},
}};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLE_KINDS_H_
