#include "validator/decode/release/map_slots.h"

#include <algorithm>
#include <optional>
#include <string>

#include "rules/support/text.h"
#include "validator/decode/release/map_frame.h"
#include "validator/decode/release/release_reader.h"

namespace kiwicheck {

namespace {

using State = RoadParcel::State;

constexpr uint64_t kPageSlots = 256;
// A node's coordinates reach no further.
constexpr uint32_t kMostSlots = 9;

}  // namespace

MapSlots::Content MapSlots::At(uint32_t level_index, int64_t column, int64_t row) {
  const Level& level = plan_.levels[level_index];
  if (column < 0 || row < 0 || column >= level.columns() || row >= level.rows()) return {};
  const GridPosition at = {static_cast<uint32_t>(column), static_cast<uint32_t>(row)};
  const GridPosition block = level.parcels[0].OuterOf(at);
  const auto found = plan_.map_lists.find({level_index, block.column, block.row});
  if (found == plan_.map_lists.end()) {
    const GridPosition set = level.blocks.OuterOf(block);
    return {plan_.unread_sets.contains({level_index, set.column, set.row}) ? State::kUnreadable
                                                                           : State::kVoid};
  }
  const MapList& list = found->second;
  if (list.slot_size == 0) return {State::kUnreadable};
  const uint64_t index = level.parcels[0].IndexOf(at);
  const uint64_t start = index / kPageSlots * kPageSlots * list.slot_size;
  const Location slots = {list.slots.file, list.slots.offset + start,
                          std::min(kPageSlots * list.slot_size, list.slots.length - start)};
  Page& page = pages_[slots.offset % pages_.size()];
  if (page.slots != slots) {
    page.slots = slots;
    read_failed_ |= !ReadExtent(source_, slots, page.bytes);
  }
  if (read_failed_) return {State::kUnreadable};
  return ContentOf(
      ByteView(page.bytes, slots.file).Sub(index % kPageSlots * list.slot_size, list.slot_size));
}

MapSlots::Content MapSlots::ContentOf(const ByteView& slot) const {
  if (extent_record::IsEmpty(slot)) return {};
  if (slot[extent_record::kSectors] == 0) return {State::kDivided};
  Location frame = extent_record::ExtentOf(slot, slot.location().file, plan_.sectors);
  if (const std::string name = extent_record::FileNameOf(slot); !name.empty()) {
    const auto named = plan_.named_files.find(ToUpper(name));
    const std::optional<uint32_t> file =
        named == plan_.named_files.end() ? std::nullopt : named->second;
    if (!file) return {State::kUnreadable};
    frame.file = *file;
  }
  if (slot[extent_record::kAddress] == extent_record::kNull ||
      frame.end() > source_.Size(frame.file) || frame.length < map_frame::kHeaderSize)
    return {State::kUnreadable};
  return {State::kRoads, frame};
}

void MapSlots::Integrate(RoadParcel& parcel, const Location& frame) {
  const GridPosition start = parcel.id.parcel;
  const auto reach = [&](int64_t across, int64_t up) {
    uint32_t slots = 0;
    while (slots < kMostSlots && At(parcel.id.level, start.column + across * (slots + 1),
                                    start.row + up * (slots + 1)) == Content{State::kRoads, frame})
      ++slots;
    return slots;
  };
  const uint32_t west = reach(-1, 0);
  const uint32_t south = reach(0, -1);
  parcel.id.parcel = {start.column - west, start.row - south};
  parcel.slots = {west + 1 + reach(1, 0), south + 1 + reach(0, 1)};
}

}  // namespace kiwicheck
