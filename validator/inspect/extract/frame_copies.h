// The frames of a small release. They hold only what a check reads: map data is licensed.
#ifndef KIWICHECK_VALIDATOR_INSPECT_EXTRACT_FRAME_COPIES_H_
#define KIWICHECK_VALIDATOR_INSPECT_EXTRACT_FRAME_COPIES_H_

#include <cstdint>
#include <vector>

#include "validator/decode/release/route_frame.h"

namespace kiwicheck {

using ByteList = std::vector<uint8_t>;

// Sets a field of the record that starts at this byte.
void SetField(ByteList& bytes, uint64_t record, const Field& field, uint64_t value);

// A map frame with nothing but its roads, and a null guidance address. A fault in the way to the
// roads is kept.
ByteList RoadsOnly(const ByteView& map);

// These two stand in where the fault is in the management data. The map frame has one node, and the
// route guidance frame a record at that node, or else nothing. `original` gives its row and column.
ByteList EmptyMapFrame();
ByteList EmptyRouteFrame(const ByteView& original, const SubframeCounts& counts,
                         const FormatOptions& format, bool with_record);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_EXTRACT_FRAME_COPIES_H_
