// GIF and JPEG data decoded to its last pixel, by giflib and libjpeg-turbo. Neither prints
// anything.

#ifndef KIWICHECK_VALIDATOR_ENGINE_EMBEDDED_PICTURES_H_
#define KIWICHECK_VALIDATOR_ENGINE_EMBEDDED_PICTURES_H_

#include "validator/decode/core/picture_decoder.h"

namespace kiwicheck {

PictureVerdict DecodeGif(std::span<const uint8_t> bytes);
PictureVerdict DecodeJpeg(std::span<const uint8_t> bytes);

inline constexpr PictureDecoder kPictureDecoder = {DecodeGif, DecodeJpeg};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_EMBEDDED_PICTURES_H_
