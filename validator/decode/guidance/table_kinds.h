// The eight tables of a basic data record (8.4.1), in the order of their flags.
//
// To decode one of the opaque tables, write a TableDecoder and name it in the table's row here.
// docs/architecture.md has the recipe.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLE_KINDS_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLE_KINDS_H_

#include <array>
#include <cstdint>

#include "validator/decode/guidance/table_decoder.h"

namespace kiwicheck {

struct TableKind {
  const char* step = "";  // In a path. Users store it, so it never changes.
  const char* noun = "";
  const TableDecoder* decoder = nullptr;
};
using TableKinds = std::array<TableKind, 8>;

// Toward names need no TableDecoder: they are part of the decoded frame itself.
inline constexpr uint8_t kTowardTable = 2;

inline constexpr TableKinds kTableKinds = {{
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
