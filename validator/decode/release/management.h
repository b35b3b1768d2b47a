// The parcel management frame: its header, level records, block set records and block tables.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_MANAGEMENT_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_MANAGEMENT_H_

#include "validator/decode/core/byte_view.h"
#include "validator/decode/release/release_walk.h"

namespace kiwicheck {

namespace management_header {
inline constexpr Field kReservedFirst{"word at byte 2", 2, 2, Kind::kReserved};
inline constexpr Field kReservedSecond{"word at byte 6", 6, 2, Kind::kReserved};
}  // namespace management_header

// `frame` has at least one logical sector, which is more than the header's 30 bytes.
void CheckManagementFrame(ReleaseWalk& walk, const Path& path, const ByteView& frame);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_MANAGEMENT_H_
