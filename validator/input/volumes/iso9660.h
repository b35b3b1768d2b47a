// An ISO 9660 volume (ECMA-119), read in place. libarchive only streams a volume, which would mean
// copying gigabytes that already lie uncompressed in the image.

#ifndef KIWICHECK_VALIDATOR_INPUT_VOLUMES_ISO9660_H_
#define KIWICHECK_VALIDATOR_INPUT_VOLUMES_ISO9660_H_

#include <memory>

#include "validator/input/spool.h"
#include "validator/input/tree.h"

namespace kiwicheck {

inline constexpr uint64_t kIsoSectorSize = 2048;
inline constexpr uint64_t kIsoDescriptorsAt = 16 * kIsoSectorSize;

// The volume starts at byte `start` of `image`. Its files' paths get `prefix`.
struct IsoVolume {
  uint64_t start = 0;
  std::string prefix;
};

absl::StatusOr<std::unique_ptr<Tree>> OpenIsoVolumes(const FilePtr& image,
                                                     const std::vector<IsoVolume>& volumes,
                                                     const InputLimits& limits);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_VOLUMES_ISO9660_H_
