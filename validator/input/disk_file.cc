#include "validator/input/disk_file.h"

#include <fcntl.h>
#include <sys/stat.h>

#include <utility>

#include "validator/input/descriptor.h"

namespace kiwicheck {

namespace {

// Read with pread, not mapped: a mapped file that shrinks kills the process.
class DiskFile : public File {
 public:
  DiskFile(std::string path, Descriptor descriptor, const struct stat& opened, uint64_t size)
      : path_(std::move(path)), descriptor_(std::move(descriptor)), opened_(opened), size_(size) {}

  uint64_t size() const override { return size_; }

  absl::Status Read(uint64_t offset, std::span<uint8_t> out) const override {
    while (!out.empty()) {
      const ssize_t count =
          pread(descriptor_.get(), out.data(), out.size(), static_cast<off_t>(offset));
      if (count == 0) return Changed();
      if (count < 0 && errno == EINTR) continue;
      if (count < 0)
        return Error("cannot read ", path_, " at byte ", offset, ": ", SystemError(),
                     "; check the medium or copy the file again");
      out = out.subspan(static_cast<size_t>(count));
      offset += static_cast<uint64_t>(count);
    }
    return absl::OkStatus();
  }

  void WillRead(uint64_t offset, uint64_t count) const override {
    posix_fadvise(descriptor_.get(), static_cast<off_t>(offset), static_cast<off_t>(count),
                  POSIX_FADV_WILLNEED);
  }

  absl::Status Verify() const override {
    struct stat now{};
    if (fstat(descriptor_.get(), &now) != 0)
      return Error("cannot read ", path_, ": ", SystemError());
    const bool same = now.st_size == opened_.st_size &&
                      now.st_mtim.tv_sec == opened_.st_mtim.tv_sec &&
                      now.st_mtim.tv_nsec == opened_.st_mtim.tv_nsec;
    return same ? absl::OkStatus() : Changed();
  }

 private:
  absl::Status Changed() const {
    return Error(path_, ": it shrank or changed while it was read; run again once it is complete");
  }

  std::string path_;
  Descriptor descriptor_;
  struct stat opened_;
  uint64_t size_;
};

}  // namespace

absl::StatusOr<FilePtr> OpenDiskFile(const std::string& path) {
  // Without O_NONBLOCK, opening a pipe would wait for a writer.
  Descriptor descriptor(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  struct stat status{};
  if (!descriptor.valid() || fstat(descriptor.get(), &status) != 0)
    return Error("cannot open ", path, ": ", SystemError());
  if (!S_ISREG(status.st_mode) && !S_ISBLK(status.st_mode))
    return Error(path, ": it is not a regular file");
  const off_t size = lseek(descriptor.get(), 0, SEEK_END);
  if (size < 0) return Error("cannot read ", path, ": ", SystemError());
  return std::make_shared<DiskFile>(path, std::move(descriptor), status,
                                    static_cast<uint64_t>(size));
}

absl::StatusOr<ReadPiece> OpenInPieces(const std::string& path, const std::stop_token& stop) {
  auto descriptor =
      std::make_shared<const Descriptor>(open(path.c_str(), O_RDONLY | O_CLOEXEC | O_NONBLOCK));
  if (!descriptor->valid()) return Error("cannot open ", path, ": ", SystemError());
  return [descriptor, path, stop,
          buffer = std::vector<uint8_t>(1 << 16)]() mutable -> absl::StatusOr<std::string_view> {
    const ssize_t count = ReadSome(descriptor->get(), buffer, stop);
    if (count < 0) return Error("cannot read ", path, ": ", SystemError());
    return std::string_view(reinterpret_cast<const char*>(buffer.data()),
                            static_cast<size_t>(count));
  };
}

absl::StatusOr<std::string> ReadSmallFile(const std::string& path, uint64_t limit,
                                          const std::stop_token& stop) {
  KIWI_ASSIGN_OR_RETURN(const ReadPiece read, OpenInPieces(path, stop));
  std::string bytes;
  while (bytes.size() <= limit) {
    KIWI_ASSIGN_OR_RETURN(const std::string_view piece, read());
    if (piece.empty()) break;
    bytes += piece;
  }
  return bytes;
}

}  // namespace kiwicheck
