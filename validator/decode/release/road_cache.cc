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

// How much of a map frame is read first. A second read costs more, and these often hold its roads.
constexpr uint64_t kHeadSize = 8192;

const RoadParcel& Without(State state) {
  static constexpr auto kParcels = std::to_array<RoadParcel>(
      {{State::kRoads}, {State::kVoid}, {State::kUnreadable}, {State::kTooFar}});
  return kParcels[static_cast<size_t>(state)];
}

// Reading 19: whether it is a part, and one of its nodes lies outside its bounds.
bool HasOwnScale(const RoadParcel& parcel) {
  if (!parcel.id.part) return false;
  Box share = parcel.bounds.Widened({kBorderTolerance, kBorderTolerance});
  share.high = share.high + Place{1, 1};  // A node may lie on the north or the east edge.
  return std::ranges::any_of(parcel.roads->nodes(), [&](const NodeEntry& node) {
    return node.place != kNoPlace && !share.Holds(CornerOf(parcel.id.parcel) + Unpack(node.place));
  });
}

}  // namespace

bool RoadCache::Start(Context& context, const PlannedFrame& frame) {
  asked_ = {};
  neighbour_bytes_ = 0;
  parcels_.reserve(kMostNeighbours + 1);  // References to them stay valid.
  parcels_.clear();
  const Level& level = plan_.levels[frame.id.level];
  codes = level.display_classes;
  one_way = context.format().one_way;
  if (frame.map.length == 0) {
    parcels_.push_back({State::kVoid, frame.id});
    return false;
  }

  MapSlots::Content slot = {.frame = frame.map};
  if (frame.map_division != 0) slot.division = level.GridOf(frame.map_division);
  const RoadFrame& roads = Add(context, frame.id, slot).roads;
  context.Count(Subject::kPairedFrame);
  context.Count(Subject::kRoadFrame, home().state == State::kVoid ? 0 : 1);
  if (home().state != State::kRoads) return false;

  context.Count(Subject::kLinkString, roads.LinkCount());
  roads.PrefetchBytes();
  return true;
}

const RoadCache::Entry& RoadCache::Add(Context& context, const ParcelId& id,
                                       const MapSlots::Content& slot) {
  const bool is_own = parcels_.empty();
  RoadParcel& parcel = parcels_.emplace_back(RoadParcel{.id = id, .map = slot.frame});
  slots_.Integrate(parcel, slot.division);
  const auto [entry, is_new] =
      Find({slot.frame, id.level, parcel.bounds, slot.division.has_value()});
  parcel.roads = &entry.roads;
  // The frame's own roads are read again if that has something to report or to show.
  if (is_new || (is_own && (entry.state != State::kRoads || context.observed()))) {
    entry.state = Load(context, Path(ParcelPath(id).get(), "map"), parcel, entry);
    entry.own_scale = entry.state == State::kRoads && HasOwnScale(parcel);
  }
  parcel.state = entry.state;
  if (parcel.state == State::kRoads) entry.roads.PrefetchTables();
  parcel.own_scale = entry.own_scale;

  return entry;
}

const RoadParcel& RoadCache::At(Place place) {
  const auto cell = [](int64_t at) { return static_cast<size_t>(at) / Place::kSlot % kAskedSide; };
  const RoadParcel*& asked = asked_[cell(place.y)][cell(place.x)];
  if (asked == nullptr || !asked->bounds.Holds(place)) asked = &Seek(place);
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
  id.parcel = SlotAt(place);
  if (slot.division) id.part = ShareAt(place, *slot.division);
  neighbour_bytes_ += Add(silent_, id, slot).size;
  return parcels_.back();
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

State RoadCache::Load(Context& context, const Path& path, const RoadParcel& parcel, Entry& entry) {
  const Location& map = parcel.map;
  entry.size = 0;
  const std::optional<ByteView> head =
      Read({map.file, map.offset, std::min(map.length, kHeadSize)}, entry.bytes);
  if (!head) return State::kUnreadable;
  const uint64_t at =
      map_frame::kHeaderSize + (*head)[map_frame::kRegions] * map_frame::kRegionSize;
  if (at + map_frame::kEntrySize > map.length) {
    context.Report("REF004", path, head->At(map_frame::kRegions),
                   "the road frame's entry runs from byte {} to {} of a map frame of {} bytes", at,
                   at + map_frame::kEntrySize, map.length);
    return State::kUnreadable;
  }

  const std::optional<ByteView> field =
      PartOf(*head, {map.file, map.offset + at, map_frame::kEntrySize}, field_);
  if (!field) return State::kUnreadable;
  context.Observe(path, map_frame::kRoadEntry, *field, map.offset);
  const Words offset = (*field)[map_frame::kRoadOffset];
  const Words size = (*field)[map_frame::kRoadSize];
  if (offset.null() || size.stored() == 0) {
    context.Report(
        "REF003", path, field->location(),
        "the parcel has a route guidance frame, but its road frame is null or has size 0");
    return State::kVoid;
  }
  if (offset.bytes() + size.bytes() > map.length) {
    context.Report("REF004", path, field->location(),
                   "the road frame runs from byte {} to {} of a map frame of {} bytes",
                   offset.bytes(), offset.bytes() + size.bytes(), map.length);
    return State::kUnreadable;
  }

  entry.size = size.bytes();
  const std::optional<ByteView> bytes =
      PartOf(*head, {map.file, map.offset + offset.bytes(), size.bytes()}, entry.bytes);
  return bytes && entry.roads.Read(context, Path(path, "roads"), *bytes,
                                   plan_.levels[parcel.id.level].connection_size)
             ? State::kRoads
             : State::kUnreadable;
}

}  // namespace kiwicheck
