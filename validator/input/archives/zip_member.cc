#include "validator/input/archives/zip_member.h"

#include <isa-l/crc.h>

#include <algorithm>
#include <atomic>
#include <thread>
#include <utility>

#include "rules/support/in_order.h"
#include "validator/input/archives/deflate64.h"
#include "validator/input/archives/entries.h"
#include "validator/input/archives/inflate.h"
#include "validator/input/archives/running_ahead.h"
#include "validator/input/checksum.h"

namespace kiwicheck {
namespace {

class VerifiedStream : public Stream {
 public:
  VerifiedStream(std::unique_ptr<Stream> stream, const ZipMember& member)
      : stream_(std::move(stream)), member_(member) {}

  absl::StatusOr<Bytes> Next() override {
    KIWI_ASSIGN_OR_RETURN(const Bytes piece, stream_->Next());
    read_ += piece.size();
    if (!piece.empty()) crc_ = crc32_gzip_refl(crc_, piece.data(), piece.size());
    if (read_ > member_.size || (piece.empty() && (read_ < member_.size || crc_ != member_.crc)))
      return DamagedArchive("a member's size or checksum is wrong");
    return piece;
  }
  uint64_t position() const override { return stream_->position(); }

 private:
  std::unique_ptr<Stream> stream_;
  ZipMember member_;
  uint64_t read_ = 0;
  uint32_t crc_ = 0;
};

class Unzipper {
 public:
  Unzipper(const FilePtr& archive, const std::vector<NamedZipMember>& members, Intake& intake)
      : archive_(archive), members_(members), intake_(intake) {}

  absl::StatusOr<std::vector<FilePtr>> Run() {
    uint64_t largest = 0;
    for (const NamedZipMember& one : members_) {
      KIWI_ASSIGN_OR_RETURN(rooms_.emplace_back(), one.member.method == ZipMember::kStored
                                                       ? Intake::Room()
                                                       : intake_.Reserve(one.member.size));
      total_ += one.member.size;
      largest = std::max(largest, one.member.size);
    }
    // Where a few members hold most of the bytes, each gets a second thread.
    const uint32_t jobs = intake_.options().jobs;
    runs_ahead_ = jobs > 1 && largest * jobs > total_ + total_ / 2;
    std::vector<FilePtr> files;
    absl::Status status;
    const auto merge = [&](absl::StatusOr<FilePtr>& file) {
      status = InMember(members_[files.size()].path, file.status());
      files.push_back(file.value_or(nullptr));
      failed_ = !status.ok();
      return status.ok();
    };
    InOrder<absl::StatusOr<FilePtr>>(members_.size(), merge, nullptr)
        .Run(runs_ahead_ ? jobs / 2 : jobs, [this] {
          return [this](size_t index) { return Unpack(members_[index].member, rooms_[index]); };
        });
    KIWI_RETURN_IF_ERROR(status);
    return files;
  }

 private:
  absl::StatusOr<FilePtr> Unpack(const ZipMember& member, const Intake::Room& room) {
    std::unique_ptr<Stream> stream = Unzip(archive_, member);
    if (runs_ahead_ && room.spool != nullptr) stream = RunningAhead(std::move(stream));
    std::optional<Sha256Sum> sum;
    if (intake_.options().checksums) sum.emplace();
    for (uint64_t at = room.extent.offset; !failed_;) {
      KIWI_ASSIGN_OR_RETURN(const Bytes piece, stream->Next());
      if (piece.empty()) break;
      if (room.spool != nullptr) KIWI_RETURN_IF_ERROR(NoRoom(room.spool->Write(at, piece)));
      if (sum) sum->Add(piece);
      at += piece.size();
      done_ += piece.size();
      KIWI_RETURN_IF_ERROR(std::this_thread::get_id() == caller_
                               ? intake_.watch().Tell("unpacking", done_, total_)
                               : intake_.watch().GoOn());
    }
    KIWI_ASSIGN_OR_RETURN(std::string sha256, sum ? sum->Finish() : std::string());
    return room.spool != nullptr ? FileOfExtents(room.spool, {room.extent}, std::move(sha256))
                                 : FileOfExtents(archive_, {member.packed}, std::move(sha256));
  }

  const FilePtr& archive_;
  const std::vector<NamedZipMember>& members_;
  Intake& intake_;
  const std::thread::id caller_ = std::this_thread::get_id();
  std::vector<Intake::Room> rooms_;
  uint64_t total_ = 0;
  bool runs_ahead_ = false;
  std::atomic<uint64_t> done_ = 0;
  std::atomic<bool> failed_ = false;  // An earlier member has, so no later one is used.
};

}  // namespace

std::unique_ptr<Stream> Unzip(const FilePtr& archive, const ZipMember& member) {
  const FilePtr data = FileOfExtents(archive, {member.packed});
  return std::make_unique<VerifiedStream>(member.method == ZipMember::kDeflate ? Inflate(data)
                                          : member.method == ZipMember::kDeflate64
                                              ? Inflate64(data)
                                              : Decompress(data, Signature::Kind::kNone),
                                          member);
}

absl::StatusOr<std::vector<FilePtr>> UnzipAll(const FilePtr& archive,
                                              const std::vector<NamedZipMember>& members,
                                              Intake& intake) {
  return Unzipper(archive, members, intake).Run();
}

}  // namespace kiwicheck
