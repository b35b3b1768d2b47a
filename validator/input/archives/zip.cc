#include "validator/input/archives/zip.h"

#include <zlib.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "validator/input/archives/deflate64.h"
#include "validator/input/read_ahead.h"
#include "validator/input/tree.h"

namespace kiwicheck {

namespace {

constexpr uint32_t kStored = 0;
constexpr uint32_t kDeflate = 8;
constexpr uint32_t kDeflate64 = 9;

struct Directory {
  uint64_t offset = 0;
  uint64_t entries = 0;
};

// 4.3.14 to 4.3.16
absl::StatusOr<Directory> FindDirectory(const File& file) {
  constexpr uint64_t kEndSize = 22;
  constexpr uint64_t kLocatorSize = 20;
  const uint64_t from = file.size() - std::min(file.size(), kLocatorSize + kEndSize + 0xFFFF);
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> tail, file.ReadUpTo(from, file.size()));
  bool ends_with_another = false;
  for (size_t end = tail.size(); end >= kEndSize; --end) {
    const size_t at = end - kEndSize;
    if (!HasText(tail, at, "PK\x05\x06")) continue;
    if (at < kLocatorSize || !HasText(tail, at - kLocatorSize, "PK\x06\x07")) {
      if (LittleAt(tail, at + 4, 2) != 0) return SplitArchive();
      // A zip that is stored in another ends like one, where that is cut off.
      if (uint64_t{LittleAt(tail, at + 16, 4)} + LittleAt(tail, at + 12, 4) != from + at) {
        ends_with_another |= end + LittleAt(tail, at + 20, 2) == tail.size();
        continue;
      }
      if (ends_with_another)
        return Error(
            "it is several zip archives joined end to end, which is not read; deliver them as "
            "separate files");
      return Directory{LittleAt(tail, at + 16, 4), LittleAt(tail, at + 10, 2)};
    }
    if (LittleAt(tail, at - 4, 4) > 1) return SplitArchive();
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> record,
                          file.ReadUpTo(Little64At(tail, at - 12), 56));
    if (HasText(record, 0, "PK\x06\x06"))
      return Directory{Little64At(record, 48), Little64At(record, 32)};
  }
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start, file.ReadUpTo(0, 4));
  return HasText(start, 0, "PK\x07\x08") ? SplitArchive()
                                         : DamagedArchive("it lacks its central directory");
}

class ZipEntries : public Entries {
 public:
  ZipEntries(FilePtr file, Directory directory) : file_(std::move(file)), next_(directory.offset) {}

  // 4.3.12. Old tools count entries in 16 bits, so the directory ends where its records do.
  absl::StatusOr<std::optional<ArchiveEntry>> Next() override {
    constexpr size_t kFixed = 46;
    std::vector<uint8_t> head(
        std::min<uint64_t>(kFixed, file_->size() - std::min(file_->size(), next_)));
    KIWI_RETURN_IF_ERROR(ahead_.Read(*file_, next_, head));
    if (HasText(head, 0, "PK\x05") || HasText(head, 0, "PK\x06\x06")) return std::nullopt;
    if (head.size() < kFixed || !HasText(head, 0, "PK\x01\x02"))
      return DamagedArchive("a malformed central directory");
    const size_t name_size = LittleAt(head, 28, 2);
    std::vector<uint8_t> rest(name_size + LittleAt(head, 30, 2));
    if (!file_->Has(next_ + kFixed, rest.size()))
      return DamagedArchive("a malformed central directory");
    KIWI_RETURN_IF_ERROR(ahead_.Read(*file_, next_ + kFixed, rest));
    next_ += kFixed + rest.size() + LittleAt(head, 32, 2);
    current_ = {LittleAt(head, 10, 2), LittleAt(head, 16, 4), LittleAt(head, 24, 4),
                LittleAt(head, 20, 4), LittleAt(head, 42, 4)};
    ReadZip64(Slice(rest, name_size));
    const std::string path =
        TidyPath({rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(name_size)});
    return ArchiveEntry{.path = path,
                        .is_file = !path.ends_with('/'),
                        .encrypted = (head[8] & 1) != 0,
                        .size = current_.size};
  }

  absl::StatusOr<Bytes> ReadPiece() override {
    if (current_.data == nullptr) KIWI_RETURN_IF_ERROR(OpenData());
    Bytes piece;
    if (current_.stream != nullptr) {
      KIWI_ASSIGN_OR_RETURN(piece, current_.stream->Next());
    } else {
      KIWI_ASSIGN_OR_RETURN(stored_, current_.data->ReadUpTo(current_.read, kPieceBytes));
      piece = stored_;
    }
    current_.read += piece.size();
    if (!piece.empty()) current_.sum = crc32_z(current_.sum, piece.data(), piece.size());
    if (current_.read > current_.size ||
        (piece.empty() && (current_.read < current_.size || current_.sum != current_.crc)))
      return DamagedArchive("a member's size or checksum is wrong");
    return piece;
  }

  uint64_t position() const override { return current_.offset; }
  uint32_t method() const { return current_.method; }

 private:
  struct Member {
    uint32_t method = 0;
    uint32_t crc = 0;
    uint64_t size = 0;
    uint64_t packed = 0;
    uint64_t offset = 0;
    FilePtr data = nullptr;
    std::unique_ptr<Stream> stream = nullptr;
    uint64_t read = 0;
    uLong sum = 0;
  };

  // 4.5.3
  void ReadZip64(Bytes extra) {
    while (!extra.empty() && LittleAt(extra, 0, 2) != 1)
      extra = Slice(extra, 4 + LittleAt(extra, 2, 2));
    size_t at = 4;
    for (uint64_t* field : {&current_.size, &current_.packed, &current_.offset}) {
      if (*field == 0xFFFFFFFF && !extra.empty())
        *field = Little64At(extra, std::exchange(at, at + 8));
    }
  }

  // 4.3.7
  absl::Status OpenData() {
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> local, file_->ReadUpTo(current_.offset, 30));
    const uint64_t start = current_.offset + 30 + LittleAt(local, 26, 2) + LittleAt(local, 28, 2);
    if (!HasText(local, 0, "PK\x03\x04") || !file_->Has(start, current_.packed))
      return DamagedArchive("a member is not where the directory says");
    if (method() != kStored && method() != kDeflate && method() != kDeflate64)
      return DamagedArchive(Cat("compression method ", method(), " beside Deflate64"));
    current_.data = FileOfExtents(file_, {{start, current_.packed}});
    if (method() != kStored) current_.stream = Inflate(current_.data, method() == kDeflate64);
    return absl::OkStatus();
  }

  FilePtr file_;
  ReadAhead ahead_;
  uint64_t next_;
  Member current_;
  std::vector<uint8_t> stored_;
};

}  // namespace

absl::Status SplitArchive() {
  return Error(
      "it is one volume of a split archive, which is not read; join or unpack the volumes, and "
      "check that");
}

absl::StatusOr<std::unique_ptr<Entries>> OpenDeflate64Zip(const FilePtr& file) {
  KIWI_ASSIGN_OR_RETURN(const Directory directory, FindDirectory(*file));
  bool needed = false;
  uint64_t count = 0;
  for (ZipEntries entries(file, directory);; ++count) {
    KIWI_ASSIGN_OR_RETURN(const std::optional<ArchiveEntry> entry, entries.Next());
    if (!entry) break;
    needed |= entries.method() == kDeflate64;
  }
  if ((count - directory.entries) % 0x10000 != 0)
    return DamagedArchive("its central directory lacks members");
  return needed ? std::make_unique<ZipEntries>(file, directory) : nullptr;
}

}  // namespace kiwicheck
