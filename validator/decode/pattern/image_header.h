// 8.7.4.2.1 Image Data Attribute Header (reading 7)
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_IMAGE_HEADER_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_IMAGE_HEADER_H_

#include <cstdint>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/layout.h"

namespace kiwicheck {

enum class ImageType : uint8_t { kClut, kVector, kGif, kBmp, kTiff, kEpsf, kRib, kJpeg };

namespace image_header {
inline constexpr uint64_t kSize = 14;
inline constexpr uint64_t kSizeWithRoute = 18;
inline constexpr uint32_t kOneByteSegments = 0;
inline constexpr uint32_t kTwoByteSegments = 2;

inline constexpr Field kReserved = Field{"image type word", 0, 2, Kind::kReserved}.Bits(15, 8);
inline constexpr Field kType =
    Field{"image type", 0, 2, Kind::kChoice, "CLUT|vector|GIF|BMP|TIFF|EPSF|RIB|JPEG"}.Bits(7, 4);
inline constexpr Field kSegments = Field{"segment size", 0, 2, Kind::kChoice,
                                         "one byte|two bytes, if the policy says so|two bytes"}
                                       .Bits(3, 1);
inline constexpr Field kHasRoute = Field{"route data", 0, 2, Kind::kChoice, "no|yes"}.Bits(0, 0);
inline constexpr Field kPaletteSet{"palette set", 2, 4, Kind::kCode, "none"};
inline constexpr Field kWidth{"width", 6, 2};
inline constexpr Field kHeight{"height", 8, 2};
inline constexpr Field kReferenceX{"reference point X", 10, 2, Kind::kSigned};
inline constexpr Field kReferenceY{"reference point Y", 12, 2, Kind::kSigned};
inline constexpr Layout kLayout{"image",
                                {kReserved, kType, kSegments, kHasRoute, kPaletteSet, kWidth,
                                 kHeight, kReferenceX, kReferenceY}};

inline constexpr Field kDimensions{"width and height", 6, 4};
inline constexpr WordsField kRouteOffset{{"offset to the route data", 0, 4, Kind::kOffset}};
inline constexpr Layout kRouteEntry{"route entry", {kRouteOffset}};
}  // namespace image_header

// 8.7.4.1 Image Data Record Management Information
namespace image_entry {
inline constexpr Field kCount{"images", 0, 2, Kind::kCount};
inline constexpr WordsField kOffset{{"offset to the image", 0, 4, Kind::kOffset}};
inline constexpr WordsField kSize{{"size of the image", 4, 2, Kind::kSize}};
inline constexpr Layout kLayout = Layout{"image entry", {kOffset, kSize}}.Repeated(kCount);
}  // namespace image_entry

struct Dimensions {
  int64_t width = 0;
  int64_t height = 0;
};

// An image record whose header has been read.
struct Image {
  ByteView header;
  ByteView data;  // Up to the route or the record's end.
  int32_t width = 0;
  int32_t height = 0;

  // The far edges count as inside: an outline may run along them.
  bool Holds(int32_t x, int32_t y) const {
    // A negative coordinate becomes too large.
    return static_cast<uint32_t>(x) <= static_cast<uint32_t>(width) &&
           static_cast<uint32_t>(y) <= static_cast<uint32_t>(height);
  }
  // Where to point when the data as a whole is wrong.
  Location DataLocation() const { return (data.empty() ? header : data).location(); }
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_IMAGE_HEADER_H_
