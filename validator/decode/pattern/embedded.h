// Images in other formats. Each has its signature, states the same size as the header, and is
// whole.
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_EMBEDDED_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_EMBEDDED_H_

#include <cstdint>
#include <optional>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/pattern/image_header.h"

namespace kiwicheck {

// The size that GIF, BMP, TIFF or JPEG data states, if it has its signature and can be read.
std::optional<Dimensions> EmbeddedSize(ImageType type, const ByteView& data);

void CheckEmbeddedImage(Context& context, const Path& path, const Image& image, ImageType type);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_EMBEDDED_H_
