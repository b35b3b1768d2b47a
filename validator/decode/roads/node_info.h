// How 8.4.1.1, 8.4.1.4.1.2.1.1 and a same-node pointer name a node, and the connected node record.

#ifndef KIWICHECK_VALIDATOR_DECODE_ROADS_NODE_INFO_H_
#define KIWICHECK_VALIDATOR_DECODE_ROADS_NODE_INFO_H_

#include <array>
#include <cstdint>

#include "rules/results/position.h"
#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/layout.h"

namespace kiwicheck {

namespace node_info {
inline constexpr Field kClass = Field{"display class", 0, 4}.Bits(24, 21);
inline constexpr Field kLink =
    Field{"link string number", 0, 4, Kind::kCode, "invalid"}.Bits(20, 9);
inline constexpr Field kNumber = Field{"node number", 0, 4}.Bits(8, 0);
inline constexpr uint32_t kMask = kClass.mask() | kLink.mask() | kNumber.mask();
inline constexpr uint32_t kInvalidLink = 4095;
inline constexpr uint32_t kAllOnes = 0xFFFFFFFF;  // Another way to write an invalid node.
constexpr bool IsInvalid(uint32_t word) { return kLink.Of(word) == kInvalidLink; }
inline constexpr Field kPosition =
    Field{"connected parcel", 0, 4, Kind::kChoice,
          "above|upper right|right|lower right|below|lower left|left|upper left"}
        .Bits(27, 25);
// Where each of its values points.
inline constexpr std::array<Place, 8> kSides = {
    {{0, 1}, {1, 1}, {1, 0}, {1, -1}, {0, -1}, {-1, -1}, {-1, 0}, {-1, 1}}};
}  // namespace node_info

// A link direction. In a toward name's and a guidance point's header, 00 and 11 both mean either
// way.
namespace direction {
inline constexpr uint32_t kNone = 0;
inline constexpr uint32_t kForward = 1;
inline constexpr uint32_t kBackward = 2;
inline constexpr uint32_t kBoth = 3;
constexpr bool IsOneWay(uint32_t ways) { return ways == kForward || ways == kBackward; }
constexpr const char* NameOf(uint32_t way) { return way == kForward ? "forward" : "backward"; }
// Exchanges forward and backward. For 00 and 11 the result is neither of those two.
constexpr uint32_t Opposite(uint32_t way) { return kBoth - way; }
}  // namespace direction

inline constexpr uint32_t kInvalidIdentification = 15;

// 8.4.1.4.1.2.1.1 Connected Node Information Record
namespace connected {
inline constexpr uint64_t kSize = 6;
inline constexpr Field kReserved = Field{"node information", 0, 4, Kind::kReserved}.Bits(31, 29);
inline constexpr Field kOutside =
    Field{"parcel", 0, 4, Kind::kChoice, "inside|outside"}.Bits(28, 28);
inline constexpr Field kDirection =
    Field{"link direction", 4, 2, Kind::kChoice, "logical link|forward|backward|reserved"}.Bits(15,
                                                                                                14);
inline constexpr Field kDirectionReserved =
    Field{"direction word", 4, 2, Kind::kReserved}.Bits(13, 0);

// The flag and the position together.
inline constexpr Field kOutsideAndPosition = Field{"parcel flag and position", 0, 4}.Bits(28, 25);

constexpr bool IsOutside(uint32_t word) { return kOutside.Of(word) != 0; }
}  // namespace connected

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_ROADS_NODE_INFO_H_
