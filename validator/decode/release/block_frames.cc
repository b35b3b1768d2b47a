#include "validator/decode/release/block_frames.h"

#include <algorithm>
#include <array>
#include <optional>
#include <tuple>
#include <utility>

#include "rules/support/stable_sort.h"
#include "validator/decode/release/map_frame.h"

namespace kiwicheck {

namespace {

auto OrderOf(const SlotId& id) { return std::tuple(id.root, id.division, id.part); }

// A frame has a map frame as long as all that speak for one agree.
void Propose(PlannedFrame& frame, const Location& map, uint32_t division) {
  if (!std::exchange(frame.map_sought, true)) {
    frame.map = map;
    frame.map_division = division;
  } else if (frame.map != map) {
    frame.map = {};
  }
}

}  // namespace

void BlockFrames::TakeMapSlot(const Path& path, const ByteView& slot, const SlotId& id) {
  const std::optional<Location> frame = walk_.reader().Locate(path, slot, slot.location().file);
  if (!frame || !walk_.reader().Reach(path, slot.location(), *frame)) {
    if (!extent_record::IsEmpty(slot)) Hide(id);
    return;
  }
  const bool first = walk_.VisitMapFrame(*frame);
  context_.Count(Subject::kMapFrame, first ? 1 : 0);
  if (frame->length >= map_frame::kHeaderSize) {
    maps_.push_back({*frame, id, first});
    if (first) walk_.reader().WillRead(*frame);
  } else if (first) {
    context_.Report("REL019", path, slot.At(extent_record::kSectors),
                    "the map frame at {x} has {} bytes; its header needs 36", frame->offset,
                    frame->length);
    context_.Skip(Unchecked::kUnreachableParts);
    Hide(id);
  }
}

// The first few are noted one by one, which keeps memory flat in a file that is cut off.
void BlockFrames::Hide(const SlotId& id) {
  constexpr uint32_t kMostParcels = 16;
  Hidden& hidden = walk_.plan().hidden;
  if (++hidden_ <= kMostParcels) {
    hidden.Add(id.parcel);
  } else {
    hidden.blocks.insert(
        walk_.KeyInLevel(walk_.plan().levels.back().parcels.OuterOf(id.parcel.parcel)));
  }
}

void BlockFrames::TakeGuidanceSlot(const Path& path, const ByteView& slot, const SlotId& id) {
  const std::optional<Location> bytes = walk_.reader().Locate(path, slot, slot.location().file);
  if (bytes) {
    by_root_.try_emplace({bytes->offset, bytes->length, id.root}, *bytes);
    by_file_.try_emplace({bytes->offset, bytes->length, bytes->file}, *bytes);
  }
  if (!bytes ||
      !walk_.reader().Reach(path, slot.location(), *bytes, ReleaseReader::Holds::kGuidance)) {
    sound_ = false;
    Hide(id);
    lacks_a_file_ |= !bytes && slot[extent_record::kAddress] != extent_record::kNull;
    return;
  }
  PlannedFrame& frame = walk_.FrameAt(*bytes, slot.location(), id.parcel);
  guides_.push_back({&frame, id});
  // Slots overrule what the headers of earlier blocks have said.
  if (!frame.slot) frame.map_sought = false;
  // A nested guidance list can be met early, through the map list, so "first" goes by slot.
  const auto earlier = first_slots_.find(&frame);
  if (earlier == first_slots_.end() ? frame.slot.has_value() : earlier->second <= id.root) return;
  first_slots_[&frame] = id.root;
  frame.slot = walk_.plan().levels.back().parcels.PositionOf(id.root);
  frame.id = id.parcel;
}

void BlockFrames::Finish() {
  StableSortBy(maps_, [](const MapSlot& slot) { return OrderOf(slot.id); });
  for (const GuidanceSlot& slot : guides_) PairBySlot(slot);
  for (const MapSlot& slot : maps_) {
    if (slot.first) CheckHeader(slot);
  }
}

const BlockFrames::MapSlot* BlockFrames::MapIn(const SlotId& id) const {
  const auto found = std::partition_point(maps_.begin(), maps_.end(), [&id](const MapSlot& slot) {
    return OrderOf(slot.id) < OrderOf(id);
  });
  return found != maps_.end() && OrderOf(found->id) == OrderOf(id) ? &*found : nullptr;
}

void BlockFrames::AddShare(PlannedFrame& frame, const SlotId& id) const {
  if (!id.parcel.part || id.parcel.parcel != frame.id.parcel || id.parcel.level != frame.id.level)
    return;
  const Box share =
      ShareOf(id.parcel.parcel, walk_.plan().levels.back().GridOf(id.division), *id.parcel.part);
  const Box known =
      frame.share.Holds(frame.share.low) && SlotAt(frame.share.low) == id.parcel.parcel
          ? frame.share
          : share;
  frame.share = {{std::min(known.low.x, share.low.x), std::min(known.low.y, share.low.y)},
                 {std::max(known.high.x, share.high.x), std::max(known.high.y, share.high.y)}};
}

void BlockFrames::PairBySlot(const GuidanceSlot& slot) {
  AddShare(*slot.frame, slot.id);
  if (first_slots_.contains(slot.frame)) {
    const GridPosition first = slot.frame->id.parcel;
    Grid& slots = slot.frame->slots;
    slots.columns = std::max(
        slots.columns, std::max(slot.id.parcel.parcel.column, first.column) - first.column + 1);
    slots.rows = std::max(slots.rows, slot.id.parcel.parcel.row - first.row + 1);
  }
  const MapSlot* map = MapIn(slot.id);
  // A part's guidance lies in its parent's slot too.
  if (map == nullptr) map = MapIn({{}, slot.id.root});
  Propose(*slot.frame, map == nullptr ? Location() : map->frame,
          map == nullptr ? 0 : map->id.division);
}

const Location* BlockFrames::ListedInOwnSlots(const MapSlot& slot, uint64_t offset,
                                              uint64_t length) {
  auto found = by_root_.find({offset, length, slot.id.root});
  if (found != by_root_.end()) return &found->second;
  if (roots_.empty()) {
    for (const MapSlot& map : maps_)
      roots_.insert({{map.frame.file, map.frame.offset}, map.id.root});
  }
  const auto roots = roots_.equal_range({slot.frame.file, slot.frame.offset});
  for (auto root = roots.first; root != roots.second; ++root) {
    found = by_root_.find({offset, length, root->second});
    if (found != by_root_.end()) return &found->second;
  }
  return nullptr;
}

// The header's address counts from the file's start or from the parcel management frame's. Evidence
// is taken strongest first, and at each strength the file's base comes first.
BlockFrames::Named BlockFrames::ChooseBase(const Location& stored, const MapSlot& slot) {
  const std::array<uint64_t, 2> offsets = {stored.offset,
                                           stored.offset + walk_.management_offset()};
  std::optional<Named> elsewhere;
  for (const uint64_t offset : offsets) {
    auto found = by_file_.find({offset, stored.length, stored.file});
    if (found == by_file_.end()) found = by_file_.lower_bound({offset, stored.length, 0});
    if (found == by_file_.end() || found->second.offset != offset ||
        found->second.length != stored.length)
      continue;
    if (const Location* own = ListedInOwnSlots(slot, offset, stored.length))
      return {*own, Listed::kInOwnSlot};
    if (!elsewhere) elsewhere = {found->second, Listed::kElsewhere};
  }
  if (elsewhere) return *elsewhere;
  return {{stored.file, offsets[1] == slot.frame.end() ? offsets[1] : offsets[0], stored.length},
          Listed::kNot};
}

bool BlockFrames::IsListedStart(const Location& frame) const {
  const auto found = by_file_.lower_bound({frame.offset, 0, 0});
  return found != by_file_.end() && found->second.offset == frame.offset &&
         found->second.file == frame.file;
}

void BlockFrames::CheckHeader(const MapSlot& slot) {
  ReleaseReader& reader = walk_.reader();
  const std::optional<ByteView> header =
      reader.Read({slot.frame.file, slot.frame.offset, map_frame::kHeaderSize}, buffer_);
  if (!header) return;
  const ParcelPath parcel(slot.id.parcel);
  const Path path(parcel.get(), "map");
  context_.Observe(path, map_frame::kHeader, *header);
  const ByteView pointer = header->Sub(map_frame::kGuidanceAddress.at, extent_record::kSize);
  const std::optional<Location> stored = reader.Locate(path, pointer, slot.frame.file);
  if (!stored) {
    if (!extent_record::IsEmpty(pointer)) Hide(slot.id);
    return;
  }

  const Named named = ChooseBase(*stored, slot);
  if (named.listed == Listed::kNot && lacks_a_file_) return;  // The frame may well be in that file.
  if (!reader.Reach(path, pointer.location(), named.frame, ReleaseReader::Holds::kGuidance)) {
    Hide(slot.id);
    return;
  }
  if (has_list_ && sound_) {
    context_.Count(Subject::kComparedHeader);
    if (named.listed == Listed::kElsewhere) {
      context_.Report("REL022", path, pointer.location(),
                      "the header names the route guidance frame at {x}, which the block lists for "
                      "another parcel; expected the frame in this parcel's own slot",
                      named.frame.offset);
    } else if (named.listed == Listed::kNot && !IsListedStart(named.frame)) {  // Else it is REL016.
      context_.Report("REL017", path, pointer.location(),
                      "the header names a route guidance frame at {x}; no slot of the block's "
                      "guidance list does",
                      named.frame.offset);
    }
  }
  PlannedFrame& frame = walk_.FrameAt(named.frame, pointer.location(), slot.id.parcel);
  if (frame.slot) return;
  AddShare(frame, slot.id);
  Propose(frame, slot.frame, slot.id.division);
}

}  // namespace kiwicheck
