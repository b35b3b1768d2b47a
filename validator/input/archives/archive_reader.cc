#include "validator/input/archives/archive_reader.h"

#include <archive_entry.h>

#include <algorithm>
#include <cerrno>
#include <cstdio>
#include <exception>
#include <new>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>

#include "validator/input/bytes.h"
#include "validator/input/tree.h"

namespace kiwicheck {

namespace {

using Kind = Signature::Kind;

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

}  // namespace

ArchiveReader::ArchiveReader(FilePtr file, Kind kind)
    : file_(std::move(file)), kind_(kind), input_(std::min<uint64_t>(kPieceBytes, file_->size())) {}

ArchiveReader::~ArchiveReader() {
  archive_read_free(archive_);
  if (utf8_ != nullptr) freelocale(utf8_);
}

absl::StatusOr<Bytes> ArchiveReader::Fill() {
  if (stream_ != nullptr) {
    KIWI_ASSIGN_OR_RETURN(const Bytes piece, stream_->Next());
    position_ += piece.size();
    return piece;
  }
  const std::span piece =
      std::span(input_).first(std::min<uint64_t>(input_.size(), file_->size() - position_));
  KIWI_RETURN_IF_ERROR(file_->Read(position_, piece));
  position_ += piece.size();
  return piece;
}

la_ssize_t ArchiveReader::OnRead(archive* /*unused*/, void* self, const void** data) {
  auto& reader = *static_cast<ArchiveReader*>(self);
  try {
    const absl::StatusOr<Bytes> piece = reader.Fill();
    reader.read_status_.Update(piece.status());
    if (!reader.read_status_.ok()) return ARCHIVE_FATAL;
    *data = piece->data();
    return static_cast<la_ssize_t>(piece->size());
  } catch (...) {
    reader.thrown_ = std::current_exception();
    return ARCHIVE_FATAL;
  }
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
      reader.stream_ != nullptr
          ? reader.stream_->Skip(static_cast<uint64_t>(count))
          : std::min(static_cast<uint64_t>(count), reader.file_->size() - reader.position_);
  reader.position_ += skipped;
  return static_cast<la_int64_t>(skipped);
}

absl::Status ArchiveReader::Failure() const {
  if (thrown_) std::rethrow_exception(thrown_);
  if (!read_status_.ok()) return read_status_;
  if (archive_errno(archive_) == ENOMEM && errno == ENOMEM) throw std::bad_alloc();
  const char* const text = archive_error_string(archive_);
  const std::string why = text == nullptr ? "no reason given" : text;
  const auto says = [upper = ToUpper(why)](std::string_view word) {
    return upper.find(word) != std::string::npos;
  };
  if (says("ENCRYPT")) return EncryptedArchive();
  if (kind_ != Kind::kTar && (says("CODEC") || says("SUPPORT") || says("FILTERS")))
    return Error("it is packed with a method that is not read (", why,
                 "); unpack it and check the folder");
  return DamagedArchive(why.substr(0, why.find_last_not_of(" \n") + 1));
}

void ArchiveReader::ChooseFormat() {
  switch (kind_) {
    // A zip without its central directory is cut off, and may have lost a whole release.
    case Kind::kZip: archive_read_support_format_zip_seekable(archive_); return;
    case Kind::kSevenZip: archive_read_support_format_7zip(archive_); return;
    case Kind::kTar: archive_read_support_format_tar(archive_); return;
    case Kind::kBzip2: archive_read_support_filter_bzip2(archive_); break;
    default: archive_read_support_filter_xz(archive_);
  }
  archive_read_support_format_raw(archive_);
  archive_read_support_format_empty(archive_);
}

absl::Status ArchiveReader::Open() {
  if (archive_ == nullptr) throw std::bad_alloc();
  const ScopedLocale locale(utf8_);
  errno = 0;
  ChooseFormat();
  archive_read_set_callback_data(archive_, this);
  archive_read_set_read_callback(archive_, OnRead);
  archive_read_set_skip_callback(archive_, OnSkip);
  if (stream_ == nullptr) archive_read_set_seek_callback(archive_, OnSeek);
  if (archive_read_open1(archive_) != ARCHIVE_OK) return Failure();
  const bool unfiltered = Signature{kind_}.IsCompression() && archive_filter_count(archive_) < 2;
  return unfiltered ? DamagedArchive("its header is not valid") : absl::OkStatus();
}

absl::StatusOr<std::optional<ArchiveEntry>> ArchiveReader::Next() {
  const ScopedLocale locale(utf8_);
  archive_entry* header = nullptr;
  const int code = archive_read_next_header(archive_, &header);
  if (thrown_ || !read_status_.ok()) return Failure();
  if (code == ARCHIVE_EOF) {
    if (kind_ == Kind::kTar &&
        archive_filter_bytes(archive_, 0) - archive_read_header_position(archive_) < 512)
      return Error("the tar archive is cut off: it lacks its end blocks; copy it again");
    return std::nullopt;
  }
  if (code != ARCHIVE_OK && code != ARCHIVE_WARN) return Failure();
  // A 7z that was written from a pipe has one member, without a name.
  const char* path = archive_entry_pathname(header);
  if (kind_ == Kind::kSevenZip && (path == nullptr || *path == '\0')) path = "unnamed";
  if (path == nullptr)
    return Error("a member's name cannot be read; unpack the archive and check the folder");
  is_sparse_ = archive_entry_sparse_count(header) > 0;
  // In a zip or a 7z, the type comes from attributes that many writers fill with other things.
  const bool has_data = kind_ != Kind::kTar && archive_entry_size(header) > 0 &&
                        archive_entry_symlink(header) == nullptr;
  ArchiveEntry entry = {
      .path = TidyPath(path),
      .is_file = archive_entry_filetype(header) == AE_IFREG || has_data,
      .encrypted = archive_entry_is_encrypted(header) != 0,
      .size = static_cast<uint64_t>(std::max<la_int64_t>(archive_entry_size(header), 0))};
  if (const char* const target = archive_entry_symlink(header))
    entry.link = TidyPath(Cat(FolderOf(entry.path), target));
  if (const char* const target = archive_entry_hardlink(header)) {
    entry.link = TidyPath(target);
    entry.is_hard_link = true;
  }
  return entry;
}

absl::StatusOr<std::span<const uint8_t>> ArchiveReader::ReadPiece() {
  la_ssize_t count = archive_read_data(archive_, output_.data(), output_.size());
  // Where a sparse member's data ends with the buffer, one read gives nothing before its last hole.
  if (count == 0 && kind_ == Kind::kTar)
    count = archive_read_data(archive_, output_.data(), output_.size());
  if (count < 0 || thrown_ || !read_status_.ok()) return Failure();
  return std::span<const uint8_t>(output_).first(static_cast<size_t>(count));
}

}  // namespace kiwicheck
