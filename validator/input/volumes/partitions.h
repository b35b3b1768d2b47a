// MBR with its logical partitions, and GPT (UEFI specification, chapter 5).

#ifndef KIWICHECK_VALIDATOR_INPUT_VOLUMES_PARTITIONS_H_
#define KIWICHECK_VALIDATOR_INPUT_VOLUMES_PARTITIONS_H_

#include <vector>

#include "validator/input/volumes/volume.h"

namespace kiwicheck {

struct Partition {
  uint32_t number = 0;  // As Linux counts them.
  uint64_t start = 0;
  uint64_t size = 0;
  uint32_t type = 0;  // In an MBR.
};

bool HasPartitionTable(Bytes start);
absl::StatusOr<std::vector<Partition>> ReadPartitions(const Region& image);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_VOLUMES_PARTITIONS_H_
