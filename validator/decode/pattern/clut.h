// 8.7.4.2.2.1 and 8.7.4.2.2.2 CLUT image segments: a color code and a run length, in one or two
// bytes.
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_CLUT_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_CLUT_H_

#include <cstdint>

#include "validator/decode/core/context.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/pattern/pattern.h"

namespace kiwicheck {

namespace clut {
inline constexpr Field kShortColor = Field{"color code", 0, 1}.Bits(7, 3);
inline constexpr Field kShortLength = Field{"dots", 0, 1, Kind::kLessOne}.Bits(2, 0);
inline constexpr Layout kShortRun = Layout{"run", {kShortColor, kShortLength}}.Repeated();
inline constexpr Field kLongColor = Field{"color code", 0, 2}.Bits(15, 11);
inline constexpr Field kLongLength = Field{"dots", 0, 2, Kind::kLessOne}.Bits(10, 0);
inline constexpr Layout kLongRun = Layout{"run", {kLongColor, kLongLength}}.Repeated();
}  // namespace clut

// `set` is the image's palette set, or null if the frame does not hold it.
void CheckClutRuns(Context& context, const Path& path, const Image& image, uint32_t run_size,
                   const Pattern::PaletteSet* set);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_CLUT_H_
