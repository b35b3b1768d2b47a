// Room for what has to be unpacked or comes through a pipe: one private file that has no name, so
// the system frees it however the process ends.

#ifndef KIWICHECK_VALIDATOR_INPUT_SPOOL_H_
#define KIWICHECK_VALIDATOR_INPUT_SPOOL_H_

#include <memory>
#include <string>

#include "validator/input/descriptor.h"
#include "validator/input/file.h"

namespace kiwicheck {

class Spool : public File {
 public:
  // An empty `folder` stands for $TMPDIR, or else /tmp.
  static absl::StatusOr<std::shared_ptr<Spool>> Create(std::string folder, bool unpacked = false);
  Spool(Descriptor descriptor, std::string folder, bool unpacked);

  // A piece of zeros takes no room.
  absl::Status Append(std::span<const uint8_t> bytes);
  // Appends zeros, which any thread may then fill once with Write().
  absl::Status Grow(uint64_t count);
  absl::Status Write(uint64_t offset, std::span<const uint8_t> bytes) const;
  uint64_t size() const override { return size_; }
  absl::Status Read(uint64_t offset, std::span<uint8_t> out) const override;
  bool IsUnpacked() const override { return unpacked_; }

 private:
  absl::Status Failure() const;

  Descriptor descriptor_;
  std::string folder_;
  bool unpacked_;
  uint64_t size_ = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_SPOOL_H_
