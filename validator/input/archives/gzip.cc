#include "validator/input/archives/gzip.h"

#include <utility>

#include "rules/text/status.h"

namespace kiwicheck {

GzipReader::GzipReader(FilePtr file) : file_(std::move(file)) {
  constexpr int kWithGzipHeader = 16;
  inflateInit2(&stream_, MAX_WBITS + kWithGzipHeader);  // On failure inflate() fails too.
}

GzipReader::~GzipReader() { inflateEnd(&stream_); }

absl::StatusOr<size_t> GzipReader::Read(std::span<uint8_t> out) {
  stream_.next_out = out.data();
  stream_.avail_out = static_cast<uInt>(out.size());
  while (stream_.avail_out == out.size()) {
    if (stream_.avail_in == 0) {
      KIWI_ASSIGN_OR_RETURN(input_, file_->ReadUpTo(position_, out.size()));
      position_ += input_.size();
      stream_.next_in = input_.data();
      stream_.avail_in = static_cast<uInt>(input_.size());
    }
    // Tape tools pad the last member with zeros.
    if (between_members_ && (stream_.avail_in == 0 || *stream_.next_in == 0)) break;
    const int code = inflate(&stream_, Z_NO_FLUSH);
    between_members_ = code == Z_STREAM_END;
    if (between_members_) {
      inflateReset(&stream_);
    } else if (code != Z_OK) {
      return Error("the archive is damaged or cut off (",
                   stream_.msg == nullptr ? "it ends early" : stream_.msg, "); copy it again");
    }
  }
  return out.size() - stream_.avail_out;
}

}  // namespace kiwicheck
