// A map frame's header: which route guidance frame it names, and where its road frame is.
//
//   28: guidance address (4), size   34: region entries   36: regions (4 each), sub-frame entries

#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_FRAME_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_FRAME_H_

#include <cstdint>

#include "validator/decode/core/layout.h"

namespace kiwicheck {

namespace map_frame {
inline constexpr uint64_t kHeaderSize = 36;
inline constexpr Field kGuidanceAddress{"guidance address", 28, 4, Kind::kAddress};
inline constexpr Field kGuidanceSize{"guidance size", 32, 2, Kind::kSectors};
inline constexpr Field kRegions{"region entries", 34, 2, Kind::kCount};
inline constexpr Layout kHeader{"map frame header", {kGuidanceAddress, kGuidanceSize, kRegions}};
inline constexpr uint64_t kRegionSize = 4;

inline constexpr uint64_t kEntrySize = 6;
inline constexpr WordsField kRoadOffset{{"offset to the road frame", 0, 4, Kind::kOffset}};
inline constexpr WordsField kRoadSize{{"size of the road frame", 4, 2, Kind::kSize}};
inline constexpr Layout kRoadEntry{"road frame entry", {kRoadOffset, kRoadSize}};
}  // namespace map_frame

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_MAP_FRAME_H_
