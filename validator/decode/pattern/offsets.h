// The offset coordinate records of shapes (8.7.4.2.2.1.1.1.1) and routes (8.7.4.2.3.1).
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_OFFSETS_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_OFFSETS_H_

#include <cstdint>
#include <utility>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/pattern/image_header.h"

namespace kiwicheck {

namespace offset_record {
inline constexpr uint64_t kSize = 2;
inline constexpr Field kX{"X offset", 0, 1, Kind::kSigned};
inline constexpr Field kY{"Y offset", 1, 1, Kind::kSigned};
}  // namespace offset_record

struct Dot {
  int32_t x = 0;
  int32_t y = 0;
};

// Where a sequence of offsets leads.
struct Trace {
  Dot end;
  uint32_t moves = 0;  // Offsets other than (0,0).
  bool leaves = false;
  Dot outside;  // The first point outside the image, if it leaves.
};

// At most 2,047 offsets, at a scale of at most 128: coordinates fit in 32 bits.
inline Trace Follow(Dot start, const ByteView& offsets, int32_t scale, const Image& image) {
  Trace trace = {start, 0, !image.Holds(start.x, start.y), start};
  offsets.ForEach<uint16_t>([&](uint16_t offset) {
    // X is the first byte, and Y the second. Both have a sign.
    trace.end.x += static_cast<int8_t>(offset >> 8) * scale;
    trace.end.y += static_cast<int8_t>(offset) * scale;
    trace.moves += offset != 0 ? 1U : 0U;
    if (image.Holds(trace.end.x, trace.end.y)) return;
    if (!std::exchange(trace.leaves, true)) trace.outside = trace.end;
  });
  return trace;
}

inline void ObserveOffsets(Context& context, const Path& path, const Layout& layout,
                           const ByteView& offsets) {
  for (uint64_t i = 0; context.observed() && i < offsets.size() / offset_record::kSize; ++i) {
    context.Observe(Path(path, "offset", i), layout,
                    offsets.Sub(i * offset_record::kSize, offset_record::kSize));
  }
}

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_OFFSETS_H_
