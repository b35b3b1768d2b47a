#include "validator/input/archives/archive_tree.h"

#include <map>
#include <utility>

#include "validator/input/archives/archive_reader.h"

namespace kiwicheck {

namespace {

// A member that lies behind the reader costs another pass over the archive.
constexpr uint32_t kMaxPasses = 64;

class ArchiveTree : public IndexedTree {
 public:
  ArchiveTree(FilePtr file, const InputLimits& limits, Progress progress)
      : file_(std::move(file)), limits_(limits), progress_(std::move(progress)) {}

  absl::Status List() {
    KIWI_RETURN_IF_ERROR(Rewind());
    MemberBudget budget;
    while (true) {
      KIWI_ASSIGN_OR_RETURN(const std::optional<ArchiveReader::Entry> entry, Next());
      if (!entry) return absl::OkStatus();
      KIWI_RETURN_IF_ERROR(budget.Charge(entry->path + entry->link, limits_));
      if (!entry->is_file && entry->link.empty()) continue;
      // As in unpacking, a later member of the same name replaces an earlier one.
      const auto [member, is_new] =
          members_.insert_or_assign(entry->path, Member{next_ - 1, entry->link, nullptr});
      if (is_new) index_.Add(entry->path);
      if (entry->link.empty() && SameIgnoringCase(NameIn(entry->path), kMainFileName)) {
        KIWI_ASSIGN_OR_RETURN(member->second.bytes, Unpack(*entry));
      }
    }
  }

  absl::StatusOr<FilePtr> Open(const std::string& path) override {
    auto found = members_.find(path);
    if (!found->second.link.empty()) found = members_.find(found->second.link);
    if (found == members_.end() || !found->second.link.empty())
      return Error(path, " is a link to no file of the archive; put the file itself there");
    Member& member = found->second;
    if (member.bytes != nullptr) return member.bytes;
    if (member.position < next_) KIWI_RETURN_IF_ERROR(Rewind());
    while (member.bytes == nullptr) {
      KIWI_ASSIGN_OR_RETURN(const std::optional<ArchiveReader::Entry> entry, Next());
      if (!entry)
        return Error("the archive changed while it was read; run again once it is complete");
      if (next_ - 1 != member.position) continue;
      KIWI_ASSIGN_OR_RETURN(member.bytes, Unpack(*entry));
    }
    return member.bytes;
  }

 private:
  struct Member {
    uint64_t position = 0;
    std::string link;
    FilePtr bytes;
  };

  absl::Status Rewind() {
    if (++passes_ > kMaxPasses)
      return Error("its members would need more than ", kMaxPasses,
                   " passes over the archive; unpack it and check the folder");
    reader_ = std::make_unique<ArchiveReader>(file_);
    next_ = 0;
    streamed_ = 0;
    return reader_->Open();
  }

  absl::StatusOr<std::optional<ArchiveReader::Entry>> Next() {
    KIWI_ASSIGN_OR_RETURN(std::optional<ArchiveReader::Entry> entry, reader_->Next());
    ++next_;
    if (progress_) progress_("reading the archive", reader_->position(), file_->size());
    if (entry && reader_->IsStream()) {
      if (entry->size > limits_.unpacked_bytes - streamed_)
        return TooMuchToUnpack(limits_.unpacked_bytes);
      streamed_ += entry->size;
    }
    return entry;
  }

  absl::StatusOr<FilePtr> Unpack(const ArchiveReader::Entry& entry) {
    if (entry.encrypted)
      return Error(
          "it is an encrypted archive, which is not read; unpack it with its password and check "
          "the folder");
    if (entry.size > limits_.unpacked_bytes) return TooMuchToUnpack(limits_.unpacked_bytes);
    if (spool_ == nullptr) {
      KIWI_ASSIGN_OR_RETURN(spool_, Spool::Create(limits_.unpacked_bytes));
    }
    const uint64_t start = spool_->size();
    while (true) {
      KIWI_ASSIGN_OR_RETURN(const std::span<const uint8_t> piece, reader_->ReadPiece());
      if (piece.empty()) break;
      KIWI_RETURN_IF_ERROR(spool_->Append(piece));
      if (progress_) progress_("unpacking", spool_->size() - start, entry.size);
    }
    if (spool_->size() - start < entry.size)
      return Error("the archive is cut off inside ", entry.path, "; copy it again");
    return FileOfExtents(spool_, {{start, spool_->size() - start}});
  }

  FilePtr file_;
  InputLimits limits_;
  Progress progress_;
  std::unique_ptr<ArchiveReader> reader_;
  uint64_t next_ = 0;
  uint64_t streamed_ = 0;
  uint32_t passes_ = 0;
  std::shared_ptr<Spool> spool_;
  std::map<std::string, Member> members_;
};

}  // namespace

absl::StatusOr<std::unique_ptr<Tree>> OpenArchive(const FilePtr& file, const InputLimits& limits,
                                                  const Progress& progress) {
  auto tree = std::make_unique<ArchiveTree>(file, limits, progress);
  KIWI_RETURN_IF_ERROR(tree->List());
  return tree;
}

}  // namespace kiwicheck
