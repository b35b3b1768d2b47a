#include "validator/input/intake.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <utility>

#include "validator/input/checksum.h"
#include "validator/input/tree.h"

namespace kiwicheck {

namespace {

// No delivery shrinks to less than this share of its size, though a blank card's image comes close.
constexpr uint64_t kMostRatio = 2000;
constexpr uint64_t kFreeBytes = uint64_t{8} << 30;
// What has been compressed does not shrink again, unless it is a bomb.
constexpr uint64_t kFreeBytesTwice = uint64_t{512} << 20;

constexpr std::string_view kUnpackIt = "; unpack the release yourself and check its folder";

}  // namespace

absl::Status TooMuchToUnpack(uint64_t limit) {
  return absl::ResourceExhaustedError(Cat("more than ", Grouped(limit),
                                          " bytes would have to be unpacked, which is the limit",
                                          kUnpackIt));
}

absl::Status NoRoom(const absl::Status& status) {
  return status.ok() ? status : absl::ResourceExhaustedError(status.message());
}

absl::Status InMember(std::string_view path, const absl::Status& status) {
  if (path.empty() || status.code() != absl::StatusCode::kFailedPrecondition) return status;
  return absl::AbortedError(
      Cat(path, ": ", Why(status), " (a policy's [inputs] skip leaves a member out)"));
}

absl::Status Intake::CountMember(std::string_view path) {
  const InputLimits& limits = options_.limits;
  name_bytes_ += path.size();
  has_firmware_ |= SameIgnoringCase(NameIn(path), kFirmwareName);
  if (++members_ <= limits.members && name_bytes_ <= limits.name_bytes) return watch().GoOn();
  return absl::ResourceExhaustedError(Cat("it passes the limit of ", Grouped(limits.members),
                                          " members or ", Grouped(limits.name_bytes),
                                          " bytes of names", kUnpackIt));
}

bool Intake::Skips(std::string_view path) {
  for (size_t end = 0; options_.skip && end < path.size();) {
    end = std::min(path.find('/', end + 1), path.size());
    const std::string_view start = path.substr(0, end);
    if (!options_.skip(start) && !(end < path.size() && options_.skip(path.substr(0, end + 1))))
      continue;
    if (skipped_.emplace(start).second)
      found_.push_back(
          {.path = std::string(start), .what = "left out by the policy", .skipped = true});
    return true;
  }
  return false;
}

void Intake::CountPacked(const File& packed) { packed_ += packed.IsUnpacked() ? 0 : packed.size(); }

absl::Status Intake::CountUnpacked(const File& packed, uint64_t bytes) {
  const auto add = [&](uint64_t& count, uint64_t free_bytes) {
    const uint64_t limit =
        std::min(options_.limits.unpacked_bytes, free_bytes + packed_ * kMostRatio);
    if (bytes > limit - std::min(limit, count)) return TooMuchToUnpack(limit);
    count += bytes;
    return watch().GoOn();
  };
  if (packed.IsUnpacked()) KIWI_RETURN_IF_ERROR(add(unpacked_twice_, kFreeBytesTwice));
  return add(unpacked_, kFreeBytes);
}

absl::Status Intake::CountSearched(uint64_t bytes) {
  const uint64_t limit = std::min(options_.limits.unpacked_bytes, uint64_t{4} << 30);
  searched_ += std::min(bytes, limit + 1);
  if (searched_ <= limit) return watch().GoOn();
  return Error("more than ", Grouped(limit),
               " bytes of programs and padding would have to be searched for archives, which is "
               "the limit; leave such members out");
}

absl::Status Intake::MakeRoomFor(uint64_t size) {
  if (spool_ == nullptr) {
    absl::StatusOr<std::shared_ptr<Spool>> made = Spool::Create(options_.temporary_folder, true);
    if (!made.ok()) return NoRoom(made.status());
    spool_ = *std::move(made);
  }
  const uint64_t limit = options_.limits.unpacked_bytes;
  return size > limit - spool_->size() ? TooMuchToUnpack(limit) : absl::OkStatus();
}

absl::StatusOr<FilePtr> Intake::Keep(const Pieces& pieces, uint64_t size) {
  KIWI_RETURN_IF_ERROR(MakeRoomFor(0));
  const uint64_t start = spool_->size();
  std::optional<Sha256Sum> sum;
  if (options_.checksums) sum.emplace();
  KIWI_RETURN_IF_ERROR(pieces([&](Bytes piece) {
    KIWI_RETURN_IF_ERROR(MakeRoomFor(piece.size()));
    KIWI_RETURN_IF_ERROR(NoRoom(spool_->Append(piece)));
    if (sum) sum->Add(piece);
    return watch().Tell("unpacking", spool_->size() - start, size);
  }));
  KIWI_ASSIGN_OR_RETURN(std::string sha256, sum ? sum->Finish() : std::string());
  return FileOfExtents(spool_, {{start, spool_->size() - start}}, std::move(sha256));
}

absl::StatusOr<Intake::Room> Intake::Reserve(uint64_t size) {
  KIWI_RETURN_IF_ERROR(MakeRoomFor(size));
  const uint64_t start = spool_->size();
  KIWI_RETURN_IF_ERROR(NoRoom(spool_->Grow(size)));
  return Room{spool_, {start, size}};
}

}  // namespace kiwicheck
