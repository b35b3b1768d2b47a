#include "validator/input/spool.h"

#include <fcntl.h>

#include <cstdlib>
#include <utility>

#include "validator/input/bytes.h"

namespace kiwicheck {

absl::StatusOr<std::shared_ptr<Spool>> Spool::Create(std::string folder, bool unpacked) {
  const char* const chosen = std::getenv("TMPDIR");  // NOLINT(concurrency-mt-unsafe)
  if (folder.empty()) folder = chosen != nullptr && *chosen != '\0' ? chosen : "/tmp";
  Descriptor descriptor(open(folder.c_str(), O_TMPFILE | O_RDWR | O_EXCL | O_CLOEXEC, 0600));
  if (!descriptor.valid() && (errno == EOPNOTSUPP || errno == EISDIR)) {
    // The file system has no nameless files. The name goes before a byte is written.
    std::string name = folder + "/kiwicheck-XXXXXX";
    descriptor = Descriptor(mkostemp(name.data(), O_CLOEXEC));
    if (descriptor.valid()) unlink(name.c_str());
  }
  if (!descriptor.valid())
    return Error("cannot make a temporary file in ", folder, ": ", SystemError(),
                 "; set TMPDIR to a writable folder");
  return std::make_shared<Spool>(std::move(descriptor), folder, unpacked);
}

Spool::Spool(Descriptor descriptor, std::string folder, bool unpacked)
    : descriptor_(std::move(descriptor)), folder_(std::move(folder)), unpacked_(unpacked) {}

absl::Status Spool::Failure() const {
  return Error("cannot write a temporary file in ", folder_, ": ", SystemError(),
               "; set TMPDIR to a folder with more room");
}

absl::Status Spool::Append(std::span<const uint8_t> bytes) {
  if (IsAllZero(bytes)) return Grow(bytes.size());
  KIWI_RETURN_IF_ERROR(Write(size_, bytes));
  size_ += bytes.size();
  return absl::OkStatus();
}

absl::Status Spool::Grow(uint64_t count) {
  if (ftruncate(descriptor_.get(), static_cast<off_t>(size_ + count)) != 0) return Failure();
  size_ += count;
  return absl::OkStatus();
}

absl::Status Spool::Write(uint64_t offset, std::span<const uint8_t> bytes) const {
  if (IsAllZero(bytes)) return absl::OkStatus();
  while (!bytes.empty()) {
    const ssize_t count =
        pwrite(descriptor_.get(), bytes.data(), bytes.size(), static_cast<off_t>(offset));
    if (count < 0 && errno == EINTR) continue;
    if (count <= 0) return Failure();
    offset += static_cast<uint64_t>(count);
    bytes = bytes.subspan(static_cast<size_t>(count));
  }
  return absl::OkStatus();
}

absl::Status Spool::Read(uint64_t offset, std::span<uint8_t> out) const {
  if (pread(descriptor_.get(), out.data(), out.size(), static_cast<off_t>(offset)) ==
      static_cast<ssize_t>(out.size()))
    return absl::OkStatus();
  return Error("cannot read back a temporary file in ", folder_, "; set TMPDIR to another folder");
}

}  // namespace kiwicheck
