// The data of one member of a zip archive. Members can be read in any order, on any thread.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ZIP_MEMBER_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ZIP_MEMBER_H_

#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "validator/input/archives/stream.h"

namespace kiwicheck {

struct ZipMember {
  static constexpr uint32_t kStored = 0;
  static constexpr uint32_t kDeflate = 8;
  static constexpr uint32_t kDeflate64 = 9;

  uint32_t method = 0;
  uint32_t crc = 0;
  uint64_t size = 0;
  Extent packed = {};  // In the archive.
};

// Its bytes. The stream fails unless they have the member's size and checksum.
std::unique_ptr<Stream> Unzip(const FilePtr& archive, const ZipMember& member);

struct NamedZipMember {
  std::string path;
  ZipMember member;
};

// Unpacks the members side by side. A stored one is only verified, and stays in the archive. An
// error is that of the first member that has one.
absl::StatusOr<std::vector<FilePtr>> UnzipAll(const FilePtr& archive,
                                              const std::vector<NamedZipMember>& members,
                                              Intake& intake);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ZIP_MEMBER_H_
