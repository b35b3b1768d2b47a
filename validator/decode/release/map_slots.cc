#include "validator/decode/release/map_slots.h"

#include <algorithm>
#include <optional>
#include <string>
#include <tuple>
#include <utility>

#include "rules/support/text.h"
#include "validator/decode/release/map_frame.h"
#include "validator/decode/release/parcel_record.h"
#include "validator/decode/release/release_reader.h"

namespace kiwicheck {

namespace {

using State = RoadParcel::State;

constexpr uint64_t kPageSlots = 256;
// A node's coordinates reach no further.
constexpr uint32_t kMostSlots = 9;

}  // namespace

MapSlots::Content MapSlots::At(uint32_t level_index, Place place) {
  const Level& level = plan_.levels[level_index];
  if (!Box{{}, {level.columns() * Place::kSlot, level.rows() * Place::kSlot}}.Holds(place))
    return {};
  const GridPosition at = SlotAt(place);
  const GridPosition block = level.parcels.OuterOf(at);
  const auto found = plan_.map_lists.find({level_index, block.column, block.row});
  if (found == plan_.map_lists.end()) {
    const GridPosition set = level.blocks.OuterOf(block);
    return {plan_.unread_sets.contains({level_index, set.column, set.row}) ? State::kUnreadable
                                                                           : State::kVoid};
  }
  const MapList& list = found->second;
  if (list.slot_size == 0) return {State::kUnreadable};
  const ByteView slot = SlotOf(list.slots, list.slot_size, level.parcels.IndexOf(at));
  const bool divided =
      !slot.empty() && !extent_record::IsEmpty(slot) && slot[extent_record::kSectors] == 0;
  return divided ? PartAt(level, list.buffer, slot[parcel_record::kNestedOffset].bytes(), place)
                 : ContentOf(slot);
}

MapSlots::Content MapSlots::PartAt(const Level& level, const Location& buffer, uint64_t record_at,
                                   Place place) {
  using namespace parcel_record;
  if (record_at + kRecordSize > buffer.length) return {State::kUnreadable};
  const ByteView record = Read({buffer.file, buffer.offset + record_at, kRecordSize});
  if (record.empty() || record[kDivision] == 0) return {State::kUnreadable};
  const Grid division = level.GridOf(record[kDivision]);
  const uint64_t slot_size = SlotSize(record[kListType]);
  const Location slots = {buffer.file, record.location().end(), division.size() * slot_size};
  if (slot_size == 0 || slots.end() > buffer.end()) return {State::kUnreadable};
  if (HasOnlyGuidance(record)) return {};
  Content part = ContentOf(SlotOf(slots, slot_size, division.IndexOf(ShareAt(place, division))));
  part.division = division;
  return part;
}

ByteView MapSlots::Read(const Location& bytes) {
  Page& page = pages_[bytes.offset % pages_.size()];
  if (page.slots != bytes) {
    page.slots = bytes;
    read_failed_ |= !ReadExtent(source_, bytes, page.bytes);
  }
  return read_failed_ ? ByteView()
                      : ByteView(page.bytes, bytes.file, bytes.offset).Sub(0, bytes.length);
}

ByteView MapSlots::SlotOf(const Location& slots, uint64_t slot_size, uint64_t index) {
  const uint64_t start = index / kPageSlots * kPageSlots * slot_size;
  const ByteView page = Read(
      {slots.file, slots.offset + start, std::min(kPageSlots * slot_size, slots.length - start)});
  return page.empty() ? page : page.Sub(index % kPageSlots * slot_size, slot_size);
}

MapSlots::Content MapSlots::ContentOf(const ByteView& slot) const {
  if (slot.empty()) return {State::kUnreadable};
  if (extent_record::IsEmpty(slot)) return {};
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

void MapSlots::Integrate(RoadParcel& parcel, const std::optional<Grid>& division) {
  // A cell is a slot of the level, or a share of the part's slot.
  const GridPosition slot = parcel.id.parcel;
  const GridPosition start = division ? parcel.id.part.value_or(GridPosition()) : slot;
  const auto box_of = [&](GridPosition first, Grid cells) {
    return division ? ShareOf(slot, *division, first, cells) : BoxOf(first, cells);
  };
  const auto holds_frame = [&](int64_t column, int64_t row) {
    if (column < 0 || row < 0 ||
        (division && (column >= division->columns || row >= division->rows)))
      return false;
    const Content there =
        At(parcel.id.level,
           box_of({static_cast<uint32_t>(column), static_cast<uint32_t>(row)}, {}).low);
    return there.frame == parcel.map && there.division.has_value() == division.has_value();
  };
  const auto reach = [&](int64_t across, int64_t up) {
    uint32_t cells = 0;
    while ((division || cells < kMostSlots) &&
           holds_frame(start.column + across * (cells + 1), start.row + up * (cells + 1)))
      ++cells;
    return cells;
  };
  const GridPosition first = {start.column - reach(-1, 0), start.row - reach(0, -1)};
  const Grid cells = {start.column - first.column + 1 + reach(1, 0),
                      start.row - first.row + 1 + reach(0, 1)};
  parcel.bounds = box_of(first, cells);
  parcel.id.part = division ? std::optional(first) : std::nullopt;
  if (!division) std::tie(parcel.id.parcel, parcel.slots) = std::pair(first, cells);
}

}  // namespace kiwicheck
