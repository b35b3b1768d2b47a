// 8.7.2 Palette Set Data Frame: a count, then sets of one-byte color table numbers.
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_PALETTE_SETS_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_PALETTE_SETS_H_

#include <cstdint>
#include <vector>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/pattern/color_tables.h"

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

struct PaletteSets {
  uint32_t head;
  bool known;                           // False if a fault hides which sets there are.
  std::vector<uint32_t> fewest_colors;  // For each set, among its local color tables.
};

// `header` is the pattern frame's.
PaletteSets CheckPaletteSets(Context& context, const Path& pattern, const ByteView& header,
                             const ByteView& frame, const ColorTables& tables);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_PALETTE_SETS_H_
