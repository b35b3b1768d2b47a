// GIF and JPEG data decoded to its last pixel, by giflib and libjpeg-turbo. Neither prints
// anything.

#ifndef KIWICHECK_VALIDATOR_ENGINE_EMBEDDED_PICTURES_H_
#define KIWICHECK_VALIDATOR_ENGINE_EMBEDDED_PICTURES_H_

#include <new>
#include <span>

#include "validator/decode/core/picture_decoder.h"

namespace kiwicheck {

PictureVerdict DecodeGif(std::span<const uint8_t> bytes);
PictureVerdict DecodeJpeg(std::span<const uint8_t> bytes);

// Does what a failed `new` does. A picture that lacks memory must not count as too large, or the
// verdict would depend on the machine.
[[noreturn]] inline void FailAllocation() {
  if (const std::new_handler handler = std::get_new_handler()) handler();
  throw std::bad_alloc();
}

inline constexpr PictureDecoder kPictureDecoder = {DecodeGif, DecodeJpeg};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_EMBEDDED_PICTURES_H_
