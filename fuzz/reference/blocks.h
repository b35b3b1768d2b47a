// A block's parcel records, the frames in their slots, and the headers of its map frames.

#ifndef KIWICHECK_FUZZ_REFERENCE_BLOCKS_H_
#define KIWICHECK_FUZZ_REFERENCE_BLOCKS_H_

#include "fuzz/reference/release.h"

namespace reference {

struct Block {
  Spot buffer;
  Number level_record;
  Number level;
  Spot position;  // Among the level's blocks.
};

void CheckBlock(Release& release, const Block& block);

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_BLOCKS_H_
