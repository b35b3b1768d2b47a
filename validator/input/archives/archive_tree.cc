#include "validator/input/archives/archive_tree.h"

#include <map>
#include <memory>
#include <optional>
#include <string>
#include <utility>
#include <vector>

#include "validator/input/archives/archive_reader.h"
#include "validator/input/archives/tar.h"
#include "validator/input/archives/zip.h"
#include "validator/input/candidates.h"

namespace kiwicheck {

namespace {

using Kind = Signature::Kind;

// A member that lies behind the reader costs another pass over the archive.
constexpr uint32_t kMaxPasses = 64;

class Archive : public IndexedTree {
 public:
  Archive(FilePtr file, Kind kind, std::string prefix, std::shared_ptr<Intake> intake)
      : file_(std::move(file)),
        kind_(kind),
        prefix_(std::move(prefix)),
        intake_(std::move(intake)) {}

  absl::StatusOr<std::vector<std::string>> Candidates() override {
    intake_->CountPacked(*file_);
    KIWI_RETURN_IF_ERROR(Rewind());
    while (true) {
      KIWI_ASSIGN_OR_RETURN(const std::optional<ArchiveEntry> entry, Next());
      if (!entry) break;
      KIWI_RETURN_IF_ERROR(intake_->CountMember(prefix_ + entry->path + entry->link));
      if (entry->is_file || !entry->link.empty())
        KIWI_RETURN_IF_ERROR(InMember(prefix_ + entry->path, Add(*entry)));
    }
    reader_.reset();
    KIWI_ASSIGN_OR_RETURN(const std::vector<FilePtr> files, UnzipAll(file_, zipped_, *intake_));
    for (size_t i = 0; i < files.size(); ++i) waiting_[i]->bytes = files[i];
    std::vector<std::string> candidates;
    for (const auto& [path, member] : members_) {
      if (intake_->Skips(path)) continue;
      if (member->candidate || IsCandidate(*intake_, path, {})) {
        candidates.push_back(path);
      } else if (member->link.empty()) {
        intake_->NoteUnopened(path, member->size);
      }
    }
    return candidates;
  }

  absl::StatusOr<FilePtr> Open(const std::string& path) override {
    auto found = members_.find(path);
    if (!found->second->link.empty()) found = members_.find(found->second->link);
    if (found == members_.end() || !found->second->link.empty())
      return Error(NameIn(path), " is a link to no file of the archive; put the file itself there");
    Member& member = *found->second;
    if (member.bytes != nullptr) return member.bytes;
    if (reader_ == nullptr || member.position < next_) KIWI_RETURN_IF_ERROR(Rewind());
    while (member.bytes == nullptr) {
      KIWI_ASSIGN_OR_RETURN(const std::optional<ArchiveEntry> entry, Next());
      if (!entry)
        return Error("the archive changed while it was read; run again once it is complete");
      if (next_ - 1 != member.position) continue;
      if (const std::optional<ZipMember> zipped = reader_->AsZipMember();
          zipped && !entry->encrypted) {
        KIWI_RETURN_IF_ERROR(Count(zipped->size));
        KIWI_ASSIGN_OR_RETURN(const std::vector<FilePtr> files,
                              UnzipAll(file_, {{"", *zipped}}, *intake_));
        return member.bytes = files[0];
      }
      KIWI_ASSIGN_OR_RETURN(member.bytes, Unpack(*entry, InPlace(*entry), {}));
    }
    return member.bytes;
  }

 private:
  struct Member {
    uint64_t position = 0;
    std::string link = {};
    bool candidate = false;
    uint64_t size = 0;
    FilePtr bytes = nullptr;
  };

  bool IsStream() const { return Signature{kind_}.IsCompression(); }

  absl::Status Add(const ArchiveEntry& entry) {
    const std::string path = prefix_ + entry.path;
    const auto target = entry.is_hard_link ? members_.find(prefix_ + entry.link) : members_.end();
    auto member = target != members_.end()
                      ? target->second
                      : std::make_shared<Member>(
                            Member{next_ - 1, entry.link.empty() ? "" : prefix_ + entry.link});
    // As in unpacking, a later member of the same name replaces an earlier one.
    std::shared_ptr<Member>& slot = members_[path];
    if (slot == nullptr) index_.Add(path);
    if (slot != nullptr && slot != member && slot->candidate)
      intake_->found().push_back(
          {.path = path, .what = "replaced by a later member of that name", .skipped = true});
    slot = member;
    if (!entry.link.empty() || intake_->Skips(path)) return absl::OkStatus();
    if (entry.encrypted) return EncryptedArchive();
    const std::optional<ZipMember> zipped = reader_->AsZipMember();
    const FilePtr in_place = InPlace(entry);
    std::vector<uint8_t> start;
    while (start.size() < kSignatureBytes) {
      KIWI_ASSIGN_OR_RETURN(const Bytes piece, reader_->ReadPiece());
      if (piece.empty()) break;
      start.insert(start.end(), piece.begin(), piece.end());
    }
    member->size = entry.size.value_or(0);
    member->candidate = !entry.size || IsCandidate(*intake_, path, start);
    if (!member->candidate)
      return kind_ == Kind::kZip ? intake_->CountUnpacked(*file_, start.size()) : SkipSolid();
    if (zipped) {
      zipped_.push_back({path, *zipped});
      waiting_.push_back(member);
      return Count(zipped->size);
    }
    KIWI_ASSIGN_OR_RETURN(member->bytes, Unpack(entry, in_place, start));
    return absl::OkStatus();
  }

  // The current member of a plain tar archive, if it is stored in one piece.
  FilePtr InPlace(const ArchiveEntry& entry) const {
    const std::optional<uint64_t> offset =
        kind_ == Kind::kTar ? reader_->OffsetInStream() : std::nullopt;
    return offset && entry.size && file_->Has(*offset, *entry.size)
               ? FileOfExtents(file_, {{*offset, *entry.size}})
               : nullptr;
  }

  // A stream has counted the bytes that it stores, but not the holes of a sparse member.
  absl::Status Count(uint64_t stated) const {
    if (stated > intake_->options().limits.unpacked_bytes)
      return TooMuchToUnpack(intake_->options().limits.unpacked_bytes);
    return IsStream() ? absl::OkStatus() : intake_->CountUnpacked(*file_, stated);
  }

  // libarchive would unpack the rest of a 7z member in one call, which nothing could stop.
  absl::Status SkipSolid() {
    while (kind_ == Kind::kSevenZip) {
      KIWI_ASSIGN_OR_RETURN(const Bytes piece, reader_->ReadPiece());
      if (piece.empty()) break;
      KIWI_RETURN_IF_ERROR(intake_->CountUnpacked(*file_, piece.size()));
    }
    return absl::OkStatus();
  }

  absl::Status Rewind() {
    if (++passes_ > kMaxPasses)
      return Error("its members would need more than ", kMaxPasses,
                   " passes over the archive; unpack it and check the folder");
    next_ = 0;
    if (kind_ == Kind::kZip) {
      KIWI_ASSIGN_OR_RETURN(reader_, OpenZip(file_));
      return absl::OkStatus();
    }
    if (kind_ == Kind::kTar || IsStream()) {
      reader_ =
          TarEntries(Decompress(file_, kind_, intake_->options().jobs), [this](uint64_t bytes) {
            return intake_->CountUnpacked(*file_, passes_ == 1 && IsStream() ? bytes : 0);
          });
      return absl::OkStatus();
    }
    auto reader = std::make_unique<ArchiveReader>(file_, kind_);
    KIWI_RETURN_IF_ERROR(reader->Open());
    reader_ = std::move(reader);
    return absl::OkStatus();
  }

  absl::StatusOr<std::optional<ArchiveEntry>> Next() {
    KIWI_RETURN_IF_ERROR(
        intake_->watch().Tell("reading the archive", reader_->position(), file_->size()));
    ++next_;
    return reader_->Next();
  }

  // `start` is what has been read of the entry.
  absl::StatusOr<FilePtr> Unpack(const ArchiveEntry& entry, const FilePtr& in_place, Bytes start) {
    if (entry.encrypted) return EncryptedArchive();
    const uint64_t stated = entry.size.value_or(0);
    KIWI_RETURN_IF_ERROR(Count(stated));
    if (in_place != nullptr) return in_place;
    const auto pieces = [&](const TakePiece& take) {
      KIWI_RETURN_IF_ERROR(take(start));
      for (uint64_t size = start.size();;) {
        KIWI_ASSIGN_OR_RETURN(const Bytes piece, reader_->ReadPiece());
        size += piece.size();
        if (entry.size && (size > stated || (piece.empty() && size < stated)))
          return DamagedArchive("a member does not have its stated size");
        if (piece.empty()) return absl::OkStatus();
        KIWI_RETURN_IF_ERROR(take(piece));
      }
    };
    return intake_->Keep(pieces, stated);
  }

  FilePtr file_;
  Kind kind_;
  std::string prefix_;
  std::shared_ptr<Intake> intake_;
  std::unique_ptr<Entries> reader_;
  // The candidates of a zip are unpacked together, once all are known.
  std::vector<NamedZipMember> zipped_;
  std::vector<std::shared_ptr<Member>> waiting_;
  uint64_t next_ = 0;
  uint32_t passes_ = 0;
  std::map<std::string, std::shared_ptr<Member>> members_;  // Hard links share one.
};

}  // namespace

std::unique_ptr<Tree> ArchiveTree(FilePtr file, Kind kind, std::string prefix,
                                  std::shared_ptr<Intake> intake) {
  return std::make_unique<Archive>(std::move(file), kind, std::move(prefix), std::move(intake));
}

}  // namespace kiwicheck
