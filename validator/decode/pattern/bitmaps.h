// BMP and TIFF data, which states where its pixels are. Each function takes data with its
// signature.

#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_BITMAPS_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_BITMAPS_H_

#include <optional>

#include "validator/decode/core/picture_decoder.h"
#include "validator/decode/pattern/image_header.h"

namespace kiwicheck {

std::optional<Dimensions> BmpSize(const ByteView& data);
std::optional<Dimensions> TiffSize(const ByteView& data);

// These take data whose size can be read.
PictureVerdict CheckBmpExtent(const ByteView& data, const Dimensions& size);
PictureVerdict CheckTiffExtents(const ByteView& data);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_BITMAPS_H_
