#include "validator/decode/pattern/bitmaps.h"

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "rules/support/text.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kBmpFileHeader = 14;
constexpr uint32_t kCoreHeader = 12;  // The first OS/2 header, with 16-bit sizes.
constexpr uint32_t kOs2Header = 64;

template <typename... Parts>
PictureVerdict Corrupt(const Parts&... why) {
  return {PictureVerdict::Kind::kCorrupt, Cat(why...)};
}

// Whether run-length encoded pixels reach their last pixel, or the mark of their end.
bool RunsAreWhole(const ByteView& runs, const Dimensions& size, uint64_t pixels_in_byte) {
  constexpr uint32_t kEndOfLine = 0;
  constexpr uint32_t kEndOfBitmap = 1;
  constexpr uint32_t kDelta = 2;
  int64_t x = 0;
  int64_t y = 0;
  for (uint64_t at = 0; y < size.height && (y + 1 < size.height || x < size.width); at += 2) {
    if (!runs.Has(at, 2)) return false;
    const uint32_t code = runs.U8(at + 1);
    if (runs.U8(at) > 0) {
      x += runs.U8(at);
    } else if (code == kEndOfLine) {
      x = 0;
      ++y;
    } else if (code == kEndOfBitmap) {
      break;
    } else if (code == kDelta) {
      at += 2;
      if (!runs.Has(at, 2)) return false;
      x += runs.U8(at);
      y += runs.U8(at + 1);
    } else {  // The counted pixels follow as they are, padded to a whole word.
      const uint64_t bytes = (code + pixels_in_byte - 1) / pixels_in_byte;
      if (!runs.Has(at + 2, bytes)) return false;
      at += bytes + bytes % 2;
      x += code;
    }
  }
  return true;
}

// TIFF 6.0 section 2: the first image file directory.
class Tiff {
 public:
  static constexpr uint64_t kEntrySize = 12;

  // A field of SHORT or LONG values.
  struct Values {
    uint64_t at;
    uint64_t count;
    uint64_t width;
  };

  explicit Tiff(const ByteView& data) : data_(data), little_(data.StartsWith("II")) {
    if (!data.Has(4, 4) || !data.Has(Long(4), 2)) return;
    entries_ = Long(4) + 2;
    count_ = Short(entries_ - 2);
  }

  uint64_t DirectoryEnd() const { return entries_ + count_ * kEntrySize; }

  std::optional<Values> Find(uint32_t tag) const {
    constexpr uint32_t kShort = 3;
    constexpr uint32_t kLong = 4;
    for (uint64_t at = entries_; at < DirectoryEnd() && data_.Has(at, kEntrySize);
         at += kEntrySize) {
      const uint64_t type = Short(at + 2);
      if (Short(at) != tag || (type != kShort && type != kLong)) continue;
      const uint64_t count = Long(at + 4);
      const uint64_t width = type == kShort ? 2 : 4;
      return Values{count * width <= 4 ? at + 8 : Long(at + 8), count, width};
    }
    return std::nullopt;
  }
  bool Holds(const Values& values) const {
    return data_.Has(values.at, std::max<uint64_t>(values.count, 1) * values.width);
  }
  uint64_t Get(const Values& values, uint64_t index) const {
    const uint64_t at = values.at + index * values.width;
    return values.width == 2 ? Short(at) : Long(at);
  }

 private:
  uint64_t Short(uint64_t at) const { return little_ ? data_.Little16(at) : data_.U16(at); }
  uint64_t Long(uint64_t at) const { return little_ ? data_.Little32(at) : data_.U32(at); }

  ByteView data_;
  bool little_;
  uint64_t entries_ = 0;
  uint64_t count_ = 0;
};

}  // namespace

std::optional<Dimensions> BmpSize(const ByteView& data) {
  if (!data.Has(kBmpFileHeader, 8)) return std::nullopt;
  const uint32_t header_size = data.Little32(kBmpFileHeader);
  if (header_size < kCoreHeader) return std::nullopt;
  if (header_size == kCoreHeader) return Dimensions{data.Little16(18), data.Little16(20)};
  if (!data.Has(18, 8)) return std::nullopt;
  // A negative height means that the rows run from the top.
  const int64_t height = static_cast<int32_t>(data.Little32(22));
  return Dimensions{static_cast<int32_t>(data.Little32(18)), std::abs(height)};
}

PictureVerdict CheckBmpExtent(const ByteView& data, const Dimensions& size) {
  constexpr uint32_t kBitFields = 3;
  constexpr uint32_t kAlphaBitFields = 6;
  const uint32_t header_size = data.Little32(kBmpFileHeader);
  const bool core = header_size == kCoreHeader;
  if (!data.Has(kBmpFileHeader, core ? header_size : std::max(header_size, 16U)))
    return Corrupt("its header ends at byte ", kBmpFileHeader + header_size);
  const uint32_t compression = header_size >= 20 ? data.Little32(30) : 0;
  const bool plain =
      compression == 0 ||
      (header_size != kOs2Header && (compression == kBitFields || compression == kAlphaBitFields));
  // Compressed pixels have only their stated size, and take at least the mark of their end.
  uint64_t bytes = 2;
  if (header_size >= 24) bytes = std::max<uint64_t>(bytes, data.Little32(34));
  if (plain) {
    const uint64_t row_bits = static_cast<uint64_t>(size.width) * data.Little16(core ? 24 : 28);
    // Rows are padded to 4 bytes, but the last needs only its pixels.
    bytes = (row_bits + 31) / 32 * 4 * static_cast<uint64_t>(size.height - 1) + (row_bits + 7) / 8;
  }
  const uint64_t start = data.Little32(10);
  if (!data.Has(start, bytes))
    return Corrupt("its pixels run from byte ", start, " to ", start + bytes);
  // RLE8 and RLE4 have as many pixels in a byte as their number says.
  const bool has_runs = compression == 1 || compression == 2;
  if (has_runs && !RunsAreWhole(data.From(start), size, compression))
    return Corrupt("its runs end before its last pixel");
  return {};
}

std::optional<Dimensions> TiffSize(const ByteView& data) {
  const Tiff tiff(data);
  const std::optional<Tiff::Values> width = tiff.Find(256);
  const std::optional<Tiff::Values> height = tiff.Find(257);
  if (!width || !height || !tiff.Holds(*width) || !tiff.Holds(*height)) return std::nullopt;
  return Dimensions{static_cast<int64_t>(tiff.Get(*width, 0)),
                    static_cast<int64_t>(tiff.Get(*height, 0))};
}

PictureVerdict CheckTiffExtents(const ByteView& data) {
  struct Pieces {
    const char* name;
    uint32_t offsets_tag;
    uint32_t sizes_tag;
  };
  const Tiff tiff(data);
  if (tiff.DirectoryEnd() > data.size())
    return Corrupt("its directory ends at byte ", tiff.DirectoryEnd());
  constexpr uint32_t kOldJpegStream = 513;  // It takes the place of strips.
  bool has_pixels = tiff.Find(kOldJpegStream).has_value();
  for (const Pieces& pieces : {Pieces{"strip", 273, 279}, Pieces{"tile", 324, 325}}) {
    const std::optional<Tiff::Values> offsets = tiff.Find(pieces.offsets_tag);
    const std::optional<Tiff::Values> sizes = tiff.Find(pieces.sizes_tag);
    if (!offsets) continue;
    has_pixels |= offsets->count > 0;
    if (!tiff.Holds(*offsets) || (sizes && !tiff.Holds(*sizes)))
      return Corrupt("its list of ", pieces.name, "s passes the end");
    for (uint64_t i = 0; i < offsets->count; ++i) {
      const uint64_t start = tiff.Get(*offsets, i);
      const uint64_t bytes = sizes && i < sizes->count ? tiff.Get(*sizes, i) : 1;
      if (!data.Has(start, bytes))
        return Corrupt(pieces.name, " ", i, " runs from byte ", start, " to ", start + bytes);
    }
  }
  return has_pixels ? PictureVerdict() : Corrupt("it has no strip and no tile");
}

}  // namespace kiwicheck
