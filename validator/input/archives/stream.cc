#include "validator/input/archives/stream.h"

#include <zlib.h>

#include <vector>

#include "validator/input/archives/archive_reader.h"

namespace kiwicheck {

namespace {

// libarchive's own filter does not verify the checksum, and a release damaged on its way would then
// be judged as the supplier's.
class GzipStream : public Stream {
 public:
  explicit GzipStream(FilePtr file) : file_(std::move(file)) {
    constexpr int kWithGzipHeader = 16;
    inflateInit2(&stream_, MAX_WBITS + kWithGzipHeader);  // On failure inflate() fails too.
  }
  GzipStream(const GzipStream&) = delete;
  GzipStream& operator=(const GzipStream&) = delete;
  ~GzipStream() override { inflateEnd(&stream_); }

  absl::StatusOr<Bytes> Next() override {
    stream_.next_out = output_.data();
    stream_.avail_out = kPieceBytes;
    while (stream_.avail_out == kPieceBytes) {
      if (stream_.avail_in == 0) {
        KIWI_ASSIGN_OR_RETURN(input_, file_->ReadUpTo(position_, kPieceBytes));
        position_ += input_.size();
        stream_.next_in = input_.data();
        stream_.avail_in = static_cast<uInt>(input_.size());
      }
      if (between_members_ && input_.empty()) break;
      // SpillList tools pad a member with zeros.
      if (between_members_ && *stream_.next_in == 0) {
        ++stream_.next_in;
        --stream_.avail_in;
        continue;
      }
      const int code = inflate(&stream_, Z_NO_FLUSH);
      between_members_ = code == Z_STREAM_END;
      if (between_members_) {
        inflateReset(&stream_);
      } else if (code != Z_OK) {
        return Error("the archive is damaged or cut off (",
                     stream_.msg == nullptr ? "it ends early" : stream_.msg, "); copy it again");
      }
    }
    return Bytes(output_).first(kPieceBytes - stream_.avail_out);
  }
  uint64_t position() const override { return position_; }

 private:
  FilePtr file_;
  z_stream stream_ = {};
  std::vector<uint8_t> input_;
  std::vector<uint8_t> output_ = std::vector<uint8_t>(kPieceBytes);
  uint64_t position_ = 0;
  bool between_members_ = false;
};

class LibraryStream : public Stream {
 public:
  LibraryStream(FilePtr file, Signature::Kind kind)
      : reader_(std::move(file), kind), status_(reader_.Open()) {
    if (!status_.ok()) return;
    const absl::StatusOr<std::optional<ArchiveEntry>> entry = reader_.Next();
    status_ = entry.status();
    empty_ = !entry.value_or(std::nullopt).has_value();
  }

  absl::StatusOr<Bytes> Next() override {
    KIWI_RETURN_IF_ERROR(status_);
    return empty_ ? Bytes() : reader_.ReadPiece();
  }
  uint64_t position() const override { return reader_.position(); }

 private:
  ArchiveReader reader_;
  absl::Status status_;
  bool empty_ = false;
};

}  // namespace

std::unique_ptr<Stream> Decompress(FilePtr file, Signature::Kind kind) {
  if (kind == Signature::Kind::kGzip) return std::make_unique<GzipStream>(std::move(file));
  return std::make_unique<LibraryStream>(std::move(file), kind);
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
  const std::unique_ptr<Stream> stream = Decompress(file, kind);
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
