// Zip, tar and 7z archives, and xz and bzip2 streams, through libarchive.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_READER_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_READER_H_

#include <archive.h>

#include <clocale>
#include <exception>
#include <optional>
#include <vector>

#include "validator/input/archives/entries.h"
#include "validator/input/archives/stream.h"

namespace kiwicheck {

class ArchiveReader : public Entries {
 public:
  // A compressed file has one entry.
  ArchiveReader(FilePtr file, Signature::Kind kind);
  // Reads one tar archive from a stream, which must outlive the reader.
  explicit ArchiveReader(Stream& stream) : stream_(&stream) {}
  ArchiveReader(const ArchiveReader&) = delete;
  ArchiveReader& operator=(const ArchiveReader&) = delete;
  ~ArchiveReader() override;

  absl::Status Open();
  absl::StatusOr<std::optional<ArchiveEntry>> Next() override;
  absl::StatusOr<Bytes> ReadPiece() override;
  uint64_t position() const override {
    return stream_ != nullptr ? stream_->position() : position_;
  }

  // Whether the current entry has holes, which take no room in the archive.
  bool is_sparse() const { return is_sparse_; }

  // The bytes that it has fetched, but that lie past what it has read.
  uint64_t unused() const {
    return position_ - static_cast<uint64_t>(archive_filter_bytes(archive_, -1));
  }

 private:
  static la_ssize_t OnRead(archive* /*unused*/, void* self, const void** data);
  static la_int64_t OnSeek(archive* /*unused*/, void* self, la_int64_t offset, int whence);
  static la_int64_t OnSkip(archive* /*unused*/, void* self, la_int64_t count);
  absl::StatusOr<Bytes> Fill();
  void ChooseFormat();
  absl::Status Failure() const;

  FilePtr file_;
  Signature::Kind kind_ = Signature::Kind::kTar;
  Stream* stream_ = nullptr;
  archive* archive_ = archive_read_new();
  locale_t utf8_ = newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr);
  uint64_t position_ = 0;
  bool is_sparse_ = false;
  absl::Status read_status_;
  std::exception_ptr thrown_;  // It must not pass through libarchive.
  std::vector<uint8_t> input_;
  std::vector<uint8_t> output_ = std::vector<uint8_t>(kPieceBytes);
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_READER_H_
