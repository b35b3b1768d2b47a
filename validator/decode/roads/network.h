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

struct RoadParcel {
  enum class State : uint8_t { kRoads, kVoid, kUnreadable, kTooFar };

  // Where its frame's coordinates count from. With a scale of its own they are left as they are.
  Place origin() const { return own_scale ? Place{} : CornerOf(id.parcel); }

  State state = State::kVoid;
  ParcelId id = {};  // Names the south-west slot, and the south-west share if the parcel is a part.
  Grid slots = {};
  const RoadFrame* roads = nullptr;
  Box bounds = {};
  bool own_scale = false;  // Reading 19: a part whose nodes do not keep to its bounds.
  Location map = {};       // The parcel's map frame.
};

// A link, and the direction in which a driver travels it.
struct TravelledLink {
  friend bool operator==(const TravelledLink&, const TravelledLink&) = default;

  bool exists() const { return first_node != nullptr; }
  bool IsClosed(OneWay reading) const {
    return exists() && (first_node->ClosedWays(reading) & way) != 0;
  }

  const NodeEntry* first_node = nullptr;  // The link's node with the lower number.
  uint32_t way = direction::kNone;
};

// A node as a guidance frame or a pointer names it. It need not exist.
struct RoadNode {
  // Member by member. Copying a whole node that was just built stalls the processor, which costs a
  // seventh of a dense run.
  void Assign(const RoadNode& node) {
    parcel = node.parcel;
    link = node.link;
    number = node.number;
  }

  // With its class as an index.
  uint32_t id() const {
    return uint32_t{link->name} << node_info::kLink.low | (number & node_info::kNumber.max());
  }

  bool Exists() const { return number < link->nodes; }
  RoadNode At(uint32_t other) const { return {parcel, link, other}; }
  // The next node that way, `direction::kForward` or `kBackward`.
  std::optional<RoadNode> Next(uint32_t way) const {
    const uint32_t next = way == direction::kForward ? number + 1 : number - 1;
    return next < link->nodes ? std::optional(At(next)) : std::nullopt;
  }

  // Whether `ways` is forward or backward, and the link string has no node that way.
  bool EndsIn(uint32_t ways) const {
    const uint32_t next =
        number + uint32_t{ways == direction::kForward} - uint32_t{ways == direction::kBackward};
    return next >= link->nodes;  // Before node 0 the number wraps round.
  }

  // Whether it exists on an open link string. Only then may all that follows be asked.
  bool IsOpen() const { return link->HasOpenNode(number); }
  Place place() const { return parcel->origin() + Unpack(stored_place()); }
  PackedPlace stored_place() const { return around()[1].place; }
  NodesAround around() const { return link->Around(number); }
  ByteView connection() const { return parcel->roads->ConnectionOf(*link, number); }
  // The link that leaves the node in this direction, and the link that reaches it. Neither exists
  // if `way` is not forward or backward, or if the link string has no node on that side.
  TravelledLink LinkOut(uint32_t way) const {
    if (!direction::IsOneWay(way) || EndsIn(way)) return {};
    return {&around()[way == direction::kForward ? 1 : 0], way};
  }
  TravelledLink LinkIn(uint32_t way) const {
    const TravelledLink back = LinkOut(direction::Opposite(way));
    return back.exists() ? TravelledLink{back.first_node, way} : back;
  }
  // The directions in which a link reaches the node and may be travelled.
  uint8_t OpenWaysIn(OneWay reading) const {
    const NodesAround nodes = around();
    const uint32_t links = uint32_t{nodes[0].place != kNoPlace} * direction::kForward |
                           uint32_t{nodes[2].place != kNoPlace} * direction::kBackward;
    const uint32_t closed = (nodes[0].ClosedWays(reading) & direction::kForward) |
                            (nodes[1].ClosedWays(reading) & direction::kBackward);
    return static_cast<uint8_t>(links & ~closed);
  }
  // By its flag or by its place.
  bool IsOnBorder() const;
  // For the end of a link string. On the border the road goes on in the next parcel, and a closed
  // link string, such as a roundabout's, goes on at its other end.
  bool RoadGoesOn() const {
    return IsOnBorder() ||
           (link->nodes > 1 && At(0).stored_place() == At(link->nodes - 1U).stored_place());
  }

  NodeSite site() const;

  friend bool operator==(const RoadNode&, const RoadNode&) = default;

  const RoadParcel* parcel = nullptr;
  const LinkString* link = nullptr;
  uint32_t number = 0;
};

// Where a node's same-node pointer leads.
struct RingStep {
  enum class Kind : uint8_t { kNext, kEnd, kClosed, kLeaves, kNoNode, kUnopened, kElsewhere };
  Kind kind = Kind::kEnd;
  RoadNode node = {};  // The node that the pointer names, if it names one in its own parcel.
};

// The node, if the roads tell where it is.
inline std::optional<RoadNode> IfOpen(const RoadNode& node) {
  return node.parcel != nullptr && node.IsOpen() ? std::optional(node) : std::nullopt;
}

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
  if (!next.IsOpen())
    return {next.Exists() ? RingStep::Kind::kUnopened : RingStep::Kind::kNoNode, next};
  const bool same_place = next.stored_place() == node.stored_place();
  return {same_place ? RingStep::Kind::kNext : RingStep::Kind::kElsewhere, next};
}

// Calls `visit` with the nodes of a junction in the order of their same-node pointers: first with
// `node`, which is open, and with `most` nodes at most. Returns what ended the walk; that is kNext
// if there may be more.
template <typename Visit>
[[gnu::always_inline]] inline RingStep::Kind WalkRing(const RoadNode& node, uint32_t most,
                                                      Visit visit) {
  RoadNode member = node;
  for (uint32_t count = 1;; ++count) {
    visit(member);
    if (count == most) return RingStep::Kind::kNext;
    const RingStep step = NextInRing(member);
    if (step.kind != RingStep::Kind::kNext) return step.kind;
    if (step.node == node) return RingStep::Kind::kClosed;
    member = step.node;
  }
}

// Reading 13: what the display classes of one guidance frame stand for.
class ClassReading {
 public:
  // As indexes.
  ClassReading();
  // As the codes of a level record's list.
  explicit ClassReading(std::span<const uint16_t> codes);

  // Bits 31-25 of `node` are ignored.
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
  // The parcel or the part that holds a place of the same level, which may lie off its grid. It
  // stays while the frame is checked.
  virtual const RoadParcel& At(Place place) = 0;

  // The level's display classes.
  std::span<const uint16_t> codes;
  OneWay one_way = OneWay::kForward;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_NETWORK_H_
