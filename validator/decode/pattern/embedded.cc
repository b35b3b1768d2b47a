#include "validator/decode/pattern/embedded.h"

#include <array>
#include <cstdlib>
#include <string_view>

namespace kiwicheck {
namespace {

using std::string_view_literals::operator""sv;

constexpr std::array kTypeNames = {"CLUT", "vector", "GIF", "BMP", "TIFF", "EPSF", "RIB", "JPEG"};

bool HasSignature(ImageType type, const ByteView& data) {
  switch (type) {
    case ImageType::kGif: return data.StartsWith("GIF87a") || data.StartsWith("GIF89a");
    case ImageType::kBmp: return data.StartsWith("BM");
    case ImageType::kTiff: return data.StartsWith("II*\0"sv) || data.StartsWith("MM\0*"sv);
    case ImageType::kEpsf: return data.StartsWith("%!PS") || data.StartsWith("\xC5\xD0\xD3\xC6");
    case ImageType::kJpeg: return data.StartsWith("\xFF\xD8");
    default: return true;  // The specification gives RIB no signature.
  }
}

std::optional<Dimensions> GifSize(const ByteView& data) {
  if (!data.Has(6, 4)) return std::nullopt;
  return Dimensions{data.Little16(6), data.Little16(8)};
}

std::optional<Dimensions> BmpSize(const ByteView& data) {
  constexpr uint32_t kCoreHeaderSize = 12;  // The OS/2 header, with 16-bit sizes.
  if (!data.Has(14, 8)) return std::nullopt;
  const uint32_t header_size = data.Little32(14);
  if (header_size == kCoreHeaderSize) return Dimensions{data.Little16(18), data.Little16(20)};
  if (header_size < kCoreHeaderSize || !data.Has(18, 8)) return std::nullopt;
  // A negative height means that the rows run from the top.
  const int64_t height = static_cast<int32_t>(data.Little32(22));
  return Dimensions{static_cast<int32_t>(data.Little32(18)), std::abs(height)};
}

std::optional<Dimensions> TiffSize(const ByteView& data) {
  constexpr uint64_t kEntrySize = 12;
  constexpr uint32_t kWidthTag = 256;
  constexpr uint32_t kHeightTag = 257;
  constexpr uint32_t kShort = 3;
  constexpr uint32_t kLong = 4;
  const bool little = data.StartsWith("II");
  const auto u16 = [&](uint64_t at) { return little ? data.Little16(at) : data.U16(at); };
  const auto u32 = [&](uint64_t at) { return little ? data.Little32(at) : data.U32(at); };
  if (!data.Has(4, 4) || !data.Has(u32(4), 2)) return std::nullopt;
  std::optional<uint32_t> width;
  std::optional<uint32_t> height;
  uint64_t at = uint64_t{u32(4)} + 2;
  for (uint32_t left = u16(u32(4)); left > 0 && data.Has(at, kEntrySize);
       --left, at += kEntrySize) {
    const uint32_t type = u16(at + 2);
    if (type != kShort && type != kLong) continue;
    const uint32_t value = type == kShort ? u16(at + 8) : u32(at + 8);
    if (u16(at) == kWidthTag) width = value;
    if (u16(at) == kHeightTag) height = value;
    if (width && height) return Dimensions{*width, *height};
  }
  return std::nullopt;
}

// A frame header with 0 lines leaves the height to a DNL segment after the first scan.
std::optional<Dimensions> JpegSizeWithLines(const ByteView& rest, uint32_t width) {
  for (uint64_t at = 0; rest.Has(at, 6); ++at) {
    if (rest.U32(at) == 0xFFDC0004) return Dimensions{width, rest.U16(at + 4)};
  }
  return std::nullopt;
}

std::optional<Dimensions> JpegSize(const ByteView& data) {
  for (uint64_t at = 2; data.Has(at, 4) && data.U8(at) == 0xFF;) {
    const uint32_t marker = data.U8(at + 1);
    if (marker == 0xFF) {  // A fill byte.
      at += 1;
    } else if (marker == 0x01 || (marker >= 0xD0 && marker <= 0xD7)) {  // These have no length.
      at += 2;
    } else if (marker == 0xD9 || marker == 0xDA) {  // The end, or a scan, before any frame header.
      break;
    } else if ((marker & 0xF0) == 0xC0 && marker != 0xC4 && marker != 0xC8 && marker != 0xCC) {
      if (!data.Has(at, 9)) break;
      if (data.U16(at + 5) == 0) return JpegSizeWithLines(data.From(at), data.U16(at + 7));
      return Dimensions{data.U16(at + 7), data.U16(at + 5)};
    } else {
      at += 2 + data.U16(at + 2);
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<Dimensions> EmbeddedSize(ImageType type, const ByteView& data) {
  if (!HasSignature(type, data)) return std::nullopt;
  switch (type) {
    case ImageType::kGif: return GifSize(data);
    case ImageType::kBmp: return BmpSize(data);
    case ImageType::kTiff: return TiffSize(data);
    case ImageType::kJpeg: return JpegSize(data);
    default: return std::nullopt;
  }
}

void CheckEmbeddedImage(Context& context, const Path& path, const Image& image, ImageType type) {
  const char* const name = kTypeNames[static_cast<size_t>(type)];
  const Location start = image.data.empty() ? image.DataLocation() : image.data.UpTo(8).location();
  if (type != ImageType::kRib) context.Count(Subject::kEmbeddedImage);
  if (!HasSignature(type, image.data)) {
    context.Report(
        "IMG013", path, start,
        "the image type is {t}, but its {} bytes of data do not start with that format's signature",
        name, image.data.size());
    context.Unreadable(path, image.data);
    return;
  }
  if (const std::optional<Dimensions> size = EmbeddedSize(type, image.data)) {
    context.Count(Subject::kSizedImage);
    if (size->width != image.width || size->height != image.height) {
      context.Report("IMG014", path, image.header.At(image_header::kDimensions),
                     "the header says {} x {} dots; the {t} data says {} x {}", image.width,
                     image.height, name, size->width, size->height);
    }
  } else if (type != ImageType::kEpsf && type != ImageType::kRib) {
    context.Report(
        "IMG013", path, start,
        "the {t} data ({} bytes) ends or breaks off before it states a width and a height", name,
        image.data.size());
    context.Unreadable(path, image.data);
    return;
  }
  context.Opaque(Unchecked::kImageContents, path, image.data);
}

}  // namespace kiwicheck
