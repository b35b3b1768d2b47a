#include "validator/input/file.h"

#include <algorithm>
#include <utility>

namespace kiwicheck {

namespace {

absl::Status PastTheEnd() {
  return Error("a read went past the end of the input, which is damaged or cut off");
}

class MemoryFile : public File {
 public:
  explicit MemoryFile(std::span<const uint8_t> bytes) : bytes_(bytes) {}
  uint64_t size() const override { return bytes_.size(); }
  absl::Status Read(uint64_t offset, std::span<uint8_t> out) const override {
    if (!Has(offset, out.size())) return PastTheEnd();
    std::ranges::copy(bytes_.subspan(offset, out.size()), out.begin());
    return absl::OkStatus();
  }

 private:
  std::span<const uint8_t> bytes_;
};

class ExtentFile : public File {
 public:
  ExtentFile(FilePtr whole, std::vector<Extent> extents, std::string sha256)
      : whole_(std::move(whole)), extents_(std::move(extents)), sha256_(std::move(sha256)) {
    for (const Extent& extent : extents_) starts_.push_back(starts_.back() + extent.size);
  }
  uint64_t size() const override { return starts_.back(); }
  absl::Status Verify() const override { return whole_->Verify(); }
  bool IsUnpacked() const override { return whole_->IsUnpacked(); }
  std::string_view sha256() const override { return sha256_; }
  absl::Status Read(uint64_t offset, std::span<uint8_t> out) const override {
    if (!Has(offset, out.size())) return PastTheEnd();
    while (!out.empty()) {
      const size_t index = IndexOf(offset);
      const uint64_t count = std::min<uint64_t>(out.size(), starts_[index + 1] - offset);
      if (extents_[index].offset == Extent::kHole) {
        std::ranges::fill(out.first(count), 0);
      } else {
        KIWI_RETURN_IF_ERROR(
            whole_->Read(extents_[index].offset + offset - starts_[index], out.first(count)));
      }
      out = out.subspan(count);
      offset += count;
    }
    return absl::OkStatus();
  }

  // As far as the first extent reaches.
  void WillRead(uint64_t offset, uint64_t count) const override {
    const size_t index = IndexOf(offset);
    if (index < extents_.size() && extents_[index].offset != Extent::kHole)
      whole_->WillRead(extents_[index].offset + offset - starts_[index],
                       std::min(count, starts_[index + 1] - offset));
  }

 private:
  size_t IndexOf(uint64_t offset) const {
    return static_cast<size_t>(std::ranges::upper_bound(starts_, offset) - starts_.begin() - 1);
  }

  FilePtr whole_;
  std::vector<Extent> extents_;
  std::string sha256_;
  std::vector<uint64_t> starts_ = {0};
};

}  // namespace

absl::StatusOr<std::vector<uint8_t>> File::ReadUpTo(uint64_t offset, uint64_t count) const {
  std::vector<uint8_t> bytes(offset < size() ? std::min(count, size() - offset) : 0);
  if (bytes.empty()) return bytes;
  KIWI_RETURN_IF_ERROR(Read(offset, bytes));
  return bytes;
}

FilePtr FileOfBytes(std::span<const uint8_t> bytes) { return std::make_shared<MemoryFile>(bytes); }

FilePtr FileOfExtents(FilePtr whole, std::vector<Extent> extents, std::string sha256) {
  return std::make_shared<ExtentFile>(std::move(whole), std::move(extents), std::move(sha256));
}

}  // namespace kiwicheck
