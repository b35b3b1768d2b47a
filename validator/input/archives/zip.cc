#include "validator/input/archives/zip.h"

#include <sys/stat.h>

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/input/archives/archive_reader.h"
#include "validator/input/read_ahead.h"
#include "validator/input/tree.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kEndSize = 22;
constexpr uint8_t kMadeOnUnix = 3;

// 4.3.14 to 4.3.16. Nothing if the end record at `at` has no directory before it.
absl::StatusOr<std::optional<ZipPlace>> ZipEndingAt(const File& file, uint64_t at) {
  constexpr uint64_t kLocatorSize = 20;
  constexpr uint64_t kRecord64Size = 56;
  const uint64_t back = std::min(at, kLocatorSize + kRecord64Size);
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> bytes,
                        file.ReadUpTo(at - back, back + kEndSize));
  const Bytes end = Slice(bytes, back);
  const bool ends_the_file = at + kEndSize + LittleAt(end, 20, 2) == file.size();
  uint64_t directory_end = at;
  uint64_t size = LittleAt(end, 12, 4);
  ZipPlace place = {
      .extent = {}, .directory = LittleAt(end, 16, 4), .entries = LittleAt(end, 10, 2)};
  bool split = LittleAt(end, 4, 2) != 0;
  if (back == kLocatorSize + kRecord64Size && HasText(bytes, kRecord64Size, "PK\x06\x07")) {
    split = LittleAt(bytes, kRecord64Size + 16, 4) > 1;
    directory_end =
        HasText(bytes, 0, "PK\x06\x06") ? at - back : Little64At(bytes, kRecord64Size + 8);
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> record,
                          file.ReadUpTo(std::min(directory_end, at), kRecord64Size));
    if (!split && !HasText(record, 0, "PK\x06\x06")) return std::nullopt;
    size = Little64At(record, 40);
    place.directory = Little64At(record, 48);
    place.entries = Little64At(record, 32);
  }
  if (split && ends_the_file) return SplitArchive();
  if (split || size > directory_end || place.directory > directory_end - size) return std::nullopt;
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> first, file.ReadUpTo(directory_end - size, 4));
  // Programs hold the signature and some zeros by chance, so an empty zip must end the file or be
  // all before it.
  const bool empty = size == 0 && place.entries == 0 && (ends_the_file || at == 0);
  if (!empty && !HasText(first, 0, "PK\x01\x02")) return std::nullopt;
  const uint64_t start = directory_end - size - place.directory;
  place.extent = {start, at + kEndSize - start};
  return place;
}

absl::StatusOr<std::optional<ZipPlace>> LastZip(const File& file, uint64_t within,
                                                const Watch& watch) {
  constexpr std::string_view kEnd = "PK\x05\x06";
  const uint64_t lowest = file.size() - std::min(file.size(), within);
  for (uint64_t to = file.size(); to > lowest;) {
    KIWI_RETURN_IF_ERROR(watch.GoOn());
    const uint64_t from = to - std::min<uint64_t>(to - lowest, kPieceBytes);
    KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> piece,
                          file.ReadUpTo(from, to - from + kEnd.size() - 1));
    const std::string_view text(reinterpret_cast<const char*>(piece.data()), piece.size());
    for (size_t at = text.rfind(kEnd); at != std::string_view::npos;
         at = text.substr(0, at).rfind(kEnd)) {
      if (!file.Has(from + at, kEndSize)) continue;
      KIWI_ASSIGN_OR_RETURN(const std::optional<ZipPlace> place, ZipEndingAt(file, from + at));
      if (place) return place;
    }
    to = from;
  }
  return std::nullopt;
}

// A member as the central directory has it. Its extent starts at its local header.
using Listed = ZipMember;

struct Local {
  ZipMember member;
  bool agrees;  // With the directory, in its method and its checksum.
};

// 4.3.7
absl::StatusOr<Local> ReadLocalHeader(const File& file, const Listed& listed) {
  constexpr uint32_t kChecksumFollows = 8;
  KIWI_ASSIGN_OR_RETURN(const std::vector<uint8_t> local, file.ReadUpTo(listed.packed.offset, 30));
  ZipMember member = listed;
  member.packed.offset += 30 + LittleAt(local, 26, 2) + LittleAt(local, 28, 2);
  if (!HasText(local, 0, "PK\x03\x04") || !file.Has(member.packed.offset, member.packed.size))
    return DamagedArchive("a member is not where the directory says");
  return Local{member, LittleAt(local, 8, 2) == member.method && (LittleAt(local, 6, 2) & 1) == 0 &&
                           ((LittleAt(local, 6, 2) & kChecksumFollows) != 0 ||
                            LittleAt(local, 14, 4) == member.crc)};
}

bool HasKnownMethod(const ZipMember& member) {
  return member.method == ZipMember::kStored || member.method == ZipMember::kDeflate ||
         member.method == ZipMember::kDeflate64;
}

class ZipEntries : public Entries {
 public:
  ZipEntries(FilePtr file, uint64_t directory) : file_(std::move(file)), next_(directory) {}

  // 4.3.12. Old tools count entries in 16 bits, so the directory ends where its records do.
  absl::StatusOr<std::optional<ArchiveEntry>> Next() override {
    constexpr size_t kFixed = 46;
    std::vector<uint8_t> head(
        std::min<uint64_t>(kFixed, file_->size() - std::min(file_->size(), next_)));
    KIWI_RETURN_IF_ERROR(ahead_.Read(*file_, next_, head));
    if (HasText(head, 0, "PK\x05") || HasText(head, 0, "PK\x06\x06")) return std::nullopt;
    if (head.size() < kFixed || !HasText(head, 0, "PK\x01\x02"))
      return DamagedArchive("a malformed central directory");
    const size_t name_size = LittleAt(head, 28, 2);
    std::vector<uint8_t> rest(name_size + LittleAt(head, 30, 2));
    if (!file_->Has(next_ + kFixed, rest.size()))
      return DamagedArchive("a malformed central directory");
    KIWI_RETURN_IF_ERROR(ahead_.Read(*file_, next_ + kFixed, rest));
    next_ += kFixed + rest.size() + LittleAt(head, 32, 2);
    current_ = {LittleAt(head, 10, 2),
                LittleAt(head, 16, 4),
                LittleAt(head, 24, 4),
                {LittleAt(head, 42, 4), LittleAt(head, 20, 4)}};
    stream_.reset();
    ReadZip64(Slice(rest, name_size));
    // 4.4.15: a Unix mode, as `zip` stores it for data from a device, or the attribute of a folder.
    const uint32_t type = head[5] == kMadeOnUnix   ? LittleAt(head, 40, 2) & S_IFMT
                          : (head[38] & 0x10) != 0 ? S_IFDIR
                                                   : 0;
    has_odd_attributes_ = current_.size > 0 && type != 0 && type != S_IFREG && type != S_IFLNK;
    const std::string path =
        TidyPath({rest.begin(), rest.begin() + static_cast<std::ptrdiff_t>(name_size)});
    return ArchiveEntry{.path = path,
                        .is_file = !path.ends_with('/'),
                        .encrypted = (head[8] & 1) != 0,
                        .size = current_.size};
  }

  absl::StatusOr<Bytes> ReadPiece() override {
    if (stream_ == nullptr) {
      KIWI_ASSIGN_OR_RETURN(const Local local, ReadLocalHeader(*file_, current_));
      if (!HasKnownMethod(current_))
        return DamagedArchive(
            Cat("compression method ", current_.method, " beside Deflate64 or unusual attributes"));
      stream_ = Unzip(file_, local.member);
    }
    return stream_->Next();
  }

  std::optional<ZipMember> AsZipMember() override {
    const absl::StatusOr<Local> local = ReadLocalHeader(*file_, current_);
    return local.ok() && HasKnownMethod(current_) ? std::optional(local->member) : std::nullopt;
  }

  uint64_t position() const override { return current_.packed.offset; }
  const Listed& current() const { return current_; }
  bool has_odd_attributes() const { return has_odd_attributes_; }

 private:
  // 4.5.3
  void ReadZip64(Bytes extra) {
    while (!extra.empty() && LittleAt(extra, 0, 2) != 1)
      extra = Slice(extra, 4 + LittleAt(extra, 2, 2));
    size_t at = 4;
    for (uint64_t* field : {&current_.size, &current_.packed.size, &current_.packed.offset}) {
      if (*field == 0xFFFFFFFF && !extra.empty())
        *field = Little64At(extra, std::exchange(at, at + 8));
    }
  }

  FilePtr file_;
  ReadAhead ahead_;
  uint64_t next_;
  Listed current_;
  bool has_odd_attributes_ = false;
  std::unique_ptr<Stream> stream_;
};

// libarchive reads the headers, for it knows the many ways to store a name or a link. Where they
// agree with the directory, the data is read without it, which is several times as fast.
class UsualZip : public Entries {
 public:
  explicit UsualZip(FilePtr file) : file_(file), reader_(std::move(file), Signature::Kind::kZip) {}

  absl::Status Open(uint64_t directory) {
    for (ZipEntries entries(file_, directory);;) {
      KIWI_ASSIGN_OR_RETURN(const std::optional<ArchiveEntry> entry, entries.Next());
      if (!entry) break;
      listed_.push_back(entries.current());
    }
    std::ranges::sort(listed_, {}, OffsetOf);
    return reader_.Open();
  }

  absl::StatusOr<std::optional<ArchiveEntry>> Next() override {
    KIWI_ASSIGN_OR_RETURN(std::optional<ArchiveEntry> entry, reader_.Next());
    stream_.reset();
    member_.reset();
    const uint64_t data_at = reader_.position() - reader_.unused();
    const auto after = std::ranges::lower_bound(listed_, data_at, {}, OffsetOf);
    if (!entry || entry->encrypted || after == listed_.begin()) return entry;
    const absl::StatusOr<Local> local = ReadLocalHeader(*file_, after[-1]);
    if (local.ok() && local->agrees && HasKnownMethod(local->member) &&
        local->member.packed.offset == data_at && local->member.size == entry->size)
      member_ = local->member;
    return entry;
  }

  absl::StatusOr<Bytes> ReadPiece() override {
    if (member_ && stream_ == nullptr) stream_ = Unzip(file_, *member_);
    return member_ ? stream_->Next() : reader_.ReadPiece();
  }

  std::optional<ZipMember> AsZipMember() override { return member_; }
  uint64_t position() const override { return reader_.position(); }

 private:
  static uint64_t OffsetOf(const Listed& listed) { return listed.packed.offset; }

  FilePtr file_;
  ArchiveReader reader_;
  std::vector<Listed> listed_;
  std::optional<ZipMember> member_;
  std::unique_ptr<Stream> stream_;
};

}  // namespace

absl::Status SplitArchive() {
  return Error(
      "it is one volume of a split archive, which is not read; join or unpack the volumes, and "
      "check that");
}

absl::StatusOr<std::optional<ZipPlace>> FindZip(const File& file, uint64_t within,
                                                const Watch& watch) {
  KIWI_ASSIGN_OR_RETURN(std::optional<ZipPlace> place, LastZip(file, within, watch));
  if (!place) return place;
  place->first_member = place->directory;
  uint64_t count = 0;
  // The slice does not outlive `file`, and so need not own it.
  for (ZipEntries entries(FileOfExtents(FilePtr(FilePtr(), &file), {place->extent}),
                          place->directory);
       ; ++count) {
    KIWI_ASSIGN_OR_RETURN(const std::optional<ArchiveEntry> entry, entries.Next());
    if (!entry) break;
    place->first_member = std::min(place->first_member, entries.position());
    place->needs_own_reader |=
        entries.current().method == ZipMember::kDeflate64 || entries.has_odd_attributes();
  }
  if ((count - place->entries) % 0x10000 != 0)
    return DamagedArchive("its central directory lacks members");
  return place;
}

absl::StatusOr<std::unique_ptr<Entries>> OpenZip(const FilePtr& file) {
  KIWI_ASSIGN_OR_RETURN(const std::optional<ZipPlace> place, FindZip(*file, kEndSize, {}));
  if (!place) return DamagedArchive("it lacks its central directory");
  if (place->needs_own_reader) return std::make_unique<ZipEntries>(file, place->directory);
  auto zip = std::make_unique<UsualZip>(file);
  KIWI_RETURN_IF_ERROR(zip->Open(place->directory));
  return zip;
}

}  // namespace kiwicheck
