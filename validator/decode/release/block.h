// A block's buffer: the root parcel record, its lists of slots, and the records of divided parcels.
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_BLOCK_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_BLOCK_H_

#include <vector>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/release/release_walk.h"

namespace kiwicheck {

// `position` is the block's among the blocks of the level being walked.
void CheckBlock(ReleaseWalk& walk, const Path& path, const ByteView& buffer, GridPosition position);

// The headers of the map frames that a sound block of this many slots lists. It is only a hint for
// reading ahead, and judges nothing.
std::vector<Location> MapHeadersIn(const ByteView& buffer, uint32_t slots, const Sectors& sectors);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_BLOCK_H_
