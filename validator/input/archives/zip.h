// A zip archive's central directory (PKWARE APPNOTE 4.3), for what libarchive does not tell or
// read: where it lies in a file, split archives, and Deflate64.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ZIP_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ZIP_H_

#include <memory>
#include <optional>

#include "validator/input/archives/entries.h"
#include "validator/input/file.h"
#include "validator/input/watch.h"

namespace kiwicheck {

struct ZipPlace {
  Extent extent;              // From where its offsets count, to its end without the comment.
  uint64_t first_member = 0;  // In the extent.
  uint64_t directory = 0;     // In the extent.
  uint64_t entries = 0;
  // A member has Deflate64, or has data and attributes that are not a file's. libarchive reads
  // neither.
  bool needs_own_reader = false;
};

// The end record with the longest comment.
inline constexpr uint64_t kZipEndBytes = 22 + 0xFFFF;

// The last zip archive that ends in the last `within` bytes. Refuses a split archive.
absl::StatusOr<std::optional<ZipPlace>> FindZip(const File& file, uint64_t within,
                                                const Watch& watch);

// `file` is the extent of a zip.
absl::StatusOr<std::unique_ptr<Entries>> OpenZip(const FilePtr& file);

absl::Status SplitArchive();

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ZIP_H_
