#include "validator/decode/release/road_cache.h"

#include <algorithm>
#include <array>
#include <optional>
#include <utility>
#include <vector>

#include "validator/decode/release/map_frame.h"
#include "validator/decode/release/release_reader.h"

namespace kiwicheck {

namespace {

using State = RoadParcel::State;

// Of a map frame. A second read costs more than these bytes, which often hold its roads.
constexpr uint64_t kHeadSize = 8192;

const RoadParcel& Without(State state) {
  static constexpr auto kParcels = std::to_array<RoadParcel>(
      {{State::kRoads}, {State::kVoid}, {State::kUnreadable}, {State::kTooFar}});
  return kParcels[static_cast<size_t>(state)];
}

}  // namespace

bool RoadCache::Start(Context& context, const PlannedFrame& frame) {
  asked_ = {};
  numbered_links_ = 0;
  neighbour_bytes_ = 0;
  parcels_.reserve(kMostNeighbours + 1);  // References to them stay valid.
  parcels_.assign(1, {State::kVoid, frame.id});
  codes = plan_.levels[frame.id.level].display_classes;

  if (frame.map.length == 0) return false;
  RoadParcel& own = parcels_.front();
  own.map = frame.map;
  slots_.Integrate(own, frame.map,
                   frame.map_division == 0
                       ? std::nullopt
                       : std::optional(plan_.levels[frame.id.level].parcels[frame.map_division]));
  const Key key = {frame.map, frame.id.level};
  const std::pair<Entry&, bool> found = Find(key);
  Entry& entry = found.first;
  if (found.second || entry.state != State::kRoads || context.observed()) {
    const ParcelPath parcel(frame.id);
    Load(context, Path(parcel.get(), "map"), key, entry);
  }
  context.Count(Subject::kPairedFrame);
  context.Count(Subject::kRoadFrame, entry.state == State::kVoid ? 0 : 1);
  Attach(own, entry);
  if (entry.state != State::kRoads) return false;
  entry.roads.PrefetchBytes();
  context.Count(Subject::kLinkString, entry.roads.LinkCount());
  return true;
}

void RoadCache::Attach(RoadParcel& parcel, Entry& entry) {
  parcel.state = entry.state;
  parcel.roads = &entry.roads;
  if (entry.state != State::kRoads) return;
  entry.roads.PrefetchTables();
  parcel.first_link = std::exchange(numbered_links_, numbered_links_ + entry.roads.room());
  if (!parcel.id.part) return;
  const Place margin = {kBorderTolerance, kBorderTolerance};
  const Place corner = CornerOf(parcel.id.parcel);
  const Box share = {parcel.bounds.low - corner - margin,
                     parcel.bounds.high - corner + margin + Place{1, 1}};
  const std::optional<Box>& nodes = entry.roads.Extent();
  parcel.own_scale = nodes && !(share.Holds(nodes->low) && share.Holds(nodes->high));
}

const RoadParcel& RoadCache::At(Place place) {
  const auto cell = [](int64_t at) { return static_cast<size_t>(at) / Place::kSlot % kAskedSide; };
  const RoadParcel*& asked = asked_[cell(place.y)][cell(place.x)];
  if (asked == nullptr || !asked->bounds.Holds(place)) [[unlikely]]
    asked = &Seek(place);
  return *asked;
}

const RoadParcel& RoadCache::Seek(Place place) {
  for (const RoadParcel& parcel : parcels_) {
    if (parcel.bounds.Holds(place)) return parcel;
  }
  ParcelId id = home().id;
  const MapSlots::Content slot = slots_.At(id.level, place);
  if (slot.state != State::kRoads) return Without(slot.state);
  if (parcels_.size() > kMostNeighbours) return Without(State::kTooFar);
  const Key key = {slot.frame, id.level};
  const std::pair<Entry&, bool> found = Find(key);
  Entry& entry = found.first;
  if (found.second) Load(silent_, kRootPath, key, entry);
  neighbour_bytes_ += entry.size;
  id.parcel = SlotAt(place);
  if (slot.division) id.part = ShareAt(place, *slot.division);
  RoadParcel& parcel = parcels_.emplace_back(RoadParcel{entry.state, id});
  parcel.map = slot.frame;
  slots_.Integrate(parcel, slot.frame, slot.division);
  Attach(parcel, entry);
  return parcel;
}

std::pair<RoadCache::Entry&, bool> RoadCache::Find(const Key& key) {
  auto tag =
      std::find_if(tags_.begin(), tags_.end(), [&key](const Tag& held) { return held.key == key; });
  const bool is_new = tag == tags_.end();
  if (is_new && tags_.size() < kMostCached) {
    tag = tags_.emplace(tags_.end());
    entries_.emplace_back();
  } else if (is_new) {
    tag = std::min_element(tags_.begin(), tags_.end(),
                           [](const Tag& a, const Tag& b) { return a.last_use < b.last_use; });
  }
  *tag = {key, ++uses_};
  return {entries_[static_cast<size_t>(tag - tags_.begin())], is_new};
}

std::optional<ByteView> RoadCache::Read(const Location& extent, std::vector<uint8_t>& buffer) {
  const std::optional<ByteView> bytes = ReadExtent(source_, extent, buffer);
  read_failed_ |= !bytes;
  return bytes;
}

std::optional<ByteView> RoadCache::PartOf(const ByteView& head, const Location& extent,
                                          std::vector<uint8_t>& buffer) {
  const uint64_t at = extent.offset - head.position();
  return head.Has(at, extent.length) ? head.Sub(at, extent.length) : Read(extent, buffer);
}

void RoadCache::Load(Context& context, const Path& path, const Key& key, Entry& entry) {
  entry.state = State::kUnreadable;
  const std::optional<ByteView> head =
      Read({key.map.file, key.map.offset, std::min(key.map.length, kHeadSize)}, entry.bytes);
  if (!head) return;
  const std::optional<Location> extent = FindRoads(context, path, key.map, *head, entry);
  entry.size = extent.value_or(Location()).length;
  if (!extent) return;
  const std::optional<ByteView> bytes = PartOf(*head, *extent, entry.bytes);
  if (bytes && entry.roads.Read(context, Path(path, "roads"), *bytes,
                                plan_.levels[key.level].connection_size))
    entry.state = State::kRoads;
}

std::optional<Location> RoadCache::FindRoads(Context& context, const Path& path,
                                             const Location& map, const ByteView& head,
                                             Entry& entry) {
  const uint64_t at = map_frame::kHeaderSize + head[map_frame::kRegions] * map_frame::kRegionSize;
  if (at + map_frame::kEntrySize > map.length) {
    context.Report("REF004", path, head.At(map_frame::kRegions),
                   "the road frame's entry runs from byte {} to {} of a map frame of {} bytes", at,
                   at + map_frame::kEntrySize, map.length);
    return std::nullopt;
  }
  const std::optional<ByteView> field =
      PartOf(head, {map.file, map.offset + at, map_frame::kEntrySize}, field_);
  if (!field) return std::nullopt;
  context.Observe(path, map_frame::kRoadEntry, *field, map.offset);
  const Words offset = (*field)[map_frame::kRoadOffset];
  const Words size = (*field)[map_frame::kRoadSize];
  if (offset.null() || size.stored() == 0) {
    context.Report(
        "REF003", path, field->location(),
        "the parcel has a route guidance frame, but its road frame is null or has size 0");
    entry.state = State::kVoid;
  } else if (offset.bytes() + size.bytes() > map.length) {
    context.Report("REF004", path, field->location(),
                   "the road frame runs from byte {} to {} of a map frame of {} bytes",
                   offset.bytes(), offset.bytes() + size.bytes(), map.length);
  } else {
    return Location{map.file, map.offset + offset.bytes(), size.bytes()};
  }
  return std::nullopt;
}

}  // namespace kiwicheck
