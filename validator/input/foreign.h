// Formats that kiwicheck does not read, as libarchive and libblkid know them.
#ifndef KIWICHECK_VALIDATOR_INPUT_FOREIGN_H_
#define KIWICHECK_VALIDATOR_INPUT_FOREIGN_H_

#include <optional>
#include <string>

#include "validator/input/bytes.h"

namespace kiwicheck {

// Each gives a name such as "cpio archive" or "ext4 file system". `whole` says that the file ends
// with `start`.
std::optional<std::string> ForeignArchive(Bytes start, bool whole);
std::optional<std::string> ForeignVolume(Bytes start, bool whole);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_FOREIGN_H_
