// FAT12, FAT16 and FAT32 with long names (Microsoft's FAT specification), and exFAT (Microsoft's
// exFAT specification).

#ifndef KIWICHECK_VALIDATOR_INPUT_VOLUMES_FAT_H_
#define KIWICHECK_VALIDATOR_INPUT_VOLUMES_FAT_H_

#include "validator/input/volumes/volume.h"

namespace kiwicheck {

bool IsFat(Bytes start);
absl::StatusOr<VolumeFiles> ReadFat(const Region& region);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_VOLUMES_FAT_H_
