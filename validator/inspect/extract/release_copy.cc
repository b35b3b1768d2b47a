#include "validator/inspect/extract/release_copy.h"

#include <algorithm>
#include <map>
#include <optional>
#include <span>
#include <string_view>
#include <utility>

#include "validator/decode/release/management.h"
#include "validator/decode/release/map_frame.h"
#include "validator/decode/release/volume.h"

namespace kiwicheck {

namespace {

constexpr uint32_t kPastAnyFile = 0xFFFFFE00;
constexpr std::string_view kSoundVersion = "FORMAT VERSION KIWI01-22-00";

class ReleaseCopier {
 public:
  ReleaseCopier(OpenedTarget& release, const std::optional<Location>& fault)
      : release_(release), sectors_(release.plan().sectors), fault_(fault) {}

  ByteList Copy(const Skeleton& skeleton, const FrameCopies& frames) && {
    CopyVolume();
    if (!skeleton.management) return std::move(out_);
    const Skeleton::Pointer& management = *skeleton.management;
    if (management.extent) CopyManagement(skeleton, *management.extent, frames);
    Redirect(management, kManagementRecordsAt, management_);
    return std::move(out_);
  }

 private:
  using Places = std::map<ExtentKey, Location>;  // Where each extent of the original is now.

  bool HasFault(const Location& bytes) const {
    return fault_ && bytes.Contains(fault_->file, fault_->offset);
  }

  void CopyVolume() {
    const ByteList stored =
        BytesOf(release_, {ReleaseSource::kMainFile, 0,
                           std::min(release_.Size(ReleaseSource::kMainFile), kVolumeSize)});
    const ByteView original(stored);
    out_.resize(stored.size());
    if (stored.size() < kVolumeSize) return;
    std::ranges::copy(kSmallReleaseMark, out_.begin());
    const auto copy = [&](const ByteView& part) {
      std::ranges::copy(part.bytes(), std::span(out_).subspan(part.position()).begin());
    };
    using namespace volume;
    for (const Field& field : {kDataVersion, kTitle, kMediaVersion, kLogicalSector, kSector})
      copy(original.Sub(field));
    copy(original.Sub(kManagementRecordsAt, extent_record::kSizeWithName));
    std::ranges::copy(kSoundVersion, out_.begin() + kFormatVersion.at);
    for (const Field& field : {kFormatVersion, kReservedShort, kReservedLong}) {
      if (HasFault(original.At(field))) copy(original.Sub(field));
    }
  }

  Location Add(std::span<const uint8_t> bytes) {
    const uint64_t at = out_.size();
    out_.insert(out_.end(), bytes.begin(), bytes.end());
    out_.resize((out_.size() + sectors_.logical - 1) / sectors_.logical * sectors_.logical);
    return {0, at, out_.size() - at};
  }

  void CopyManagement(const Skeleton& skeleton, const Location& management,
                      const FrameCopies& frames) {
    const uint64_t start =
        (management_[KeyOf(management)] = Add(BytesOf(release_, management))).offset;
    for (const Skeleton::Block& block : skeleton.blocks) {
      const std::optional<Location> extent = block.kept ? block.extent : std::nullopt;
      if (!extent) continue;
      const ExtentKey key = KeyOf(*extent);
      if (!blocks_.contains(key)) blocks_[key] = Add(BytesOf(release_, *extent));
    }
    // With the maps first, no other base of a header's address leads to where its map frame ends.
    for (const auto& [key, map] : frames.maps) maps_[key] = Add(map.bytes);
    AddGuidance(frames.guidance);
    for (const auto& [key, map] : frames.maps) {
      if (map.names)
        Point(maps_[key].offset + map_frame::kGuidanceAddress.at, guidance_, *map.names);
    }
    // Records may overlap, so those that stay are written last.
    for (const bool kept : {false, true}) {
      if (kept) WriteDescriptions(skeleton, management, start);
      for (const Skeleton::Block& block : skeleton.blocks) {
        const bool has_copy = block.extent && blocks_.contains(KeyOf(*block.extent));
        if ((block.kept || has_copy) == kept)
          Set(block, kept, start + block.record.offset - management.offset, blocks_);
        for (const Skeleton::Slot& slot : block.slots) {
          if (slot.kept == kept)
            Set(slot, kept,
                blocks_[KeyOf(block.extent.value_or(Location()))].offset + slot.record.offset -
                    block.extent.value_or(Location()).offset,
                slot.is_map ? maps_ : guidance_);
        }
      }
    }
  }

  // Where a faulty block table lies on these records, emptying a block has changed them.
  void WriteDescriptions(const Skeleton& skeleton, const Location& management, uint64_t start) {
    for (const Location& record : skeleton.descriptions) {
      std::ranges::copy(BytesOf(release_, record),
                        std::span(out_).subspan(start + record.offset - management.offset).begin());
    }
    for (const Field& field :
         {management_header::kReservedFirst, management_header::kReservedSecond}) {
      if (!HasFault({management.file, management.offset + field.at, field.width}))
        SetField(out_, start, field, 0);
    }
  }

  void AddGuidance(const std::map<ExtentKey, ByteList>& frames) {
    for (auto first = frames.begin(); first != frames.end();) {
      const auto [file, start, length] = first->first;
      uint64_t end = start + length;
      auto last = std::next(first);
      for (; last != frames.end() && std::get<0>(last->first) == file &&
             std::get<1>(last->first) < end;
           ++last)
        end = std::max(end, std::get<1>(last->first) + std::get<2>(last->first));
      if (last == std::next(first)) {
        guidance_[first->first] = Add(first->second);
        first = last;
        continue;
      }
      const uint64_t at = Add(ByteList(end - start)).offset;
      for (; first != last; ++first)
        guidance_[first->first] = {0, at + std::get<1>(first->first) - start,
                                   std::get<2>(first->first)};
    }
  }

  // Makes the address and the size at this byte name the copy of an extent. Without a copy, they
  // name something past the file's end.
  void Point(uint64_t at, const Places& places, const Location& extent) {
    const auto found = places.find(KeyOf(extent));
    const Location copy = found != places.end() ? found->second : Location{0, 0, sectors_.logical};
    SetField(out_, at, extent_record::kAddress,
             found == places.end() ? kPastAnyFile
                                   : copy.offset / sectors_.physical << 8 |
                                         copy.offset % sectors_.physical / sectors_.logical);
    SetField(out_, at, extent_record::kSectors, copy.length / sectors_.logical);
  }

  void ClearName(const Skeleton::Pointer& pointer, uint64_t at) {
    if (pointer.record.length >= extent_record::kSizeWithName)
      std::ranges::fill(
          std::span(out_).subspan(at + extent_record::kFileName.at, extent_record::kFileName.width),
          0);
  }

  void Redirect(const Skeleton::Pointer& pointer, uint64_t at, const Places& places) {
    if (pointer.file_is_missing) return;
    ClearName(pointer, at);
    if (pointer.extent || pointer.lost) Point(at, places, pointer.extent.value_or(Location()));
  }

  void Set(const Skeleton::Pointer& pointer, bool kept, uint64_t at, const Places& places) {
    if (kept) return Redirect(pointer, at, places);
    ClearName(pointer, at);
    SetField(out_, at, extent_record::kAddress, extent_record::kNull);
    SetField(out_, at, extent_record::kSectors, 0);
  }

  OpenedTarget& release_;
  Sectors sectors_;
  std::optional<Location> fault_;
  ByteList out_;
  Places management_;
  Places blocks_;
  Places maps_;
  Places guidance_;
};

}  // namespace

ByteList BytesOf(OpenedTarget& release, const Location& extent) {
  ByteList bytes(extent.length);
  release.Read(extent.file, extent.offset, bytes);
  return bytes;
}

ByteList CopyRelease(OpenedTarget& release, const Skeleton& skeleton, const FrameCopies& frames,
                     const std::optional<Location>& fault) {
  return ReleaseCopier(release, fault).Copy(skeleton, frames);
}

}  // namespace kiwicheck
