// 8.7.4.2.2.1.1 Detailed Shape Data Record
//
//   | class, offsets | scale, start X | category flag, start Y | (X, Y)... | category code |
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_SHAPE_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_SHAPE_H_

#include <cstdint>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/pattern/offsets.h"

namespace kiwicheck {

namespace shape_record {
inline constexpr uint64_t kHeaderSize = 6;
inline constexpr uint32_t kLine = 1;
inline constexpr uint32_t kArea = 2;

// In the pattern record that holds the shapes.
inline constexpr Field kShapeCount{"shapes", 6, 2, Kind::kCount};

inline constexpr Field kClass =
    Field{"shape class", 0, 2, Kind::kChoice, "reserved|line|area|reserved"}.Bits(15, 14);
inline constexpr Field kReserved = Field{"shape word", 0, 2, Kind::kReserved}.Bits(13, 11);
inline constexpr Field kOffsets = Field{"offsets", 0, 2, Kind::kCount}.Bits(10, 0);
inline constexpr Field kScale =
    Field{"multiplication constant", 2, 2, Kind::kChoice, "x1|x2|x4|x8|x16|x32|x64|x128"}.Bits(15,
                                                                                               13);
inline constexpr Field kStartX = Field{"start X", 2, 2}.Bits(12, 0);
inline constexpr Field kStartReserved = Field{"start Y word", 4, 2, Kind::kReserved}.Bits(15, 14);
inline constexpr Field kHasCategory =
    Field{"category code follows", 4, 2, Kind::kChoice, "no|yes"}.Bits(13, 13);
inline constexpr Field kStartY = Field{"start Y", 4, 2}.Bits(12, 0);
inline constexpr Layout kLayout = Layout{
    "shape",
    {kClass, kReserved, kOffsets, kScale, kStartX, kStartReserved, kHasCategory,
     kStartY}}.Repeated(kShapeCount);
inline constexpr Layout kOffset =
    Layout{"offset", {offset_record::kX, offset_record::kY}}.Repeated(kOffsets);

inline constexpr Field kCategoryCode{"category code", 0, 2};
inline constexpr Layout kCategory{"category", {kCategoryCode}};
}  // namespace shape_record

// The size of the shape whose header starts `rest`.
inline uint64_t ShapeSize(const ByteView& rest) {
  return shape_record::kHeaderSize + rest[shape_record::kOffsets] * offset_record::kSize +
         rest[shape_record::kHasCategory] * uint64_t{shape_record::kCategoryCode.width};
}

inline ByteView OffsetsOf(const ByteView& shape) {
  return shape.Sub(shape_record::kHeaderSize, shape[shape_record::kOffsets] * offset_record::kSize);
}

void CheckShape(Context& context, const Path& path, const ByteView& shape, const Image& image);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_SHAPE_H_
