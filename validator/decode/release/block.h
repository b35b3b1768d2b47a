// A block's buffer: the root parcel record, its lists of slots, and the records of divided parcels.
//
//   | division type, list type | offset to the guidance list | map slots... | guidance slots...
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_BLOCK_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_BLOCK_H_

#include "validator/decode/core/byte_view.h"
#include "validator/decode/release/release_walk.h"

namespace kiwicheck {

// `position` is the block's among the blocks of the level being walked.
void CheckBlock(ReleaseWalk& walk, const Path& path, const ByteView& buffer, GridPosition position);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_BLOCK_H_
