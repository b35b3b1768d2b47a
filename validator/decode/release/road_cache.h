// The roads of the frame that is being checked, and of the parcels that its exits lead into. What a
// frame gets does not depend on what is cached, so neither does any result on the number of
// threads.

#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_ROAD_CACHE_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_ROAD_CACHE_H_

#include <array>
#include <cstdint>
#include <deque>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "validator/decode/release/map_slots.h"
#include "validator/decode/roads/network.h"

namespace kiwicheck {

class RoadCache : public RoadNetwork {
 public:
  // For one frame's exits.
  static constexpr size_t kMostNeighbours = 64;

  RoadCache(ReleaseSource& source, const ReleasePlan& plan)
      : source_(source), plan_(plan), slots_(source, plan) {}

  // Forgets the last frame's parcels, and judges this one's roads (REF003, REF004). False if it
  // has none that can be used; home() then still tells where it is.
  bool Start(Context& context, const PlannedFrame& frame);

  const RoadParcel& home() const override { return parcels_.front(); }
  const RoadParcel& At(Place place) override;

  // The frame's own parcel, then the neighbours that have been asked for since Start().
  std::span<const RoadParcel> parcels() const { return parcels_; }
  // The size of those neighbours' road frames.
  uint64_t neighbour_bytes() const { return neighbour_bytes_; }
  bool read_failed() const { return read_failed_ || slots_.read_failed(); }

 private:
  static constexpr size_t kAskedSide = 8;
  static constexpr size_t kMostCached = 96;
  static_assert(kMostCached > kMostNeighbours + 1,
                "a frame's parcels must not displace each other");

  // Parcels that share a map frame do not share an entry. So the address of a node's entry tells
  // the node from all others, and `own_scale` holds for the bounds.
  struct Key {
    Location map;
    uint32_t level = 0;
    Box bounds;
    bool is_part = false;
    friend bool operator==(const Key&, const Key&) = default;
  };
  struct Entry {
    RoadParcel::State state = RoadParcel::State::kVoid;
    bool own_scale = false;
    uint64_t size = 0;
    std::vector<uint8_t> bytes;
    RoadFrame roads;
  };
  struct Tag {
    Key key;
    uint64_t last_use = 0;
  };

  [[gnu::noinline]] const RoadParcel& Seek(Place place);
  // Adds a parcel to those of the frame. The first is the frame's own.
  const Entry& Add(Context& context, const ParcelId& id, const MapSlots::Content& slot);
  // The entry, and whether it is still to be loaded.
  std::pair<Entry&, bool> Find(const Key& key);
  RoadParcel::State Load(Context& context, const Path& path, const RoadParcel& parcel,
                         Entry& entry);
  // From the head of a map frame, or else read into the buffer.
  std::optional<ByteView> PartOf(const ByteView& head, const Location& extent,
                                 std::vector<uint8_t>& buffer);
  std::optional<ByteView> Read(const Location& extent, std::vector<uint8_t>& buffer);

  ReleaseSource& source_;
  const ReleasePlan& plan_;
  MapSlots slots_;
  Context silent_;  // A neighbour's faults are reported with its own guidance.
  std::vector<Tag> tags_;
  std::deque<Entry> entries_;
  std::vector<RoadParcel> parcels_;
  // The last answer of At() in each slot of any square of that side. Null if there is none.
  std::array<std::array<const RoadParcel*, kAskedSide>, kAskedSide> asked_{};
  std::vector<uint8_t> field_;
  uint64_t uses_ = 0;
  uint64_t neighbour_bytes_ = 0;
  bool read_failed_ = false;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_ROAD_CACHE_H_
