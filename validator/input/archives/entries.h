// One pass over the members of an archive.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ENTRIES_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ENTRIES_H_

#include <optional>
#include <string>
#include <string_view>

#include "rules/support/status.h"
#include "validator/input/archives/zip_member.h"
#include "validator/input/bytes.h"

namespace kiwicheck {

struct ArchiveEntry {
  std::string path;
  bool is_file = false;
  std::string link = {};  // The member whose bytes a link shares.
  bool is_hard_link = false;
  bool encrypted = false;
  std::optional<uint64_t> size = 0;  // Nothing if it is known only once the member is read.
};

class Entries {
 public:
  virtual ~Entries() = default;
  // Nothing at the archive's end.
  virtual absl::StatusOr<std::optional<ArchiveEntry>> Next() = 0;
  // The next piece of the current entry; empty at its end, once its checksum has matched.
  virtual absl::StatusOr<Bytes> ReadPiece() = 0;
  virtual uint64_t position() const = 0;

  // Where the current entry's bytes lie, if they can be had without this pass. Ask before reading.
  virtual std::optional<ZipMember> AsZipMember() { return std::nullopt; }
  // This one holds only for a stream that is not compressed.
  virtual std::optional<uint64_t> OffsetInStream() const { return std::nullopt; }
};

inline absl::Status DamagedArchive(std::string_view why) {
  return Error("the archive is damaged, cut off or of a kind that is not read (", why,
               "); copy it again, or unpack it and check the folder");
}
inline absl::Status EncryptedArchive() {
  return Error(
      "it is an encrypted archive, which is not read; unpack it with its password and check the "
      "folder");
}

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ENTRIES_H_
