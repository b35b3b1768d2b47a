#ifndef KIWICHECK_VALIDATOR_ENGINE_CHECKSUM_H_
#define KIWICHECK_VALIDATOR_ENGINE_CHECKSUM_H_

#include <string>

#include "validator/input/spool.h"

namespace kiwicheck {

// In lower-case hexadecimal.
absl::StatusOr<std::string> Sha256(const File& file, const Progress& progress);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_CHECKSUM_H_
