// The road frame of a map frame. All link strings are counted, and one is decoded when it is
// needed.
//
//   road frame    4: classes   8: (offset, link string count) for each class
//   at an offset  a word that tells the layout, then the link strings
//   link string   | size | header size | nodes | size of the shapes | ... | shapes | connections |
//   shape         | bends | x | y | (dx, dy)...
//   connection    | border flag, neighbour, same-node pointer (4) | ...

#ifndef KIWICHECK_VALIDATOR_DECODE_ROADS_ROAD_FRAME_H_
#define KIWICHECK_VALIDATOR_DECODE_ROADS_ROAD_FRAME_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <span>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/core/flat_list.h"
#include "validator/decode/roads/node_info.h"

namespace kiwicheck {

namespace node_shape {
inline constexpr uint64_t kSize = 6;
inline constexpr Field kUnvalidated =
    Field{"one-way code", 0, 2, Kind::kChoice, "validated|not validated"}.Bits(15, 15);
inline constexpr Field kOneWay =
    Field{"link to the next node", 0, 2, Kind::kChoice, "open|forward only|backward only|closed"}
        .Bits(14, 13);
inline constexpr Field kBends = Field{"bends", 0, 2, Kind::kCount}.Bits(9, 0);
inline constexpr Field kSlotX = Field{"x, in slots", 2, 2}.Bits(15, 13);
inline constexpr Field kX = Field{"x", 2, 2}.Bits(12, 0);
inline constexpr Field kSlotY = Field{"y, in slots", 4, 2}.Bits(15, 13);
inline constexpr Field kY = Field{"y", 4, 2}.Bits(12, 0);
inline constexpr Layout kLayout{"road node",
                                {kUnvalidated, kOneWay, kBends, kSlotX, kX, kSlotY, kY}};
}  // namespace node_shape

namespace connection {
inline constexpr uint64_t kLeastSize = 4;
inline constexpr Field kBorder = Field{"on the border", 0, 4, Kind::kChoice, "no|yes"}.Bits(29, 29);
inline constexpr Field kPointer = Field{"same-node pointer", 0, 4}.Bits(24, 0);
}  // namespace connection

struct LinkString {
  enum class State : uint8_t { kUnopened, kOpen, kUnfit, kUnknownLayout };

  uint32_t first = 0;  // Of its room in its frame's list of nodes.

  uint16_t nodes = 0;
  uint16_t at = 0;  // In words, as is the next.
  uint16_t connections = 0;
  uint16_t name = 0;  // Its class, as an index, and its number.
  State state = State::kUnopened;
};

// A place as its frame stores it, with x in the upper half: one number, which is quick to compare.
using PackedPlace = uint32_t;
inline Place Unpack(PackedPlace place) { return {place >> 16, place & 0xFFFF}; }
// No coordinate is this large.
inline constexpr PackedPlace kNoPlace = 0xFFFFFFFF;

// A node of an open link string. The default stands before its first node and after its last.
struct NodeEntry {
  PackedPlace place = kNoPlace;
  uint16_t closed_ways = direction::kNone;  // The directions in which nobody may leave it.
  uint16_t shape = 0;                       // Where its shape record is, in words.
};

// The node before a node, the node itself, and the node after it.
using NodesAround = std::span<const NodeEntry, 3>;

class RoadFrame {
 public:
  static constexpr uint32_t kClasses = 16;

  // False, with a finding, if the link strings cannot be counted. The bytes must outlive this.
  bool Read(Context& context, const Path& path, const ByteView& frame, uint64_t connection_size);

  // The size of its list of nodes.
  uint32_t room() const { return nodes_.size(); }
  // The least box that holds every readable node, edges included, as the frame stores places.
  // Nothing if there is no such node. It opens all link strings.
  const std::optional<Box>& Extent();
  // For a class up to kClasses. A link string that is not there has no nodes.
  LinkString& Link(uint32_t class_index, uint32_t number) {
    const IndexRange& range = classes_[class_index];
    return links_[range.first + std::min(number, range.count)];
  }
  uint32_t LinkCount(uint32_t class_index) const { return classes_[class_index].count; }
  uint32_t LinkCount() const;

  // Whether the link string's records can be read. Its state says why not.
  bool Open(LinkString& link) {
    if (link.state == LinkString::State::kOpen) [[likely]]
      return true;
    if (link.state == LinkString::State::kUnopened) Decode(link);
    return link.state == LinkString::State::kOpen;
  }
  ByteView HeaderOf(const LinkString& link) const;

  // These three take a node of an open link string.
  NodesAround Around(const LinkString& link, uint32_t node) const {
    return nodes_.all().first(size_t{link.first} + node + 3).last<3>();
  }
  ByteView ShapeOf(const LinkString& link, uint32_t node) const;
  ByteView ConnectionOf(const LinkString& link, uint32_t node) const {
    return frame_.Sub(link.connections * uint64_t{2} + node * connection_size_,
                      connection::kLeastSize);
  }
  // These ask the processor to fetch what a walk is about to read.
  void PrefetchTables() const;
  void PrefetchBytes() const;

 private:
  bool ReadClass(Context& context, const Path& path, uint32_t index);
  void Decode(LinkString& link);
  void ObserveNodes(Context& context, const Path& path, LinkString& link);

  ByteView frame_;
  bool extent_known_ = false;
  std::optional<Box> extent_;
  uint64_t connection_size_ = 0;
  // Each range is followed by a link string without nodes, which stands for all past its count.
  std::array<IndexRange, kClasses + 1> classes_{};
  FlatList<LinkString> links_;
  // Each link string has room here for its nodes, and for one more before and after them.
  FlatList<NodeEntry> nodes_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_ROAD_FRAME_H_
