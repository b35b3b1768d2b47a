// Room for what has to be unpacked or comes through a pipe: one private file that has no name, so
// the system frees it however the process ends.

#ifndef KIWICHECK_VALIDATOR_INPUT_SPOOL_H_
#define KIWICHECK_VALIDATOR_INPUT_SPOOL_H_

#include <cstdint>
#include <functional>
#include <memory>
#include <span>
#include <string_view>

#include "validator/input/descriptor.h"
#include "validator/input/file.h"
#include "validator/input/limits.h"

namespace kiwicheck {

// What is being done, and how many bytes of how many are done. The total is 0 if it is not known.
using Progress = std::function<void(std::string_view activity, uint64_t done, uint64_t total)>;

class Spool : public File {
 public:
  // In $TMPDIR, or else /tmp.
  static absl::StatusOr<std::shared_ptr<Spool>> Create(uint64_t limit);
  Spool(Descriptor descriptor, std::string folder, uint64_t limit);

  absl::Status Append(std::span<const uint8_t> bytes);
  uint64_t size() const override { return size_; }
  absl::Status Read(uint64_t offset, std::span<uint8_t> out) const override;

 private:
  Descriptor descriptor_;
  std::string folder_;
  uint64_t limit_;
  uint64_t size_ = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_SPOOL_H_
