#include "validator/decode/release/map_frame.h"

#include <array>

namespace kiwicheck {
namespace {

constexpr Field kGuidanceAddress{"guidance address", 28, 4, Kind::kAddress};
constexpr Field kGuidanceSize{"guidance size", 32, 2, Kind::kSectors};
constexpr Field kRegions{"region entries", 34, 2, Kind::kCount};
constexpr Layout kHeader{"map frame header", {kGuidanceAddress, kGuidanceSize, kRegions}};
constexpr uint64_t kRegionSize = 4;

constexpr uint64_t kEntrySize = 6;
constexpr WordsField kRoadOffset{{"offset to the road frame", 0, 4, Kind::kOffset}};
constexpr WordsField kRoadSize{{"size of the road frame", 4, 2, Kind::kSize}};
constexpr Layout kRoadEntry{"road frame entry", {kRoadOffset, kRoadSize}};

std::pair<uint64_t, uint64_t> KeyOf(const Place& place) {
  const auto pack = [](GridPosition at) { return uint64_t{at.row} << 32 | at.column; };
  return {pack(place.parcel), place.part ? pack(*place.part) + 1 : 0};
}

struct Choice {
  Location frame;
  bool listed = false;
};

// The header's address counts from the file's start or from the parcel management frame's. Evidence
// is taken strongest first, and at each strength the file's base comes first.
Choice ChooseBase(const Location& stored, uint64_t management_offset, const MapSlot& slot,
                  const ListedFrames& listed) {
  const std::array<uint64_t, 2> offsets = {stored.offset, stored.offset + management_offset};
  const auto in_file_of = [&](const Location& frame) {
    return Choice{{frame.file, frame.offset, stored.length}, true};
  };
  const Location* const own = listed.InSlot(slot.place);
  for (const uint64_t offset : offsets) {
    if (own != nullptr && own->offset == offset) return in_file_of(*own);
  }
  for (const uint64_t offset : offsets) {
    if (const Location* frame = listed.StartingAt(stored.file, offset)) return in_file_of(*frame);
  }
  return {{stored.file, offsets[1] == slot.frame.end() ? offsets[1] : offsets[0], stored.length},
          false};
}

RoadEntry ReadRoadEntry(ReleaseWalk& walk, const Path& path, const Location& map, uint32_t regions,
                        std::vector<uint8_t>& buffer) {
  const auto map_size = static_cast<uint32_t>(map.length);
  const uint64_t at = kMapHeaderSize + regions * kRegionSize;
  if (at + kEntrySize > map.length) {
    return {RoadEntry::State::kEntryOutside,
            map_size,
            {map.file, map.offset + kRegions.at, kRegions.width},
            {map.file, at, kEntrySize}};
  }
  const std::optional<ByteView> entry =
      walk.reader().Read({map.file, map.offset + at, kEntrySize}, buffer);
  if (!entry) return {};
  walk.context().Observe(path, kRoadEntry, *entry, map.offset);
  const Words offset = (*entry)[kRoadOffset];
  const Words size = (*entry)[kRoadSize];
  if (offset.null() || size.stored() == 0)
    return {RoadEntry::State::kAbsent, map_size, entry->location(), {}};
  if (offset.bytes() + size.bytes() > map.length) {
    return {RoadEntry::State::kFrameOutside,
            map_size,
            entry->location(),
            {map.file, offset.bytes(), size.bytes()}};
  }
  return {RoadEntry::State::kPresent,
          map_size,
          entry->location(),
          {map.file, map.offset + offset.bytes(), size.bytes()}};
}

}  // namespace

void ListedFrames::Add(const Place& place, const Location& frame) {
  by_place_.try_emplace(KeyOf(place), frame);
  by_start_.try_emplace({frame.offset, frame.file}, frame);
}

const Location* ListedFrames::InSlot(const Place& place) const {
  const auto found = by_place_.find(KeyOf(place));
  return found == by_place_.end() ? nullptr : &found->second;
}

const Location* ListedFrames::StartingAt(uint32_t file, uint64_t offset) const {
  auto found = by_start_.find({offset, file});
  if (found == by_start_.end()) found = by_start_.lower_bound({offset, 0});
  return found == by_start_.end() || found->second.offset != offset ? nullptr : &found->second;
}

void CheckMapFrame(ReleaseWalk& walk, const MapSlot& slot, const ListedFrames& listed,
                   std::vector<uint8_t>& buffer) {
  Context& context = walk.context();
  const std::optional<ByteView> header =
      walk.reader().Read({slot.frame.file, slot.frame.offset, kMapHeaderSize}, buffer);
  if (!header) return;
  const PlacePath parcel(walk.plan().levels, slot.place);
  const Path path(parcel.get(), "map");
  context.Observe(path, kHeader, *header);
  const ByteView pointer = header->Sub(kGuidanceAddress.at, extent_record::kSize);
  const std::optional<Location> stored = walk.reader().Locate(path, pointer, slot.frame.file);
  if (!stored) return;

  const Choice choice = ChooseBase(*stored, walk.management_offset(), slot, listed);
  if (!choice.listed && listed.lacks_a_file) return;  // The frame may well be in that file.
  if (!walk.reader().Reach(path, pointer.location(), choice.frame, ReleaseReader::Holds::kGuidance))
    return;
  if (listed.has_list && listed.sound) {
    context.Count(Subject::kComparedHeader);
    if (!choice.listed) {
      context.Report("REL017", path, pointer.location(),
                     "the header names a route guidance frame at {x}; no slot of the block's "
                     "guidance list does",
                     choice.frame.offset);
    }
  }
  PlannedFrame& frame = walk.FrameAt(choice.frame, pointer.location(), slot.place);
  if (++frame.map_frames == 1)
    frame.roads = ReadRoadEntry(walk, path, slot.frame, (*header)[kRegions], buffer);
}

}  // namespace kiwicheck
