#include "validator/input/archives/inflate.h"

#include <isa-l/igzip_lib.h>
#include <zlib.h>

#include <algorithm>
#include <new>
#include <utility>
#include <vector>

#include "validator/input/archives/entries.h"

namespace kiwicheck {
namespace {

// Inflates deflate streams that lie anywhere in one file.
class Inflater {
 public:
  using Refusal = absl::Status (*)(std::string_view why);

  Inflater(FilePtr file, Refusal refuse) : file_(std::move(file)), refuse_(refuse) {
    isal_inflate_init(state_.get());
  }

  // The bytes from the position on, as far as they are at hand. Empty at the file's end.
  absl::StatusOr<Bytes> Peek() {
    if (position_ < input_at_ || position_ >= input_at_ + input_.size()) {
      input_at_ = position_;
      input_.resize(std::min<uint64_t>(kPieceBytes, file_->size() - position_));
      KIWI_RETURN_IF_ERROR(file_->Read(position_, input_));
    }
    return Slice(input_, position_ - input_at_);
  }
  void Use(uint64_t count) { position_ += count; }
  uint64_t position() const { return position_; }
  const File& file() const { return *file_; }

  // A stream starts at the position.
  void Start() {
    isal_inflate_reset(state_.get());
    state_->crc_flag = ISAL_GZIP_NO_HDR;
    ended_ = false;
  }

  // Empty at the stream's end, which is then the position.
  absl::StatusOr<Bytes> Next() {
    state_->next_out = output_.data();
    state_->avail_out = kPieceBytes;
    while (state_->avail_out == kPieceBytes && !ended_) {
      KIWI_ASSIGN_OR_RETURN(const Bytes input, Peek());
      state_->next_in = const_cast<uint8_t*>(input.data());  // ISA-L only reads it.
      state_->avail_in = static_cast<uint32_t>(input.size());
      if (isal_inflate(state_.get()) != ISAL_DECOMP_OK)
        return refuse_("its compressed data is not valid");
      Use(input.size() - state_->avail_in);
      ended_ = state_->block_state == ISAL_BLOCK_FINISH;
      // It reads up to eight bytes ahead.
      if (ended_) position_ -= static_cast<uint32_t>(state_->read_in_length) / 8;
      if (!ended_ && input.empty() && state_->avail_out == kPieceBytes)
        return refuse_("it ends early");
    }
    return Bytes(output_).first(kPieceBytes - state_->avail_out);
  }

  // Of the stream that has ended. The size is cut to 32 bits, as in gzip.
  uint32_t crc() const { return state_->crc; }
  uint32_t size() const { return state_->total_out; }

 private:
  FilePtr file_;
  Refusal refuse_;
  std::unique_ptr<inflate_state> state_ = std::make_unique<inflate_state>();
  std::vector<uint8_t> input_;
  std::vector<uint8_t> output_ = std::vector<uint8_t>(kPieceBytes);
  uint64_t input_at_ = 0;
  uint64_t position_ = 0;
  bool ended_ = true;
};

class DeflateStream : public Stream {
 public:
  explicit DeflateStream(FilePtr file) : inflater_(std::move(file), DamagedArchive) {
    inflater_.Start();
  }

  absl::StatusOr<Bytes> Next() override {
    KIWI_ASSIGN_OR_RETURN(const Bytes piece, inflater_.Next());
    if (piece.empty() && position() != inflater_.file().size())
      return DamagedArchive("a member's compressed size is wrong");
    return piece;
  }
  uint64_t position() const override { return inflater_.position(); }

 private:
  Inflater inflater_;
};

class GzipStream : public Stream {
 public:
  explicit GzipStream(FilePtr file) : inflater_(std::move(file), DamagedStream) {
    constexpr int kWithGzipHeader = 16;
    if (inflateInit2(&header_, MAX_WBITS + kWithGzipHeader) != Z_OK) throw std::bad_alloc();
  }
  GzipStream(const GzipStream&) = delete;
  GzipStream& operator=(const GzipStream&) = delete;
  ~GzipStream() override { inflateEnd(&header_); }

  absl::StatusOr<Bytes> Next() override {
    while (true) {
      if (!in_member_) {
        if (position() > 0) KIWI_RETURN_IF_ERROR(PassZeros());
        if (position() > 0 && position() == inflater_.file().size()) return Bytes();
        KIWI_RETURN_IF_ERROR(ReadHeader());
        inflater_.Start();
      }
      KIWI_ASSIGN_OR_RETURN(const Bytes piece, inflater_.Next());
      in_member_ = !piece.empty();
      if (in_member_) return piece;
      KIWI_RETURN_IF_ERROR(ReadTrailer());
    }
  }
  uint64_t position() const override { return inflater_.position(); }

 private:
  // Tape tools pad a member with zeros.
  absl::Status PassZeros() {
    while (true) {
      KIWI_ASSIGN_OR_RETURN(const Bytes rest, inflater_.Peek());
      const auto end = std::ranges::find_if(rest, [](uint8_t byte) { return byte != 0; });
      inflater_.Use(static_cast<uint64_t>(end - rest.begin()));
      if (end != rest.end() || rest.empty()) return absl::OkStatus();
    }
  }

  // zlib reads it, since ISA-L lets unknown flags pass.
  absl::Status ReadHeader() {
    constexpr int kBeforeBlock = 128;
    uint8_t nothing = 0;
    inflateReset(&header_);
    do {
      KIWI_ASSIGN_OR_RETURN(const Bytes input, inflater_.Peek());
      header_.next_in = const_cast<uint8_t*>(input.data());  // zlib only reads it.
      header_.avail_in = static_cast<uInt>(input.size());
      header_.next_out = &nothing;
      header_.avail_out = 0;
      const int code = inflate(&header_, Z_BLOCK);
      if (code == Z_MEM_ERROR) throw std::bad_alloc();
      if (code != Z_OK)
        return DamagedStream(header_.msg == nullptr ? "it ends early" : header_.msg);
      inflater_.Use(input.size() - header_.avail_in);
    } while ((header_.data_type & kBeforeBlock) == 0);
    return absl::OkStatus();
  }

  absl::Status ReadTrailer() {
    constexpr size_t kSize = 8;
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> trailer,
                          inflater_.file().ReadUpTo(position(), kSize));
    if (trailer.size() < kSize) return DamagedStream("it ends early");
    if (LittleAt(trailer, 0, 4) != inflater_.crc()) return DamagedStream("incorrect data check");
    if (LittleAt(trailer, 4, 4) != inflater_.size()) return DamagedStream("incorrect length check");
    inflater_.Use(kSize);
    return absl::OkStatus();
  }

  Inflater inflater_;
  z_stream header_ = {};
  bool in_member_ = false;
};

}  // namespace

std::unique_ptr<Stream> Inflate(FilePtr file) {
  return std::make_unique<DeflateStream>(std::move(file));
}
std::unique_ptr<Stream> Gunzip(FilePtr file) {
  return std::make_unique<GzipStream>(std::move(file));
}

}  // namespace kiwicheck
