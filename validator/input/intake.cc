#include "validator/input/intake.h"

#include <algorithm>
#include <memory>
#include <string>
#include <string_view>
#include <utility>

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

absl::StatusOr<FilePtr> Intake::Keep(const Pieces& pieces, uint64_t size) {
  const auto no_room = [](const absl::Status& status) {
    return absl::ResourceExhaustedError(status.message());
  };
  if (spool_ == nullptr) {
    absl::StatusOr<std::shared_ptr<Spool>> made = Spool::Create(options_.temporary_folder, true);
    if (!made.ok()) return no_room(made.status());
    spool_ = *std::move(made);
  }
  const uint64_t start = spool_->size();
  KIWI_RETURN_IF_ERROR(pieces([&](Bytes piece) {
    if (piece.size() > options_.limits.unpacked_bytes - spool_->size())
      return TooMuchToUnpack(options_.limits.unpacked_bytes);
    if (const absl::Status status = spool_->Append(piece); !status.ok()) return no_room(status);
    return watch().Tell("unpacking", spool_->size() - start, size);
  }));
  return FileOfExtents(spool_, {{start, spool_->size() - start}});
}

}  // namespace kiwicheck
