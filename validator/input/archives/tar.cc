#include "validator/input/archives/tar.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "validator/input/archives/archive_reader.h"
#include "validator/input/parts.h"

namespace kiwicheck {

namespace {

constexpr size_t kBlock = 512;

// A stream that takes back what libarchive has fetched but not used.
class Window : public Stream {
 public:
  Window(std::unique_ptr<Stream> stream, std::function<absl::Status(uint64_t)> count)
      : stream_(std::move(stream)), count_(std::move(count)) {}

  // At least `size` bytes, unless the stream ends.
  absl::StatusOr<Bytes> Peek(size_t size) {
    while (bytes_.size() - used_ < size) {
      KIWI_ASSIGN_OR_RETURN(const Bytes piece, stream_->Next());
      KIWI_RETURN_IF_ERROR(count_(piece.size()));
      if (piece.empty()) break;
      const size_t old = used_ - std::min(used_, 2 * kBlock);
      bytes_.erase(bytes_.begin(), bytes_.begin() + static_cast<std::ptrdiff_t>(old));
      used_ -= old;
      bytes_.insert(bytes_.end(), piece.begin(), piece.end());
    }
    return Slice(bytes_, used_);
  }
  void Use(size_t size) { used_ += size; }
  uint64_t unused() const { return bytes_.size() - used_; }
  bool TakeBack(uint64_t size) {
    return size <= std::exchange(used_, used_ - std::min<uint64_t>(size, used_));
  }

  absl::StatusOr<Bytes> Next() override {
    KIWI_ASSIGN_OR_RETURN(const Bytes piece, Peek(1));
    Use(piece.size());
    return piece;
  }
  uint64_t Skip(uint64_t size) override { return used_ == bytes_.size() ? stream_->Skip(size) : 0; }
  uint64_t position() const override { return stream_->position(); }

 private:
  std::unique_ptr<Stream> stream_;
  std::function<absl::Status(uint64_t)> count_;
  std::vector<uint8_t> bytes_;
  size_t used_ = 0;
};

class Tars : public Entries {
 public:
  explicit Tars(Window window) : window_(std::move(window)) {}

  absl::StatusOr<std::optional<ArchiveEntry>> Next() override {
    while (!past_the_last_) {
      if (reader_ == nullptr) {
        reader_ = std::make_unique<ArchiveReader>(window_);
        KIWI_RETURN_IF_ERROR(reader_->Open());
      }
      KIWI_ASSIGN_OR_RETURN(std::optional<ArchiveEntry> entry, reader_->Next());
      if (entry) return entry;
      if (!window_.TakeBack(reader_->unused())) return DamagedArchive("its end cannot be found");
      reader_.reset();
      KIWI_ASSIGN_OR_RETURN(const Bytes next, PassZeros());
      past_the_last_ = !IsTar(next);
      if (past_the_last_ && !next.empty())
        return ArchiveEntry{
            .path = std::string(kBytesAfter), .is_file = true, .size = std::nullopt};
    }
    // A stream's checksum is at its end.
    for (zeros_ = 0;;) {
      KIWI_ASSIGN_OR_RETURN(const Bytes piece, window_.Next());
      if (piece.empty()) return std::nullopt;
    }
  }

  absl::StatusOr<Bytes> ReadPiece() override {
    if (reader_ != nullptr) return reader_->ReadPiece();
    if (zeros_ == 0) return window_.Next();
    // They may be the start of an image.
    padding_.resize(std::min<uint64_t>(zeros_, kPieceBytes));
    zeros_ -= padding_.size();
    return Bytes(padding_);
  }
  uint64_t position() const override { return window_.position(); }

  std::optional<uint64_t> OffsetInStream() const override {
    if (reader_ == nullptr || reader_->is_sparse()) return std::nullopt;
    return window_.position() - window_.unused() - reader_->unused();
  }

 private:
  // Gives what follows the blocks of zeros.
  absl::StatusOr<Bytes> PassZeros() {
    for (zeros_ = 0;;) {
      KIWI_ASSIGN_OR_RETURN(const Bytes rest, window_.Peek(kBlock));
      const Bytes block = Slice(rest, 0, kBlock);
      if (block.empty() || !IsAllZero(block)) return block;
      window_.Use(block.size());
      zeros_ += block.size();
    }
  }

  Window window_;
  std::unique_ptr<ArchiveReader> reader_;
  bool past_the_last_ = false;
  uint64_t zeros_ = 0;
  std::vector<uint8_t> padding_;
};

}  // namespace
std::unique_ptr<Entries> TarEntries(std::unique_ptr<Stream> stream,
                                    std::function<absl::Status(uint64_t)> count) {
  return std::make_unique<Tars>(Window(std::move(stream), std::move(count)));
}

}  // namespace kiwicheck
