// Bytes with positioned reads. Any number of threads may read one file at once.

#ifndef KIWICHECK_VALIDATOR_INPUT_FILE_H_
#define KIWICHECK_VALIDATOR_INPUT_FILE_H_

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/status.h"

namespace kiwicheck {

class File {
 public:
  virtual ~File() = default;
  virtual uint64_t size() const = 0;
  // Fills all of `out`, or fails.
  virtual absl::Status Read(uint64_t offset, std::span<uint8_t> out) const = 0;
  // A hint, which lets a disk work while the caller does.
  virtual void WillRead(uint64_t /*offset*/, uint64_t /*count*/) const {}
  // Fails if the file has changed since it was opened.
  virtual absl::Status Verify() const { return absl::OkStatus(); }

  // Whether its bytes came out of a decompressor.
  virtual bool IsUnpacked() const { return false; }
  // Empty unless it was taken while the file was unpacked.
  virtual std::string_view sha256() const { return {}; }

  bool Has(uint64_t offset, uint64_t count) const {
    return offset <= size() && count <= size() - offset;
  }
  // Fewer than `count` bytes where the file ends.
  absl::StatusOr<std::vector<uint8_t>> ReadUpTo(uint64_t offset, uint64_t count) const;
};

using FilePtr = std::shared_ptr<const File>;

// The caller keeps the bytes alive.
FilePtr FileOfBytes(std::span<const uint8_t> bytes);

struct Extent {
  static constexpr uint64_t kHole = UINT64_MAX;  // The offset of zeros that are not stored.

  uint64_t offset = 0;
  uint64_t size = 0;
};
// Extents of `whole`, one after another, read in place.
FilePtr FileOfExtents(FilePtr whole, std::vector<Extent> extents, std::string sha256 = {});

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_FILE_H_
