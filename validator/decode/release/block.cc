#include "validator/decode/release/block.h"

#include <cstdint>
#include <map>
#include <optional>
#include <vector>

#include "validator/decode/release/block_frames.h"
#include "validator/decode/release/map_frame.h"
#include "validator/decode/release/parcel_record.h"

namespace kiwicheck {
namespace {

using namespace parcel_record;

constexpr Layout kDividedSlot{"slot of a divided parcel", {kNestedOffset, extent_record::kSectors}};

enum class List : uint8_t { kMaps = 1, kGuidance = 2 };

// The root slot that leads to a nested record.
struct Parent {
  uint32_t index;
  List list;
};

class BlockChecker {
 public:
  BlockChecker(ReleaseWalk& walk, const ByteView& buffer, GridPosition position)
      : walk_(walk),
        context_(walk.context()),
        buffer_(buffer),
        level_(walk.plan().levels.back()),
        position_(position),
        frames_(walk) {}

  void Check(const Path& path) {
    CheckRecord(path, buffer_, std::nullopt, true);
    frames_.Finish();
  }

 private:
  // A fault that may hide guidance slots.
  void Lose() {
    frames_.Doubt();
    walk_.plan().hidden.blocks.insert(walk_.KeyInLevel(position_));
    context_.Skip(Unchecked::kUnreachableParts);
  }

  bool CheckTypes(const Path& path, const ByteView& record, bool nested) {
    context_.Count(Subject::kParcelRecord);
    context_.Observe(path, kRecord, record.Sub(0, kRecordSize), record.position());
    if ((record[kDivision] != 0) != nested) {
      context_.Report("REL013", path, record.At(kDivision), "the division type is {}; {t}",
                      record[kDivision],
                      nested ? "a nested record has 1, 2 or 3" : "a block's root record has 0");
    } else if (SlotSize(record[kListType]) == 0) {
      context_.Report("REL014", path, record.At(kListType),
                      "the list type is {}; allowed: 0, 1, 2 and 100", record[kListType]);
    } else {
      return true;
    }
    Lose();
    return false;
  }

  // `record` reaches to the buffer's end. False if it is faulty.
  bool CheckRecord(const Path& path, const ByteView& record, std::optional<Parent> parent,
                   bool first_visit) {
    if (first_visit && !CheckTypes(path, record, parent.has_value())) return false;
    const uint64_t list_size =
        level_.GridOf(record[kDivision]).size() * SlotSize(record[kListType]);
    context_.Count(Subject::kTable);
    if (!record.Has(kRecordSize, list_size)) {
      context_.Report("REL010", path, record.Sub(0, kRecordSize).location(),
                      "the record's list needs {} bytes; the block's buffer has {} left", list_size,
                      record.size() - kRecordSize);
      Lose();
      return false;
    }
    const Words offset = record[kGuidanceList];
    const bool only_guidance =
        offset.null() ? parent && parent->list == List::kGuidance : HasOnlyGuidance(record);
    if (!parent) NoteMapList(only_guidance ? ByteView() : record.Sub(kRecordSize, list_size));
    CheckList(record, record.Sub(kRecordSize, list_size),
              only_guidance ? List::kGuidance : List::kMaps, parent);
    if (offset.null() || only_guidance) return true;

    context_.Count(Subject::kTable);
    if (offset.bytes() < kRecordSize + list_size || !record.Has(offset.bytes(), list_size)) {
      context_.Report("REL010", path, record.At(kGuidanceList),
                      "the guidance list runs from byte {} to {} of the record; it must lie "
                      "between the map list's end, {}, and the buffer's, {}",
                      offset.bytes(), offset.bytes() + list_size, kRecordSize + list_size,
                      record.size());
      Lose();
      return false;
    }
    if (!parent) CheckRoomBetweenLists(path, list_size);
    CheckList(record, record.Sub(offset.bytes(), list_size), List::kGuidance, parent);
    return true;
  }

  // A level record whose grid is too small would hide the last slots of both lists.
  void CheckRoomBetweenLists(const Path& path, uint64_t list_size) {
    const uint64_t start = buffer_[kGuidanceList].bytes();
    const uint64_t extra = start - kRecordSize - list_size;
    const uint64_t slot_size = SlotSize(buffer_[kListType]);
    if (!buffer_.Has(start + list_size, extra) ||
        !walk_.reader().LookLikeExtents(buffer_.Sub(kRecordSize + list_size, extra), slot_size) ||
        !walk_.reader().LookLikeExtents(buffer_.Sub(start + list_size, extra), slot_size))
      return;
    context_.Report("REL010", path, buffer_.At(kGuidanceList),
                    "the block's lists have {} slots, but the level record's grid of {} x {} "
                    "parcels ends before their last frames",
                    (list_size + extra) / slot_size, level_.parcels.columns, level_.parcels.rows);
    Lose();
  }

  void NoteMapList(const ByteView& slots) {
    std::map<GridKey, MapList>& lists = walk_.plan().map_lists;
    if (slots.empty()) {
      lists.erase(walk_.KeyInLevel(position_));
    } else {
      lists[walk_.KeyInLevel(position_)] = {slots.location(), SlotSize(buffer_[kListType]),
                                            buffer_.location()};
    }
  }

  void CheckList(const ByteView& record, const ByteView& slots, List list,
                 std::optional<Parent> parent) {
    // The root's lists were charged with the buffer. Nested ones can overlap each other.
    if (parent && !walk_.reader().ChargeBytes(slots.size())) return;
    const Grid& grid = level_.GridOf(record[kDivision]);
    const uint64_t slot_size = SlotSize(record[kListType]);
    if (list == List::kGuidance) frames_.NoteGuidanceList();
    context_.Count(Subject::kSlot, grid.size());
    for (uint32_t i = 0; i < grid.size(); ++i) {
      const ByteView slot = slots.Sub(i * slot_size, slot_size);
      const bool empty = extent_record::IsEmpty(slot);
      if (empty && !context_.observed()) continue;
      if (walk_.reader().stopped()) return;
      const uint32_t root_index = parent ? parent->index : i;
      const SlotId id = {{std::get<0>(walk_.KeyInLevel(position_)), level_.number,
                          level_.parcels.Within(position_, root_index),
                          parent ? std::optional(grid.PositionOf(i)) : std::nullopt},
                         root_index,
                         record[kDivision],
                         parent ? i : 0};
      const ParcelPath parcel(id.parcel);
      const Path path(parcel.get(), list == List::kMaps ? "map-slot" : "guidance-slot");
      if (!empty && slot[extent_record::kSectors] == 0) {
        context_.Observe(path, kDividedSlot, slot, buffer_.position());
        CheckDivided(path, slot, {root_index, list}, parent.has_value());
      } else if (list == List::kMaps) {
        context_.Observe(path, extent_record::kMapSlot, slot);
        frames_.TakeMapSlot(path, slot, id);
      } else {
        context_.Observe(path, extent_record::kGuidanceSlot, slot);
        if (!empty) frames_.TakeGuidanceSlot(path, slot, id);
      }
    }
  }

  void CheckDivided(const Path& path, const ByteView& slot, Parent parent, bool nested) {
    const Location where = slot.Sub(0, extent_record::kSize).location();
    const uint64_t at = slot[kNestedOffset].bytes();
    if (nested) {
      context_.Report("REL013", path, where,
                      "the slot has size 0, which divides the parcel again; a part must be empty "
                      "or name a frame");
    } else if (!buffer_.Has(at, kRecordSize)) {
      context_.Report("REL010", path, where,
                      "the divided parcel's record would start at byte {} of a buffer of {} bytes",
                      at, buffer_.size());
    } else if (at == 0) {
      context_.Report("REL013", path, where,
                      "the slot has size 0 and offset 0, which leads back to the root record; an "
                      "empty slot is 0xFFFFFFFF with size 0");
    } else {
      VisitNested(path, at, parent);
      return;
    }
    Lose();
  }

  // Once, except that a record with a single list is read once for each kind of list that names it.
  void VisitNested(const Path& path, uint64_t at, Parent parent) {
    constexpr uint8_t kBothLists = 3;
    uint8_t& visited = nested_[at];
    if ((visited & static_cast<uint8_t>(parent.list)) != 0) return;
    const ByteView record = buffer_.From(at);
    const bool sound = CheckRecord(path, record, parent, visited == 0);
    visited |=
        sound && record[kGuidanceList].null() ? static_cast<uint8_t>(parent.list) : kBothLists;
  }

  ReleaseWalk& walk_;
  Context& context_;
  const ByteView buffer_;
  const Level& level_;
  const GridPosition position_;
  BlockFrames frames_;
  std::map<uint64_t, uint8_t> nested_;
};

}  // namespace

void CheckBlock(ReleaseWalk& walk, const Path& path, const ByteView& buffer,
                GridPosition position) {
  BlockChecker(walk, buffer, position).Check(path);
}

std::vector<Location> MapHeadersIn(const ByteView& buffer, uint32_t slots, const Sectors& sectors) {
  std::vector<Location> headers;
  const uint64_t slot_size = SlotSize(buffer[kListType]);
  if (slot_size == 0 || !buffer.Has(kRecordSize, slots * slot_size)) return headers;
  for (uint32_t i = 0; i < slots; ++i) {
    const ByteView slot = buffer.Sub(kRecordSize + i * slot_size, slot_size);
    if (slot[extent_record::kSectors] > 0)
      headers.push_back({buffer.location().file, sectors.OffsetOf(slot[extent_record::kAddress]),
                         map_frame::kHeaderSize});
  }
  return headers;
}

}  // namespace kiwicheck
