// The directory trees of one ISO 9660 session (ECMA-119), with Joliet and Rock Ridge (IEEE P1281
// and P1282) names.

#ifndef KIWICHECK_VALIDATOR_INPUT_VOLUMES_ISO9660_H_
#define KIWICHECK_VALIDATOR_INPUT_VOLUMES_ISO9660_H_

#include <string_view>
#include <vector>

#include "validator/input/volumes/volume.h"

namespace kiwicheck {

inline constexpr uint64_t kIsoSectorSize = 2048;
inline constexpr uint64_t kIsoDescriptorsAt = 16 * kIsoSectorSize;

struct DiscTree {
  std::string_view name;
  VolumeFiles files;
};

struct IsoSession {
  std::vector<DiscTree> trees;  // The trees with the better names come first.
  uint64_t base = 0;            // Where its blocks count from.
  uint64_t end = 0;             // Where the volume's last directory ends.
};

// The session starts where the region does. Its blocks count from one of `bases`.
absl::StatusOr<IsoSession> ReadIsoSession(const Region& region, const std::vector<uint64_t>& bases);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_VOLUMES_ISO9660_H_
