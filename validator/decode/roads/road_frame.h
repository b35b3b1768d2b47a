// The road frame of a map frame, decoded into a list of link strings and a list of their nodes.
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

// A place as its frame stores it, with x in the upper half: one number, which is quick to compare.
using PackedPlace = uint32_t;
inline Place Unpack(PackedPlace place) { return {place >> 16, place & 0xFFFF}; }
// No coordinate is this large.
inline constexpr PackedPlace kNoPlace = 0xFFFFFFFF;

// A node of an open link string. The default stands before its first node and after its last.
struct NodeEntry {
  // The directions in which nobody may travel the link to the next node (reading 20).
  uint32_t ClosedWays(OneWay reading) const {
    using namespace direction;
    static constexpr std::array<std::array<uint8_t, 4>, 3> kByReading = {
        {{kNone, kForward, kBackward, kBoth}, {kNone, kBackward, kForward, kBoth}, {}}};
    return kByReading[static_cast<size_t>(reading)][closed_ways];
  }

  PackedPlace place = kNoPlace;
  // Under the default reading.
  uint8_t closed_ways = direction::kNone;
  uint16_t shape = 0;  // Where its shape record is, in words.
};

// The node before a node, the node itself, and the node after it.
using NodesAround = std::span<const NodeEntry, 3>;

struct LinkString {
  // Only an open link string has records that can be read. The nodes of the others are only
  // counted.
  enum class State : uint8_t { kOpen, kUnfit, kUnknownLayout };

  bool HasOpenNode(uint32_t node) const { return size_t{node} + 3 <= entries.size(); }
  NodesAround Around(uint32_t node) const { return entries.first(size_t{node} + 3).last<3>(); }

  // If it is open: its nodes, and one more entry before and after them.
  std::span<const NodeEntry> entries = {};
  uint16_t nodes = 0;
  uint16_t at = 0;  // In words, as is the next.
  uint16_t connections = 0;
  uint16_t name = 0;  // The link string's class, as an index, and its number.
  State state = State::kUnfit;
};

class RoadFrame {
 public:
  static constexpr uint32_t kClasses = 16;
  static constexpr uint64_t kLargestSize = uint64_t{2} * 0xFFFF;

  RoadFrame() = default;
  RoadFrame(const RoadFrame&) = delete;
  RoadFrame& operator=(const RoadFrame&) = delete;

  // False, with a finding, if the link strings cannot be counted. The bytes must outlive this.
  bool Read(Context& context, const Path& path, const ByteView& frame, uint64_t connection_size);

  // The entries of all link strings.
  std::span<const NodeEntry> nodes() const { return nodes_.all(); }
  // For a class up to kClasses. A link string that is not there has no nodes.
  const LinkString& Link(uint32_t class_index, uint32_t number) const {
    const std::span<const LinkString> links = classes_[class_index];
    return number < links.size() ? links[number] : kMissing;
  }
  uint32_t LinkCount(uint32_t class_index) const {
    return static_cast<uint32_t>(classes_[class_index].size());
  }
  uint32_t LinkCount() const { return links_.size(); }
  // Exits jump about in these tables and bytes. Fetching them in order first saves a twentieth of a
  // dense run.
  void PrefetchTables() const;
  void PrefetchBytes() const;

  ByteView HeaderOf(const LinkString& link) const;
  // Nothing if the link string's header is too short to have one.
  std::optional<uint32_t> RoadTypeOf(const LinkString& link) const;

  // These two take a node of an open link string.
  ByteView ShapeOf(const LinkString& link, uint32_t node) const;
  ByteView ConnectionOf(const LinkString& link, uint32_t node) const {
    return frame_.Sub(link.connections * uint64_t{2} + node * connection_size_,
                      connection::kLeastSize);
  }

 private:
  static constexpr LinkString kMissing = {};

  // Adds the sizes of the class's link strings to `link_bytes`.
  bool ReadClass(Context& context, const Path& path, uint32_t index, uint64_t& link_bytes);
  // False if the link string's records do not fit in its bytes.
  bool ReadNodes(const ByteView& bytes, LinkString& link);
  void ObserveNodes(Context& context, const Path& path, const LinkString& link) const;

  ByteView frame_;
  uint64_t connection_size_ = 0;
  // These views, and those of the link strings, lead into the two lists.
  std::array<std::span<const LinkString>, kClasses + 1> classes_{};
  FlatList<LinkString> links_;
  FlatList<NodeEntry> nodes_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_ROAD_FRAME_H_
