// The records of a release's management data that lead to some of its frames.
#ifndef KIWICHECK_VALIDATOR_INSPECT_EXTRACT_SKELETON_H_
#define KIWICHECK_VALIDATOR_INSPECT_EXTRACT_SKELETON_H_

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "validator/engine/opened_target.h"

namespace kiwicheck {

struct Skeleton {
  // A record that starts with an address and a size.
  struct Pointer {
    Location record;
    bool file_is_missing = false;
    bool lost = false;               // What it names passes the end of its file.
    std::optional<Location> extent;  // Nothing if it is lost, or names nothing.
  };

  struct Slot : Pointer {
    bool is_map = false;
    std::string parcel;  // The parcel's path.
    size_t block = 0;
    bool kept = false;
  };

  struct Block : Pointer {
    std::vector<Slot> slots;  // The slots that are neither empty nor divided; only in a kept block.
    bool kept = false;
  };

  std::optional<Pointer> management;
  std::vector<Block> blocks;  // The blocks whose record is not empty.
  // The other records in the management frame: its header, the levels and the block sets.
  std::vector<Location> descriptions;
};

// A block is kept if one of its slots is, or if it or its record holds the byte at `fault`.
Skeleton SkeletonOf(OpenedTarget& release, const std::optional<Location>& fault,
                    const std::function<bool(const Skeleton::Slot&)>& keeps);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_EXTRACT_SKELETON_H_
