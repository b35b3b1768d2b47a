// A zip archive's central directory (PKWARE APPNOTE 4.3), for what libarchive does not tell or
// read: split archives, and Deflate64.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ZIP_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ZIP_H_

#include <memory>

#include "validator/input/archives/entries.h"
#include "validator/input/file.h"

namespace kiwicheck {

// Null if no member needs Deflate64. Refuses a split archive, and one without its directory.
absl::StatusOr<std::unique_ptr<Entries>> OpenDeflate64Zip(const FilePtr& file);

absl::Status SplitArchive();

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ZIP_H_
