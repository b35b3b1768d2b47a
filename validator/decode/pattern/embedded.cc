#include "validator/decode/pattern/embedded.h"

#include <algorithm>
#include <array>
#include <optional>
#include <string_view>

#include "rules/support/text.h"
#include "validator/decode/pattern/bitmaps.h"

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
    default: return false;
  }
}

// The specification gives RIB no signature, so its data must only not be another format's.
void CheckRib(Context& context, const Path& path, const Image& image, const Location& start) {
  const auto is_format = [&image](ImageType type) {
    // Two bytes alone are too little to call the data a JPEG.
    return type == ImageType::kJpeg ? image.data.StartsWith("\xFF\xD8\xFF")
                                    : HasSignature(type, image.data);
  };
  using enum ImageType;
  constexpr std::array kOthers = {kGif, kBmp, kTiff, kEpsf, kJpeg};
  const auto* const other = std::ranges::find_if(kOthers, is_format);
  if (other != kOthers.end()) {
    context.Report("IMG013", path, start,
                   "the image type is RIB, but its data starts as {t} data does",
                   kTypeNames[static_cast<size_t>(*other)]);
  } else if (image.data.IsPadding()) {
    context.Report("IMG013", path, start, "the image type is RIB, but the record holds no data");
  } else {
    return context.Opaque(Unchecked::kImageContents, path, image.data);
  }
  context.Unreadable(path, image.data);
}

std::optional<Dimensions> GifSize(const ByteView& data) {
  if (!data.Has(6, 4)) return std::nullopt;
  return Dimensions{data.Little16(6), data.Little16(8)};
}

// A frame header with 0 lines leaves the height to a DNL segment after the first scan.
std::optional<Dimensions> JpegSizeWithLines(const ByteView& rest, uint32_t width) {
  for (uint64_t at = 0; rest.Has(at, 6); ++at) {
    if (rest.U32(at) == 0xFFDC0004) return Dimensions{width, rest.U16(at + 4)};
  }
  return std::nullopt;
}

constexpr uint32_t kJpegLs = 0xF7;

// The data from its frame header on. Empty if it has none before its first scan.
ByteView JpegFrameOf(const ByteView& data) {
  for (uint64_t at = 2; data.Has(at, 4);) {
    const uint32_t marker = data.U8(at + 1);
    if (data.U8(at) != 0xFF || marker == 0 || marker == 0xFF) {  // Decoders skip such bytes.
      at += 1;
    } else if (marker == 0x01 || (marker >= 0xD0 && marker <= 0xD7)) {  // These have no length.
      at += 2;
    } else if (marker == 0xD9 || marker == 0xDA) {  // The end, or a scan.
      break;
    } else if (marker == kJpegLs ||
               ((marker & 0xF0) == 0xC0 && marker != 0xC4 && marker != 0xC8 && marker != 0xCC)) {
      return data.From(at);
    } else {
      at += 2 + data.U16(at + 2);
    }
  }
  return {};
}

std::optional<Dimensions> JpegSize(const ByteView& data) {
  const ByteView frame = JpegFrameOf(data);
  if (!frame.Has(0, 9)) return std::nullopt;
  if (frame.U16(5) == 0) return JpegSizeWithLines(frame, frame.U16(7));
  return Dimensions{frame.U16(7), frame.U16(5)};
}

// BigTIFF and JPEG-LS: sound pictures that some decoders open, and kiwicheck does not.
bool IsRareCoding(ImageType type, const ByteView& data) {
  if (type == ImageType::kTiff) return data.StartsWith("II+\0"sv) || data.StartsWith("MM\0+"sv);
  if (type != ImageType::kJpeg || !HasSignature(type, data)) return false;
  const ByteView frame = JpegFrameOf(data);
  return !frame.empty() && frame.U8(1) == kJpegLs;
}

const char* NameOf(ImageType type) { return kTypeNames[static_cast<size_t>(type)]; }

// Takes a picture whose size is the header's.
void CheckToItsEnd(Context& context, const Path& path, const Image& image, ImageType type) {
  const bool compressed = type == ImageType::kGif || type == ImageType::kJpeg;
  if (compressed && context.pictures() == nullptr) {
    context.Opaque(Unchecked::kImageContents, path, image.data);
    return;
  }
  using Verdict = PictureVerdict::Kind;
  PictureVerdict verdict = {Verdict::kTooLarge};
  if (static_cast<uint64_t>(image.width) * static_cast<uint64_t>(image.height) <=
      kMaxPicturePixels) {
    switch (type) {
      case ImageType::kGif: verdict = context.pictures()->gif(image.data.bytes()); break;
      case ImageType::kJpeg:
        if (context.ChargeJpegPixels(static_cast<uint64_t>(image.width) *
                                     static_cast<uint64_t>(image.height)))
          verdict = context.pictures()->jpeg(image.data.bytes());
        break;
      case ImageType::kBmp:
        verdict = CheckBmpExtent(image.data, {image.width, image.height});
        break;
      default: verdict = CheckTiffExtents(image.data);
    }
  }
  if (verdict.kind == Verdict::kTooLarge || verdict.kind == Verdict::kUnsupported) {
    context.Opaque(verdict.kind == Verdict::kTooLarge ? Unchecked::kLargePictures
                                                      : Unchecked::kUnsupportedPictures,
                   path, image.data);
    return;
  }
  context.Count(Subject::kWholePicture);
  if (verdict.kind == Verdict::kCorrupt) {
    context.Report("IMG016", path, image.data.location(),
                   "the {t}; the record holds {} bytes of it",
                   Cat(NameOf(type), " picture is not whole: ", verdict.why), image.data.size());
    context.Unreadable(path, image.data);
  } else if (compressed) {
    context.Checked(image.data.size());
  } else {
    context.Opaque(Unchecked::kImageContents, path, image.data);
  }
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
  const char* const name = NameOf(type);
  const Location start = image.data.empty() ? image.DataLocation() : image.data.UpTo(8).location();
  if (IsRareCoding(type, image.data))
    return context.Opaque(Unchecked::kUnsupportedPictures, path, image.data);
  context.Count(Subject::kEmbeddedImage);
  if (type == ImageType::kRib) return CheckRib(context, path, image, start);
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
    } else {
      CheckToItsEnd(context, path, image, type);
      return;
    }
  } else if (type != ImageType::kEpsf) {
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
