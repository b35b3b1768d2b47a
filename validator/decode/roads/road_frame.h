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
#include <vector>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/roads/node_info.h"

namespace kiwicheck {

namespace node_shape {
inline constexpr uint64_t kSize = 6;
inline constexpr Field kBends = Field{"bends", 0, 2, Kind::kCount}.Bits(9, 0);
inline constexpr Field kSlotX = Field{"x, in slots", 2, 2}.Bits(15, 13);
inline constexpr Field kX = Field{"x", 2, 2}.Bits(12, 0);
inline constexpr Field kSlotY = Field{"y, in slots", 4, 2}.Bits(15, 13);
inline constexpr Field kY = Field{"y", 4, 2}.Bits(12, 0);
inline constexpr Layout kLayout{"road node", {kBends, kSlotX, kX, kSlotY, kY}};
}  // namespace node_shape

namespace connection {
inline constexpr uint64_t kLeastSize = 4;
inline constexpr Field kBorder = Field{"on the border", 0, 4, Kind::kChoice, "no|yes"}.Bits(29, 29);
inline constexpr Field kPointer = Field{"same-node pointer", 0, 4}.Bits(24, 0);
}  // namespace connection

struct LinkString {
  enum class State : uint8_t { kUnopened, kOpen, kUnfit, kUnknownLayout };

  uint32_t first = 0;       // Of its nodes in its frame's lists.
  uint16_t open_nodes = 0;  // 0 until it is open.
  uint16_t nodes = 0;
  uint16_t at = 0;  // In words, as is the next.
  uint16_t connections = 0;
  uint16_t name = 0;  // Its class, as an index, and its number.
  State state = State::kUnopened;
};

// A place in a parcel as one number, which is quick to compare. Two spots are no place, and stand
// beyond the ends of a link string: the first where the last node has the border flag.
inline constexpr uint32_t kAcrossBorder = 0xFFFFFFFE;
inline constexpr uint32_t kDeadEnd = 0xFFFFFFFF;
inline bool IsPlace(uint32_t spot) { return spot < kAcrossBorder; }
// From the frame's south-west corner.
inline Place PlaceOf(uint32_t spot) { return {spot >> 16, spot & 0xFFFF}; }

class RoadFrame {
 public:
  static constexpr uint32_t kClasses = 16;

  // False, with a finding, if the link strings cannot be counted. The bytes must outlive this.
  bool Read(Context& context, const Path& path, const ByteView& frame, uint64_t connection_size);

  // For a class up to kClasses. A link string that is not there has no nodes.
  LinkString& Link(uint32_t class_index, uint32_t number) {
    return links_[IndexOfLink(class_index, number)];
  }
  uint32_t IndexOfLink(uint32_t class_index, uint32_t number) const {
    const Range& links = classes_[class_index];
    return links.first + std::min(number, links.count);
  }
  std::span<LinkString> links() { return links_; }
  uint32_t LinkCount(uint32_t class_index) const { return classes_[class_index].count; }
  uint32_t LinkCount() const;

  // Whether the link string's records can be read. Its state says why not.
  bool Open(LinkString& link) {
    if (link.state == LinkString::State::kUnopened) [[unlikely]]
      Decode(link);
    return link.state == LinkString::State::kOpen;
  }
  ByteView HeaderOf(const LinkString& link) const;

  // These two take a node of an open link string.
  ByteView ShapeOf(const LinkString& link, uint32_t node) const;
  ByteView ConnectionOf(const LinkString& link, uint32_t node) const {
    return frame_.Sub(link.connections * uint64_t{2} + node * connection_size_,
                      connection::kLeastSize);
  }
  // Of the open link strings' nodes, and beyond their ends.
  std::span<const uint32_t> spots() const { return spots_; }

 private:
  // Each range is followed by a link string without nodes, which stands for all past its count.
  struct Range {
    uint32_t first;
    uint32_t count;
  };

  bool ReadClass(Context& context, const Path& path, uint32_t index);
  void Decode(LinkString& link);
  void ObserveNodes(Context& context, const Path& path, LinkString& link);

  ByteView frame_;
  uint64_t connection_size_ = 0;
  std::array<Range, kClasses + 1> classes_{};
  std::vector<LinkString> links_ = {{}};
  uint32_t listed_ = 0;  // The link strings have room in the next two up to here.
  std::vector<uint32_t> spots_;
  std::vector<uint16_t> shapes_;  // Where each node of the open link strings is, in words.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_ROAD_FRAME_H_
