#include "validator/input/volumes/zisofs.h"

#include <zlib.h>

#include <algorithm>
#include <vector>

#include "validator/input/bytes.h"

namespace kiwicheck {

namespace {

absl::Status Damaged() { return Error("its zisofs compression is damaged; copy the image again"); }

// After the header, the offset of each block, and that of their end.
class Zisofs : public File {
 public:
  Zisofs(FilePtr packed, Bytes header)
      : packed_(std::move(packed)),
        size_(LittleAt(header, 8, 4)),
        table_(header[12] * uint64_t{4}),
        block_size_(uint64_t{1} << header[13]) {}

  uint64_t size() const override { return size_; }
  absl::Status Verify() const override { return packed_->Verify(); }
  bool IsUnpacked() const override { return true; }

  absl::Status Read(uint64_t offset, std::span<uint8_t> out) const override {
    if (!Has(offset, out.size())) return Damaged();
    while (!out.empty()) {
      KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> block, Block(offset / block_size_));
      const Bytes piece = Slice(block, offset % block_size_, out.size());
      std::ranges::copy(piece, out.begin());
      out = out.subspan(piece.size());
      offset += piece.size();
    }
    return absl::OkStatus();
  }

 private:
  absl::StatusOr<std::vector<uint8_t>> Block(uint64_t index) const {
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> ends,
                          packed_->ReadUpTo(table_ + index * 4, 8));
    const uint32_t length = LittleAt(ends, 4, 4) - LittleAt(ends, 0, 4);
    if (ends.size() < 8 || length > 2 * block_size_) return Damaged();
    std::vector<uint8_t> block(std::min(block_size_, size_ - index * block_size_));
    if (length == 0) return block;
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> packed,
                          packed_->ReadUpTo(LittleAt(ends, 0, 4), length));
    uLongf size = block.size();
    if (uncompress(block.data(), &size, packed.data(), packed.size()) != Z_OK ||
        size != block.size())
      return Damaged();
    return block;
  }

  FilePtr packed_;
  uint64_t size_;
  uint64_t table_;
  uint64_t block_size_;
};

}  // namespace

absl::StatusOr<FilePtr> WithoutZisofs(FilePtr file) {
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> header, file->ReadUpTo(0, 16));
  if (HasText(header, 0, "\xEF\x22\x55\xA1\xBC\x1B\x95\xA0"))
    return Error(
        "it is compressed with zisofs2, which is not read; extract the image with xorriso and "
        "check the folder");
  if (!HasText(header, 0, "\x37\xE4\x53\x96\xC9\xDB\xD6\x07")) return file;
  if (header.size() < 16 || header[13] < 15 || header[13] > 17) return Damaged();
  return std::make_shared<Zisofs>(std::move(file), header);
}

}  // namespace kiwicheck
