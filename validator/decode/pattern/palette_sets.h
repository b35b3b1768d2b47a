// 8.7.2 Palette Set Data Frame: a count, then sets of one-byte color table numbers.
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_PALETTE_SETS_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_PALETTE_SETS_H_

#include <cstdint>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/pattern/pattern.h"

namespace kiwicheck {

namespace palette_set {
inline constexpr Field kCount{"palette sets", 0, 2, Kind::kCount};
inline constexpr Layout kDirectory{"palette set table", {kCount}};
inline constexpr Field kFirst{"first color table", 0, 1};
inline constexpr Field kSecond{"second color table", 1, 1};
inline constexpr Field kThird{"third color table", 2, 1};
inline constexpr Field kFourth{"fourth color table", 3, 1};
inline constexpr Layout kLayout =
    Layout{"palette set", {kFirst, kSecond, kThird, kFourth}}.Repeated(kCount);
}  // namespace palette_set

// `header` is the pattern frame's. `pattern` has its color tables already.
void CheckPaletteSets(Context& context, const Path& parent, const ByteView& header,
                      const ByteView& frame, Pattern& pattern);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_PALETTE_SETS_H_
