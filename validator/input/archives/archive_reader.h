// One pass over a zip, tar or 7z archive, through libarchive.

#ifndef KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_READER_H_
#define KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_READER_H_

#include <archive.h>

#include <clocale>
#include <cstdint>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "validator/input/archives/gzip.h"
#include "validator/input/spool.h"

namespace kiwicheck {

class ArchiveReader {
 public:
  struct Entry {
    std::string path;
    bool is_file = false;
    std::string link;  // The member whose bytes a link shares.
    bool encrypted = false;
    uint64_t size = 0;  // 0 if the archive does not say.
  };

  explicit ArchiveReader(FilePtr file);
  ArchiveReader(const ArchiveReader&) = delete;
  ArchiveReader& operator=(const ArchiveReader&) = delete;
  ~ArchiveReader();

  absl::Status Open();
  // Nothing at the archive's end.
  absl::StatusOr<std::optional<Entry>> Next();
  // The next piece of the current entry; empty at its end.
  absl::StatusOr<std::span<const uint8_t>> ReadPiece();
  // Whether entries can be skipped only by unpacking them.
  bool IsStream() const { return gzip_ != nullptr || archive_filter_count(archive_) > 1; }
  uint64_t position() const { return gzip_ != nullptr ? gzip_->position() : position_; }

 private:
  static la_ssize_t OnRead(archive* /*unused*/, void* self, const void** data);
  static la_int64_t OnSeek(archive* /*unused*/, void* self, la_int64_t offset, int whence);
  static la_int64_t OnSkip(archive* /*unused*/, void* self, la_int64_t count);
  absl::StatusOr<size_t> Fill();
  absl::Status ReadToChecksum();
  absl::Status Failure() const;

  FilePtr file_;
  std::unique_ptr<GzipReader> gzip_;
  archive* archive_;
  locale_t utf8_;
  uint64_t position_ = 0;
  absl::Status read_status_;
  std::vector<uint8_t> input_;
  std::vector<uint8_t> output_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_ARCHIVES_ARCHIVE_READER_H_
