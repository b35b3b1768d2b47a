// A UDF volume (ECMA-167, OSTA UDF 1.02 to 2.60) with plain or metadata partitions.

#ifndef KIWICHECK_VALIDATOR_INPUT_VOLUMES_UDF_H_
#define KIWICHECK_VALIDATOR_INPUT_VOLUMES_UDF_H_

#include <optional>

#include "validator/input/volumes/volume.h"

namespace kiwicheck {

// Nothing if the region does not announce one. Its blocks count from `base`.
absl::StatusOr<std::optional<VolumeFiles>> ReadUdf(const Region& region, uint64_t base);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_VOLUMES_UDF_H_
