// 8.4.1 The tables of a basic data record: where each lies, and what lies between them.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLES_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLES_H_

#include <cstdint>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/guidance/route_strings.h"
#include "validator/decode/guidance/surroundings.h"

namespace kiwicheck {

inline constexpr uint64_t kBasicFixedSize = 8;
inline constexpr uint64_t kTableEntrySize = 4;

// A live record whose size covers its header.
struct BasicRecord {
  const ByteView& frame;
  ByteView bytes;
  uint64_t header_size;
  uint32_t table_flags;  // Bit 7 is the first table.
  uint32_t node;
};

// Judges and covers everything after the record's header.
void CheckTables(Context& context, const Path& path, const BasicRecord& record,
                 const Surroundings& around, RouteStrings& route_strings);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_TABLES_H_
