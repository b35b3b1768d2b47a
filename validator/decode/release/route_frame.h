// 8.1 The route guidance frame: a header with one entry for each sub-frame, then the sub-frames.
//
//   | header size | parcel ID (8) | row | column | 8 bytes not judged | (offset (4), size)...
#ifndef KIWICHECK_VALIDATOR_DECODE_RELEASE_ROUTE_FRAME_H_
#define KIWICHECK_VALIDATOR_DECODE_RELEASE_ROUTE_FRAME_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <optional>
#include <vector>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/core/grid.h"
#include "validator/decode/guidance/guidance.h"
#include "validator/decode/guidance/surroundings.h"
#include "validator/decode/pattern/pattern.h"

namespace kiwicheck {

namespace route_frame {
inline constexpr uint64_t kFixedSize = 20;
inline constexpr uint32_t kKnownBasicFrames = 4;
inline constexpr WordsField kHeaderSize{{"header size", 0, 2, Kind::kOwnSize}};
inline constexpr Field kParcelId{"parcel ID", 2, 8, Kind::kBytes};
inline constexpr Field kRow{"row in the block", 10, 1};
inline constexpr Field kColumn{"column in the block", 11, 1};
inline constexpr Field kNotJudged{"not judged", 12, 8, Kind::kBytes};
inline constexpr Layout kLayout{"route guidance frame header",
                                {kHeaderSize, kParcelId, kRow, kColumn, kNotJudged}};

inline constexpr uint64_t kEntrySize = 6;
inline constexpr WordsField kOffset{{"offset to the sub-frame", 0, 4, Kind::kOffset}};
inline constexpr WordsField kSize{{"size of the sub-frame", 4, 2, Kind::kSize}};
inline constexpr Layout kEntry{"sub-frame entry", {kOffset, kSize}};
}  // namespace route_frame

struct SubframeCounts {
  uint32_t basic = 0;
  uint32_t extended = 0;

  // What a frame without a level record has.
  static uint32_t BasicOfLoneFrame(const FormatOptions& format) {
    return std::max(route_frame::kKnownBasicFrames,
                    static_cast<uint32_t>(Listed(format.basic_frames).size()));
  }
  static SubframeCounts OfLoneFrame(uint64_t header_size, const FormatOptions& format) {
    const auto entries = static_cast<uint32_t>(
        (std::max(header_size, route_frame::kFixedSize) - route_frame::kFixedSize) /
        route_frame::kEntrySize);
    const uint32_t basic = std::min(entries, BasicOfLoneFrame(format));
    return {basic, entries - basic};
  }
  uint64_t HeaderSize() const {
    return route_frame::kFixedSize + (basic + extended) * route_frame::kEntrySize;
  }
  friend bool operator==(const SubframeCounts&, const SubframeCounts&) = default;
};

// What the release says about a frame. A frame checked alone has none of it.
struct FrameSetting {
  std::optional<SubframeCounts> counts;
  std::optional<GridPosition> slot;
  uint64_t logical_sector = 256;  // The largest that there is.
  RoadNetwork* roads = nullptr;
};

// What the check of one frame leaves behind. Its views live as long as the frame's bytes.
struct DecodedFrame {
  // A sub-frame that is in bounds, and apart from the others.
  struct Part {
    bool extended = false;
    uint32_t index = 0;  // Among the basic or the extended sub-frames.
    Subframe kind = Subframe::kOpaque;
    ByteView bytes;
  };

  // Empty if there is none.
  ByteView BytesOf(Subframe kind) const {
    const auto found = std::ranges::find(parts, kind, &Part::kind);
    return found == parts.end() ? ByteView() : found->bytes;
  }

  Presence& PresenceOf(Subframe kind) { return presence[static_cast<size_t>(kind)]; }
  bool PresenceIs(Subframe kind, Presence which) const {
    return presence[static_cast<size_t>(kind)] == which;
  }
  bool Knows(Subframe kind) const { return !PresenceIs(kind, Presence::kUnknown); }
  void Clear() {
    presence = {};
    guidance.Clear();
    pattern.Clear();
    parts.clear();
  }

  ByteView frame;
  std::vector<Part> parts;
  // By the kind of sub-frame. kUnknown if a fault hides it, or if it is not in the input.
  std::array<Presence, kSubframeNames.size()> presence = {};
  Guidance guidance;
  Pattern pattern;
};

void CheckRouteFrame(Context& context, const Path& parcel, const ByteView& frame,
                     const FrameSetting& setting, DecodedFrame& decoded);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_RELEASE_ROUTE_FRAME_H_
