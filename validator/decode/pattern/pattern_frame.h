// 8.7 Pattern Data Frame: a header, then palette sets, color tables, images and extended data.
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_PATTERN_FRAME_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_PATTERN_FRAME_H_

#include <cstdint>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/pattern/pattern.h"

namespace kiwicheck {

// 8.7.1 Image Management Distribution Header
namespace pattern_header {
inline constexpr WordsField kSize{{"header size", 0, 2, Kind::kOwnSize}};
inline constexpr WordsField kSetSize{{"palette set record size", 2, 2, Kind::kStride}};
inline constexpr Field kHeadSet{"head palette set", 4, 2};
inline constexpr Field kHeadTable{"head color table", 6, 2};
inline constexpr Field kHeadImage{"head image", 8, 2};
inline constexpr Layout kLayout{"pattern frame header",
                                {kSize, kSetSize, kHeadSet, kHeadTable, kHeadImage}};
}  // namespace pattern_header

namespace pattern_entry {
inline constexpr WordsField kOffset{{"offset to the sub-frame", 0, 4, Kind::kOffset}};
inline constexpr WordsField kSize{{"size of the sub-frame", 4, 2, Kind::kSize}};
inline constexpr Layout kEntry{"pattern sub-frame entry", {kOffset, kSize}};
}  // namespace pattern_entry

// Leaves what the frame holds in `pattern`, whose memory the caller may use for the next frame.
void CheckPatternFrame(Context& context, const Path& path, const ByteView& frame, Pattern& pattern);

// Whether the bytes have a sound pattern frame header, and an image directory that fits and has an
// entry with a size. No reading changes that.
bool LooksLikePattern(const ByteView& bytes);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_PATTERN_FRAME_H_
