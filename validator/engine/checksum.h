#ifndef KIWICHECK_VALIDATOR_ENGINE_CHECKSUM_H_
#define KIWICHECK_VALIDATOR_ENGINE_CHECKSUM_H_

#include <string>

#include "validator/input/file.h"
#include "validator/input/watch.h"

namespace kiwicheck {

// In lower-case hexadecimal.
absl::StatusOr<std::string> Sha256(const File& file, const Watch& watch);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_CHECKSUM_H_
