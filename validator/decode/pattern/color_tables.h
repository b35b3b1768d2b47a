// 8.7.3 Color Table Data Frame
//
//   color table   | clear code | transparent code | colors | (0, R, G, B)...
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_COLOR_TABLES_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_COLOR_TABLES_H_

#include <cstdint>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/pattern/pattern.h"

namespace kiwicheck {

namespace color_table {
inline constexpr uint64_t kHeaderSize = 6;
inline constexpr Field kClear{"clear color code", 0, 2, Kind::kCode, "none"};
inline constexpr Field kTransparent{"transparent color code", 2, 2, Kind::kCode, "none"};
inline constexpr Field kColors{"colors", 4, 2, Kind::kCount};
inline constexpr Layout kLayout{"color table", {kClear, kTransparent, kColors}};

inline constexpr uint64_t kColorSize = 4;
inline constexpr Field kReserved{"first byte", 0, 1, Kind::kReserved};
inline constexpr Field kRed{"red", 1, 1};
inline constexpr Field kGreen{"green", 2, 1};
inline constexpr Field kBlue{"blue", 3, 1};
inline constexpr Layout kColor =
    Layout{"color", {kReserved, kRed, kGreen, kBlue}}.Repeated(kColors);

inline constexpr Field kEntries{"color tables", 0, 2, Kind::kCount};
inline constexpr WordsField kOffset{{"offset to the color table", 0, 2, Kind::kOffset}};
inline constexpr WordsField kSize{{"size of the color table", 2, 2, Kind::kSize}};
inline constexpr Layout kDirectory{"color table directory", {kEntries}};
inline constexpr Layout kEntry = Layout{"color table entry", {kOffset, kSize}}.Repeated(kEntries);
}  // namespace color_table

void CheckColorTables(Context& context, const Path& path, const ByteView& frame, Pattern& pattern);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_COLOR_TABLES_H_
