#include "validator/engine/opened_target.h"

#include <algorithm>
#include <functional>
#include <memory>
#include <mutex>
#include <optional>
#include <set>
#include <span>
#include <string_view>
#include <tuple>
#include <utility>
#include <vector>

#include "rules/support/in_order.h"
#include "validator/decode/release/release_reader.h"
#include "validator/engine/embedded_pictures.h"
#include "validator/input/delivery.h"

namespace kiwicheck {

ReleasePlan OpenedTarget::Walk(const FirstPass& pass, ReleaseSource& bytes, Tally& tally) const {
  Context context(format(), pass.listeners);
  ReleasePlan plan = PlanRelease(context, bytes, pass.limits);
  tally = context.tally();
  return plan;
}

Tally OpenedTarget::WalkAgain(const FirstPass& pass, ReleaseSource* bytes) {
  Tally tally;
  if (!target_.frame_kind()) Walk(pass, bytes != nullptr ? *bytes : *this, tally);
  return tally;
}

absl::Status OpenedTarget::Open(const FirstPass& pass) {
  const WalkLimits& limits = pass.limits;
  if (target_.file == nullptr) {
    KIWI_ASSIGN_OR_RETURN(target_.file, target_.tree->Open(target_.member));
  }
  if (target_.file->size() == 0)
    return Error("its ", target_.member, " is empty; check that the copy or the build finished");
  members_ = {{target_.member, target_.file}};

  if (target_.frame_kind()) {
    if (Size(kMainFile) > kMaxLoneFrameBytes)
      return Error("it has more than ", Grouped(kMaxLoneFrameBytes),
                   " bytes, the limit for a lone frame; is --kind right?");
    KIWI_ASSIGN_OR_RETURN(lone_frame_, target_.file->ReadUpTo(0, Size(kMainFile)));
    plan_.frames.emplace_back().bytes = {kMainFile, 0, lone_frame_.size()};
    return absl::OkStatus();
  }
  read_ahead_.emplace();
  jobs_ = pass.jobs;
  plan_ = Walk(pass, *this, management_tally_);
  jobs_ = 1;
  read_ahead_.reset();
  KIWI_RETURN_IF_ERROR(status());
  if (plan_.end == WalkEnd::kTooMuchOverlap) {
    return Error("its blocks or frames overlap so much that the walk would read more than ",
                 limits.read_factor,
                 " times the input; have the supplier check the management tables");
  }
  if (plan_.end == WalkEnd::kTooManyExtents) {
    return Error("it names more than ", Grouped(limits.most_extents),
                 " distinct blocks, guidance frames and files, which is the limit; have the "
                 "supplier check the management tables");
  }
  return absl::OkStatus();
}

const PlannedFrame* OpenedTarget::FrameAt(uint32_t file, uint64_t offset) const {
  const auto found = std::ranges::partition_point(plan_.frames, [&](const PlannedFrame& frame) {
    return std::tuple(frame.bytes.file, frame.bytes.end()) <= std::tuple(file, offset);
  });
  return found != plan_.frames.end() && found->bytes.Contains(file, offset) ? &*found : nullptr;
}

bool OpenedTarget::WithinLimits(const Tally& tally) {
  return WithinBudget(tally.neighbour_bytes) && WithinPixels(tally.jpeg_pixels);
}

bool OpenedTarget::WithinBudget(uint64_t neighbour_bytes) {
  if (neighbour_bytes <= plan_.neighbour_budget) return true;
  Fail(Error("its exits lead into so many parcels that more than ", Grouped(plan_.neighbour_budget),
             " bytes of roads would be read, which is the limit; have the supplier check the "
             "connected nodes"));
  return false;
}

uint64_t OpenedTarget::MostJpegPixels() const {
  constexpr uint64_t kForEachByte = 500;
  uint64_t bytes = 0;
  for (const Member& member : members_) bytes += member.file->size();
  return kMaxPicturePixels + bytes * kForEachByte;
}

bool OpenedTarget::WithinPixels(uint64_t jpeg_pixels) {
  if (jpeg_pixels <= kMaxPicturePixels || jpeg_pixels <= MostJpegPixels()) return true;
  Fail(Error("its JPEG pictures have more than ", Grouped(MostJpegPixels()),
             " pixels together, which is the limit for its size; have the supplier check their "
             "widths and heights"));
  return false;
}

absl::Status OpenedTarget::status() const {
  const std::lock_guard lock(mutex_);
  return status_;
}

void OpenedTarget::Fail(const absl::Status& status) {
  const std::lock_guard lock(mutex_);
  status_.Update(status);
}

absl::Status OpenedTarget::Verify() const {
  absl::Status verdict = status();
  for (const Member& member : members_) verdict.Update(member.file->Verify());
  if (target_.holder != nullptr) verdict.Update(target_.holder->Verify());
  return verdict;
}

absl::StatusOr<std::optional<uint32_t>> OpenedTarget::OpenNamed(std::string_view name) {
  const bool is_main =
      SameIgnoringCase(name, kMainFileName) || SameIgnoringCase(name, NameIn(target_.member));
  if (is_main) return kMainFile;
  if (target_.tree == nullptr) return std::nullopt;
  if (const auto known = beside_.find(name); known != beside_.end()) return known->second;
  KIWI_ASSIGN_OR_RETURN(std::optional<FileBeside> found,
                        OpenBeside(*target_.tree, FolderOf(target_.member), name, *target_.intake));
  if (!found) return std::nullopt;
  const auto index = static_cast<uint32_t>(std::ranges::find(members_, found->path, &Member::path) -
                                           members_.begin());
  if (index == members_.size()) members_.push_back({found->path, std::move(found->file)});
  beside_.emplace(name, index);
  return index;
}

std::optional<uint32_t> OpenedTarget::Find(std::string_view name) {
  if (!status().ok()) return std::nullopt;
  const absl::StatusOr<std::optional<uint32_t>> file = OpenNamed(name);
  Fail(file.status());
  return file.value_or(std::nullopt);
}

void OpenedTarget::ForEachBlock(std::span<const Location> blocks, const HeadersIn& headers_in,
                                const std::function<bool(size_t)>& check) {
  // For fewer bytes of blocks, starting the threads would cost more than it saves.
  constexpr uint64_t kLeastBytes = 32 << 10;
  std::set<ExtentKey> distinct;
  std::vector<Location> ahead(blocks.size());
  uint64_t bytes = 0;
  for (size_t i = 0; i < blocks.size() && jobs_ > 1; ++i) {
    if (blocks[i].length > 0 && distinct.insert(KeyOf(blocks[i])).second) ahead[i] = blocks[i];
    bytes += ahead[i].length;
  }
  if (bytes < kLeastBytes) return ReleaseSource::ForEachBlock(blocks, headers_in, check);

  // The blocks of one table lie in one file. `check` may add to the members meanwhile.
  const FilePtr file = members_[std::get<0>(*distinct.begin())].file;
  size_t next = 0;
  const auto check_next = [&](BlockHeaders& headers) {
    headers_ = std::move(headers);
    return check(next++);
  };
  InOrder<BlockHeaders>(ahead.size(), check_next, nullptr).Run(jobs_, [&] {
    return [&, reader = std::make_shared<ReadAhead>()](size_t i) {
      return BlockHeaders(*file, ahead[i], headers_in, *reader);
    };
  });
  headers_ = {};
}

bool OpenedTarget::Read(uint32_t file, uint64_t offset, std::span<uint8_t> out) {
  const File& source = *members_[file].file;
  absl::Status status = watch().GoOn();
  if (status.ok() && !headers_.Copy({file, offset, out.size()}, out))
    status = read_ahead_ ? read_ahead_->Read(source, offset, out) : source.Read(offset, out);
  if (!status.ok()) Fail(status);
  return status.ok();
}

}  // namespace kiwicheck
