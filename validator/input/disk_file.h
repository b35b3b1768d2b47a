// Files of the operating system. They are only ever opened for reading.

#ifndef KIWICHECK_VALIDATOR_INPUT_DISK_FILE_H_
#define KIWICHECK_VALIDATOR_INPUT_DISK_FILE_H_

#include <cstdint>
#include <stop_token>
#include <string>

#include "rules/support/text_file.h"
#include "validator/input/file.h"

namespace kiwicheck {

// A regular file or a block device.
absl::StatusOr<FilePtr> OpenDiskFile(const std::string& path);

// A file or a pipe, from its start.
absl::StatusOr<ReadPiece> OpenInPieces(const std::string& path, const std::stop_token& stop = {});

// The whole of a file or a pipe, or its first `limit` + 1 bytes if it has more than `limit`.
absl::StatusOr<std::string> ReadSmallFile(const std::string& path, uint64_t limit,
                                          const std::stop_token& stop = {});

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_DISK_FILE_H_
