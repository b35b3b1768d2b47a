// The tables of sections 8.4.1.1 and 8.4.1.4.

#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_LAYOUTS_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_LAYOUTS_H_

#include <cstdint>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/layout.h"
#include "validator/decode/roads/node_info.h"

namespace kiwicheck {

// 8.4.1.1 Basic Distribution Header
namespace basic_data {
inline constexpr uint32_t kFixedSize = 8;
inline constexpr uint32_t kPrintedSize =
    42;  // With every field, as the table prints it (reading 2).
inline constexpr WordsField kSize{{"size", 0, 2, Kind::kOwnSize}};
inline constexpr Field kDeleted = Field{"deleted", 2, 2, Kind::kChoice, "no|yes"}.Bits(15, 15);
inline constexpr Field kTimed =
    Field{"time information", 2, 2, Kind::kChoice, "no|yes"}.Bits(14, 14);
inline constexpr Field kExtended =
    Field{"extended data", 2, 2, Kind::kChoice, "no|yes"}.Bits(13, 13);
inline constexpr Field kReservedHigh = Field{"flag word", 2, 2, Kind::kReserved}.Bits(12, 12);
inline constexpr Field kTables = Field{"table flags", 2, 2}.Bits(11, 4);
inline constexpr Field kReservedLow = Field{"flag word", 2, 2, Kind::kReserved}.Bits(3, 0);
inline constexpr Field kNodeReserved =
    Field{"node information", 4, 4, Kind::kReserved}.Bits(31, 25);
constexpr Field InHeader(Field field) {
  field.at = kNodeReserved.at;
  return field;
}
inline constexpr Field kLink = InHeader(node_info::kLink);
inline constexpr Layout kLayout = Layout{
    "basic data",
    {kSize, kDeleted, kTimed, kExtended, kReservedHigh, kTables, kReservedLow, kNodeReserved,
     InHeader(node_info::kClass), kLink,
     InHeader(node_info::kNumber)}}.Repeated();

// The last field of a header whose extended data flag is set.
inline constexpr WordsField kExtendedOffset{{"offset in the extended frame", 0, 2, Kind::kOffset}};
inline constexpr Layout kExtendedEntry{"extended data entry", {kExtendedOffset}};
inline ByteView ExtendedEntryOf(const ByteView& record, uint64_t header_size) {
  return record.Sub(header_size - kExtendedOffset.width, kExtendedOffset.width);
}
}  // namespace basic_data

inline constexpr Field kTowardNameCount{"toward names", 2, 2, Kind::kCount};

namespace table_entry {
inline constexpr uint32_t kSize = 4;
inline constexpr WordsField kOffset{{"offset to the table", 0, 2, Kind::kOffset}};
inline constexpr Field kCount{"records", 2, 2, Kind::kCount};
inline constexpr Layout kEntry{"table entry", {kOffset, kCount}};
inline constexpr Layout kTowardEntry{"table entry", {kOffset, kTowardNameCount}};
}  // namespace table_entry

inline constexpr const char* kDirections = "all directions|forward|backward|both directions";

// 8.4.1.4.1 Toward Name Data Record
namespace toward {
inline constexpr uint32_t kSize = 4;
inline constexpr Field kDirection =
    Field{"approach direction", 0, 2, Kind::kChoice, kDirections}.Bits(15, 14);
inline constexpr Field kPoints = Field{"guidance points", 0, 2, Kind::kCount}.Bits(13, 11);
inline constexpr Field kReserved = Field{"attribute header", 0, 2, Kind::kReserved}.Bits(10, 0);
inline constexpr Field kUnit =
    Field{"distance unit", 2, 2, Kind::kChoice, kDistanceUnits}.Bits(15, 14);
inline constexpr Field kDistance = Field{"distance", 2, 2, Kind::kDistance}.Bits(13, 7);
inline constexpr Field kDistanceReserved = Field{"distance word", 2, 2, Kind::kReserved}.Bits(6, 0);
inline constexpr Layout kLayout = Layout{
    "toward name",
    {kDirection, kPoints, kReserved, kUnit, kDistance,
     kDistanceReserved}}.Repeated(kTowardNameCount);
}  // namespace toward

// 8.4.1.4.1.2 Guidance Point Management Record
namespace point {
inline constexpr uint32_t kSize = 6;
inline constexpr uint32_t kRouteInformation = 3;
inline constexpr Field kType = Field{"name type", 0, 2, Kind::kChoice,
                                     "real signboard|virtual signboard|POI name|route information"}
                                   .Bits(15, 14);
inline constexpr Field kReach =
    Field{"destination distance", 0, 2, Kind::kChoice, "unknown|near|intermediate|far"}.Bits(13,
                                                                                             12);
inline constexpr Field kLinkString = Field{"link string identification", 0, 2}.Bits(11, 8);
inline constexpr Field kDirection =
    Field{"exit direction", 0, 2, Kind::kChoice, kDirections}.Bits(7, 6);
inline constexpr Field kAttribute =
    Field{"name attribute", 0, 2, Kind::kChoice,
          "place name|interchange|ramp|junction|service area|parking area|rest area|none"}
        .Bits(5, 3);
inline constexpr Field kReserved = Field{"name attribute header", 0, 2, Kind::kReserved}.Bits(2, 1);
inline constexpr Field kWording =
    Field{"attribute's wording", 0, 2, Kind::kChoice, "in the string|left out"}.Bits(0, 0);
inline constexpr Field kNodes = Field{"connected nodes", 2, 2, Kind::kCount}.Bits(15, 8);
inline constexpr Field kNodesReserved =
    Field{"connected node count word", 2, 2, Kind::kReserved}.Bits(7, 0);
inline constexpr WordsField kString{{"offset in the string frame", 4, 2, Kind::kOffset}};
inline constexpr Layout kLayout = Layout{
    "guidance point",
    {kType, kReach, kLinkString, kDirection, kAttribute, kReserved, kWording, kNodes,
     kNodesReserved, kString}}.Repeated(toward::kPoints);
}  // namespace point

inline constexpr Layout kConnectedNodeLayout = Layout{
    "connected node",
    {connected::kReserved, connected::kOutside, node_info::kPosition, node_info::kClass,
     node_info::kLink, node_info::kNumber, connected::kDirection,
     connected::kDirectionReserved}}.Repeated(point::kNodes);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_LAYOUTS_H_
