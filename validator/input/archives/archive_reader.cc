#include "validator/input/archives/archive_reader.h"

#include <archive_entry.h>

#include <algorithm>
#include <cstdio>
#include <filesystem>
#include <utility>

#include "validator/input/bytes.h"
#include "validator/input/tree.h"

namespace kiwicheck {

namespace {

constexpr size_t kBufferSize = size_t{1} << 17;

// libarchive converts names to the locale's characters, and drops those that it cannot.
class ScopedLocale {
 public:
  explicit ScopedLocale(locale_t locale) : previous_(uselocale(locale)) {}
  ScopedLocale(const ScopedLocale&) = delete;
  ScopedLocale& operator=(const ScopedLocale&) = delete;
  ~ScopedLocale() { uselocale(previous_); }

 private:
  locale_t previous_;
};

// Only a key for look-ups and a name for reports: nothing is ever written to it.
std::string Tidy(std::string path) {
  std::ranges::replace(path, '\\', '/');
  return std::filesystem::path(path).lexically_normal().relative_path();
}

}  // namespace

ArchiveReader::ArchiveReader(FilePtr file)
    : file_(std::move(file)),
      archive_(archive_read_new()),
      utf8_(newlocale(LC_CTYPE_MASK, "C.UTF-8", nullptr)),
      input_(kBufferSize),
      output_(kBufferSize) {}

ArchiveReader::~ArchiveReader() {
  archive_read_free(archive_);
  if (utf8_ != nullptr) freelocale(utf8_);
}

absl::StatusOr<size_t> ArchiveReader::Fill() {
  if (gzip_ != nullptr) return gzip_->Read(input_);
  const uint64_t count = std::min<uint64_t>(kBufferSize, file_->size() - position_);
  KIWI_RETURN_IF_ERROR(file_->Read(position_, std::span(input_).first(count)));
  position_ += count;
  return count;
}

// The checksum follows the padding after a tar archive's end.
absl::Status ArchiveReader::ReadToChecksum() {
  constexpr uint64_t kMostPadding = uint64_t{64} << 20;
  for (uint64_t padding = 0; padding <= kMostPadding;) {
    KIWI_ASSIGN_OR_RETURN(const size_t count, gzip_->Read(input_));
    if (count == 0) return absl::OkStatus();
    padding += count;
  }
  return Error("more than 64 MiB follow the archive's end; unpack it and check the folder");
}

la_ssize_t ArchiveReader::OnRead(archive* /*unused*/, void* self, const void** data) {
  auto& reader = *static_cast<ArchiveReader*>(self);
  const absl::StatusOr<size_t> count = reader.Fill();
  reader.read_status_.Update(count.status());
  *data = reader.input_.data();
  return reader.read_status_.ok() ? static_cast<la_ssize_t>(*count) : ARCHIVE_FATAL;
}

la_int64_t ArchiveReader::OnSeek(archive* /*unused*/, void* self, la_int64_t offset, int whence) {
  auto& reader = *static_cast<ArchiveReader*>(self);
  const uint64_t base = whence == SEEK_SET   ? 0
                        : whence == SEEK_CUR ? reader.position_
                                             : reader.file_->size();
  const uint64_t target = base + static_cast<uint64_t>(offset);
  if (target > reader.file_->size()) return ARCHIVE_FATAL;
  reader.position_ = target;
  return static_cast<la_int64_t>(target);
}

la_int64_t ArchiveReader::OnSkip(archive* /*unused*/, void* self, la_int64_t count) {
  auto& reader = *static_cast<ArchiveReader*>(self);
  const uint64_t skipped =
      std::min(static_cast<uint64_t>(count), reader.file_->size() - reader.position_);
  reader.position_ += skipped;
  return static_cast<la_int64_t>(skipped);
}

absl::Status ArchiveReader::Failure() const {
  if (!read_status_.ok()) return read_status_;
  const char* const text = archive_error_string(archive_);
  const std::string why = text == nullptr ? "no reason given" : text;
  if (ToUpper(why).find("ENCRYPT") != std::string::npos)
    return Error(
        "it is an encrypted archive, which is not read; unpack it with its password and check the "
        "folder");
  return Error("the archive is damaged, cut off or of a kind that is not read (",
               why.substr(0, why.find_last_not_of(" \n") + 1),
               "); copy it again, or unpack it and check the folder");
}

absl::Status ArchiveReader::Open() {
  const ScopedLocale locale(utf8_);
  // Only filters that are linked in: libarchive would run a program for the others.

  archive_read_support_filter_bzip2(archive_);
  archive_read_support_filter_xz(archive_);
  archive_read_support_filter_zstd(archive_);
  archive_read_support_format_tar(archive_);
  // A zip without its central directory is cut off, and may have lost a whole release.
  archive_read_support_format_zip_seekable(archive_);
  archive_read_support_format_7zip(archive_);
  archive_read_set_callback_data(archive_, this);
  archive_read_set_read_callback(archive_, OnRead);
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> start, file_->ReadUpTo(0, 2));
  if (HasText(start, 0, "\x1F\x8B")) {
    gzip_ = std::make_unique<GzipReader>(file_);
  } else {
    archive_read_set_seek_callback(archive_, OnSeek);
    archive_read_set_skip_callback(archive_, OnSkip);
  }
  return archive_read_open1(archive_) == ARCHIVE_OK ? absl::OkStatus() : Failure();
}

absl::StatusOr<std::optional<ArchiveReader::Entry>> ArchiveReader::Next() {
  const ScopedLocale locale(utf8_);
  archive_entry* header = nullptr;
  const int code = archive_read_next_header(archive_, &header);
  if (code == ARCHIVE_EOF) {
    if (gzip_ != nullptr) KIWI_RETURN_IF_ERROR(ReadToChecksum());
    return std::nullopt;
  }
  if (code != ARCHIVE_OK && code != ARCHIVE_WARN) return Failure();
  const char* const path = archive_entry_pathname(header);
  if (path == nullptr)
    return Error("a member's name cannot be read; unpack the archive and check the folder");
  Entry entry = {Tidy(path), archive_entry_filetype(header) == AE_IFREG, "",
                 archive_entry_is_encrypted(header) != 0,
                 static_cast<uint64_t>(std::max<la_int64_t>(archive_entry_size(header), 0))};
  if (const char* const target = archive_entry_hardlink(header)) entry.link = Tidy(target);
  if (const char* const target = archive_entry_symlink(header))
    entry.link = Tidy(Cat(FolderOf(entry.path), target));
  return entry;
}

absl::StatusOr<std::span<const uint8_t>> ArchiveReader::ReadPiece() {
  const la_ssize_t count = archive_read_data(archive_, output_.data(), output_.size());
  if (count < 0) return Failure();
  return std::span<const uint8_t>(output_).first(static_cast<size_t>(count));
}

}  // namespace kiwicheck
