#include "validator/input/archives/stream.h"

#include <zstd.h>
#include <zstd_errors.h>

#include <algorithm>
#include <memory>
#include <new>
#include <optional>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/input/archives/archive_reader.h"
#include "validator/input/archives/inflate.h"
#include "validator/input/archives/running_ahead.h"

namespace kiwicheck {

namespace {

class PlainStream : public Stream {
 public:
  explicit PlainStream(FilePtr file) : file_(std::move(file)) {}

  absl::StatusOr<Bytes> Next() override {
    KIWI_ASSIGN_OR_RETURN(piece_, file_->ReadUpTo(position_, kPieceBytes));
    position_ += piece_.size();
    return Bytes(piece_);
  }
  uint64_t Skip(uint64_t count) override {
    count = std::min(count, file_->size() - position_);
    position_ += count;
    return count;
  }
  uint64_t position() const override { return position_; }

 private:
  FilePtr file_;
  std::vector<uint8_t> piece_;
  uint64_t position_ = 0;
};

// libarchive's own filter refuses the large windows of `zstd --long`.
class ZstdStream : public Stream {
 public:
  explicit ZstdStream(FilePtr file) : packed_(std::move(file)) {
    if (context_ == nullptr) throw std::bad_alloc();
    ZSTD_DCtx_setParameter(context_.get(), ZSTD_d_windowLogMax,
                           ZSTD_dParam_getBounds(ZSTD_d_windowLogMax).upperBound);
  }

  absl::StatusOr<Bytes> Next() override {
    ZSTD_outBuffer out = {output_.data(), output_.size(), 0};
    while (out.pos == 0) {
      if (in_.pos == in_.size) {
        KIWI_ASSIGN_OR_RETURN(const Bytes piece, packed_.Next());
        in_ = {piece.data(), piece.size(), 0};
      }
      if (in_.size == 0 && between_frames_) break;
      const size_t code = ZSTD_decompressStream(context_.get(), &out, &in_);
      if (ZSTD_getErrorCode(code) == ZSTD_error_memory_allocation) throw std::bad_alloc();
      if (ZSTD_isError(code) != 0) return DamagedStream(ZSTD_getErrorName(code));
      between_frames_ = code == 0;
      if (in_.size == 0 && out.pos == 0 && !between_frames_) return DamagedStream("it ends early");
    }
    return Bytes(output_).first(out.pos);
  }
  uint64_t position() const override { return packed_.position(); }

 private:
  PlainStream packed_;
  std::unique_ptr<ZSTD_DCtx, size_t (*)(ZSTD_DCtx*)> context_{ZSTD_createDCtx(), ZSTD_freeDCtx};
  ZSTD_inBuffer in_ = {};
  std::vector<uint8_t> output_ = std::vector<uint8_t>(kPieceBytes);
  bool between_frames_ = false;
};

class LibraryStream : public Stream {
 public:
  LibraryStream(FilePtr file, Signature::Kind kind)
      : rest_(file), reader_(std::move(file), kind), status_(reader_.Open()) {
    if (!status_.ok()) return;
    const absl::StatusOr<std::optional<ArchiveEntry>> entry = reader_.Next();
    status_ = entry.status();
    empty_ = !entry.value_or(std::nullopt).has_value();
  }

  absl::StatusOr<Bytes> Next() override {
    KIWI_RETURN_IF_ERROR(status_);
    KIWI_ASSIGN_OR_RETURN(const Bytes piece, empty_ ? Bytes() : reader_.ReadPiece());
    if (!piece.empty() || rest_.position() > 0) return piece;
    // libarchive stops quietly at bytes that start no further stream.
    for (rest_.Skip(reader_.position() - reader_.unused());;) {
      KIWI_ASSIGN_OR_RETURN(const Bytes rest, rest_.Next());
      if (!IsAllZero(rest)) return DamagedStream("they start no further stream");
      if (rest.empty()) return rest;
    }
  }
  uint64_t position() const override { return reader_.position(); }

 private:
  PlainStream rest_;
  ArchiveReader reader_;
  absl::Status status_;
  bool empty_ = false;
};

}  // namespace

absl::Status DamagedStream(std::string_view why) {
  return Error("the archive is damaged or cut off, or other bytes follow its end (", why,
               "); copy it again");
}

std::unique_ptr<Stream> Decompress(FilePtr file, Signature::Kind kind, uint32_t jobs) {
  if (!Signature{kind}.IsCompression()) return std::make_unique<PlainStream>(std::move(file));
  std::unique_ptr<Stream> stream;
  if (kind == Signature::Kind::kGzip) {
    stream = Gunzip(std::move(file));
  } else if (kind == Signature::Kind::kZstd) {
    stream = std::make_unique<ZstdStream>(std::move(file));
  } else {
    stream = std::make_unique<LibraryStream>(std::move(file), kind);
  }
  return jobs > 1 ? RunningAhead(std::move(stream)) : std::move(stream);
}

absl::StatusOr<std::vector<uint8_t>> DecompressedStart(const FilePtr& file, Signature::Kind kind) {
  const std::unique_ptr<Stream> stream = Decompress(file, kind);
  std::vector<uint8_t> start;
  while (start.size() < kSignatureBytes) {
    KIWI_ASSIGN_OR_RETURN(const Bytes piece, stream->Next());
    if (piece.empty()) break;
    start.insert(start.end(), piece.begin(), piece.end());
  }
  return start;
}

absl::StatusOr<FilePtr> Decompressed(const FilePtr& file, Signature::Kind kind, Intake& intake) {
  intake.CountPacked(*file);
  const std::unique_ptr<Stream> stream = Decompress(file, kind, intake.options().jobs);
  return intake.Keep(
      [&](const TakePiece& take) {
        while (true) {
          KIWI_ASSIGN_OR_RETURN(const Bytes piece, stream->Next());
          if (piece.empty()) return absl::OkStatus();
          KIWI_RETURN_IF_ERROR(intake.CountUnpacked(*file, piece.size()));
          KIWI_RETURN_IF_ERROR(take(piece));
        }
      },
      0);
}

}  // namespace kiwicheck
