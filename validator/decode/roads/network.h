// The roads around a guidance frame: parcels on their level, and nodes with their places and rings.

#ifndef KIWICHECK_VALIDATOR_DECODE_ROADS_NETWORK_H_
#define KIWICHECK_VALIDATOR_DECODE_ROADS_NETWORK_H_

#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "validator/decode/core/grid.h"
#include "validator/decode/roads/road_frame.h"

namespace kiwicheck {

// Reading 18.
inline constexpr int64_t kBorderTolerance = 2;

struct RoadParcel {
  enum class State : uint8_t { kRoads, kVoid, kDivided, kUnreadable, kTooFar };

  // Where its frame's coordinates count from. A part's are left as they are.
  Place origin() const {
    return id.part ? Place{} : Place{id.parcel.column * Place::kSlot, id.parcel.row * Place::kSlot};
  }

  State state = State::kVoid;
  ParcelId id = {};  // Of its south-west slot.
  Grid slots = {};
  RoadFrame* roads = nullptr;
};

// A node that exists.
struct RoadNode {
  // With its class as an index.
  uint32_t id() const {
    return uint32_t{link->name} << node_info::kLink.low | (number & node_info::kNumber.max());
  }
  RoadNode At(uint32_t other) const { return {parcel, link, other}; }
  // The next node that way, `direction::kForward` or `kBackward`.
  std::optional<RoadNode> Next(uint32_t way) const {
    const uint32_t next = way == direction::kForward ? number + 1 : number - 1;
    return next < link->nodes ? std::optional(At(next)) : std::nullopt;
  }

  // Whether `ways` is one way, and the link string ends here in it. It has no branch to mispredict.
  bool EndsIn(uint32_t ways) const {
    return ((uint32_t{number + 1 == link->nodes} << direction::kForward |
             uint32_t{number == 0} << direction::kBackward) >>
                ways &
            1) != 0;
  }

  // Whether all that follows can be asked.
  bool Open() const { return parcel->roads->Open(*link); }
  Place place() const { return parcel->origin() + PlaceOf(spot()); }
  // Equal for two nodes of one parcel if their places are.
  uint32_t spot() const { return parcel->roads->spots()[link->first + number]; }
  ByteView connection() const { return parcel->roads->ConnectionOf(*link, number); }
  // By its flag or by its place.
  bool IsOnBorder() const;
  // Whether its link string ends here, away from the border.
  bool RunsOff(uint32_t ways) const { return EndsIn(ways) && !IsOnBorder(); }
  NodeSite site() const;

  friend bool operator==(const RoadNode&, const RoadNode&) = default;

  const RoadParcel* parcel = nullptr;
  LinkString* link = nullptr;
  uint32_t number = 0;
};

// Where a node's same-node pointer leads.
struct RingStep {
  enum class Kind : uint8_t { kNext, kEnd, kLeaves, kNoNode, kUnopened, kElsewhere };
  Kind kind = Kind::kEnd;
  RoadNode node = {};  // For kNext, kUnopened and kElsewhere.
};
inline bool Exists(const RoadNode& node) { return node.number < node.link->nodes; }

[[gnu::always_inline]] inline RingStep NextInRing(const RoadNode& node) {
  const ByteView record = node.connection();
  const uint32_t pointer = record[connection::kPointer];
  // On the border the road goes on in the next parcel, whether or not the pointer names its node.
  if (record[connection::kBorder] != 0) return {RingStep::Kind::kLeaves};
  if (pointer == connection::kPointer.max()) return {RingStep::Kind::kEnd};
  const RoadNode next = {
      node.parcel,
      &node.parcel->roads->Link(node_info::kClass.Of(pointer), node_info::kLink.Of(pointer)),
      node_info::kNumber.Of(pointer)};
  if (!Exists(next)) return {RingStep::Kind::kNoNode};
  if (!next.Open()) return {RingStep::Kind::kUnopened, next};
  return {next.spot() == node.spot() ? RingStep::Kind::kNext : RingStep::Kind::kElsewhere, next};
}

// Reading 13: what the display classes of one guidance frame stand for.
class ClassReading {
 public:
  // As indexes.
  ClassReading();
  // As the codes of a level record's list.
  explicit ClassReading(std::span<const uint16_t> codes);

  // Bits 31-25 of `node` are ignored. The result need not exist; see Exists().
  RoadNode Find(const RoadParcel& parcel, uint32_t node) const {
    return {&parcel, &parcel.roads->Link(IndexOf(node), node_info::kLink.Of(node)),
            node_info::kNumber.Of(node)};
  }
  uint32_t IndexOf(uint32_t node) const { return index_[node_info::kClass.Of(node)]; }
  // As the guidance frame would store it.
  uint32_t Stored(const RoadNode& node) const;

  friend bool operator==(const ClassReading&, const ClassReading&) = default;

 private:
  std::array<uint8_t, RoadFrame::kClasses> index_{};
};

class RoadNetwork {
 public:
  virtual ~RoadNetwork() = default;

  // The guidance frame's own parcel, which has roads.
  virtual const RoadParcel& home() const = 0;
  // The parcel in a slot of the same level, which may lie off its grid. It stays while the frame is
  // checked.
  virtual const RoadParcel& At(int64_t column, int64_t row) = 0;

  // The level's display classes.
  std::span<const uint16_t> codes;
  // The reading that holds for the frame, once its check has begun.
  ClassReading classes;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_NETWORK_H_
