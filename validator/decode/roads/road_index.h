// The road frame of a map frame, read only as far as is needed to tell which nodes exist.
//
//   road frame    4: classes   8: (offset, link string count) for each class
//   at an offset  one word, then link strings:  0: size   4: nodes
#ifndef KIWICHECK_VALIDATOR_DECODE_ROADS_ROAD_INDEX_H_
#define KIWICHECK_VALIDATOR_DECODE_ROADS_ROAD_INDEX_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <span>
#include <vector>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"

namespace kiwicheck {

namespace node_info {
inline constexpr Field kClass = Field{"display class", 0, 4}.Bits(24, 21);
inline constexpr Field kLink =
    Field{"link string number", 0, 4, Kind::kCode, "invalid"}.Bits(20, 9);
inline constexpr Field kNumber = Field{"node number", 0, 4}.Bits(8, 0);
inline constexpr uint32_t kMask = kClass.mask() | kLink.mask() | kNumber.mask();
inline constexpr uint32_t kInvalidLink = 4095;
}  // namespace node_info

class RoadIndex {
 public:
  static constexpr uint32_t kClasses = 16;

  // False, with a finding, if the frame cannot be read. `codes` are the level's display classes.
  bool Read(Context& context, const Path& path, const ByteView& frame,
            std::span<const uint16_t> codes);

  // Bits 31-25 of `node` are ignored.
  bool Has(uint32_t node) const { return node_info::kNumber.Of(node) < NodesOfLink(node); }

  // Reports a node that Has() denies.
  void ReportMissing(Context& context, RuleId rule, const Path& path, const Location& where,
                     uint32_t node) const;

 private:
  struct Range {
    uint32_t first = 0;
    uint32_t count = 0;
  };

  // Each range ends with an extra 0, which stands for every link string past its count.
  uint32_t NodesOfLink(uint32_t node) const {
    const Range& links = classes_[node_info::kClass.Of(node)];
    return nodes_[links.first + std::min(node_info::kLink.Of(node), links.count)];
  }
  bool ReadClass(Context& context, const Path& path, const ByteView& frame, uint32_t index);
  void AllowCodes(std::span<const uint16_t> codes);

  std::array<Range, kClasses> classes_{};
  std::vector<uint16_t> nodes_ = {0};
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_ROAD_INDEX_H_
