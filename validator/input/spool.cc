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

absl::Status Spool::Append(std::span<const uint8_t> bytes) {
  const auto end = static_cast<off_t>(size_ + bytes.size());
  const bool written = IsAllZero(bytes) ? ftruncate(descriptor_.get(), end) == 0 &&
                                              lseek(descriptor_.get(), end, SEEK_SET) == end
                                        : WriteAll(descriptor_.get(), std::as_bytes(bytes));
  if (!written) {
    return Error("cannot write a temporary file in ", folder_, ": ", SystemError(),
                 "; set TMPDIR to a folder with more room");
  }
  size_ += bytes.size();
  return absl::OkStatus();
}

absl::Status Spool::Read(uint64_t offset, std::span<uint8_t> out) const {
  if (pread(descriptor_.get(), out.data(), out.size(), static_cast<off_t>(offset)) ==
      static_cast<ssize_t>(out.size()))
    return absl::OkStatus();
  return Error("cannot read back a temporary file in ", folder_, "; set TMPDIR to another folder");
}

}  // namespace kiwicheck
