// Tells images and archives by their bytes, and names those that are not read.

#ifndef KIWICHECK_VALIDATOR_INPUT_CONTAINER_H_
#define KIWICHECK_VALIDATOR_INPUT_CONTAINER_H_

#include <memory>
#include <optional>
#include <string>

#include "validator/input/spool.h"
#include "validator/input/tree.h"

namespace kiwicheck {

struct Container {
  std::string description;  // Such as "zip archive".
  std::unique_ptr<Tree> tree;
};

// Nothing if the file is no container that we know.
absl::StatusOr<std::optional<Container>> OpenContainer(const FilePtr& file,
                                                       const InputLimits& limits,
                                                       const Progress& progress);

// Whether a stream that starts with these bytes can still turn out to be a container.
inline constexpr uint64_t kSignatureBytes = 65536;
bool MayBeContainer(std::span<const uint8_t> start);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_CONTAINER_H_
