// A disc: of its last session, the union of all trees. Whichever a navigation unit reads, its
// releases are checked.

#ifndef KIWICHECK_VALIDATOR_INPUT_VOLUMES_DISC_H_
#define KIWICHECK_VALIDATOR_INPUT_VOLUMES_DISC_H_

#include <vector>

#include "validator/input/volumes/volume.h"

namespace kiwicheck {

struct Disc {
  std::string_view kind;
  uint64_t start = 0;
  VolumeFiles files;
};

bool IsDisc(Bytes start);
// More than one if whole images have been put one after another.
absl::StatusOr<std::vector<Disc>> ReadDiscs(Region region);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_VOLUMES_DISC_H_
