// The decoder links no library, so whoever runs it lends it one for GIF and JPEG data.

#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_PICTURE_DECODER_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_PICTURE_DECODER_H_

#include <cstdint>
#include <span>
#include <string>

namespace kiwicheck {

inline constexpr uint64_t kMaxPicturePixels = 64'000'000;

struct PictureVerdict {
  enum class Kind : uint8_t { kWhole, kCorrupt, kTooLarge, kUnsupported };
  Kind kind = Kind::kWhole;
  std::string why = {};  // If it is corrupt.
};

// Each decodes to the last pixel and keeps none. Any number of threads may call them at once.
struct PictureDecoder {
  PictureVerdict (*gif)(std::span<const uint8_t> bytes);
  PictureVerdict (*jpeg)(std::span<const uint8_t> bytes);
};

struct PictureDecoding {
  const PictureDecoder* decoder = nullptr;  // Without one, GIF and JPEG data is opaque.
  uint64_t most_jpeg_pixels = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_CORE_PICTURE_DECODER_H_
