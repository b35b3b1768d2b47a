#include "fuzz/reference/pictures.h"

#include <algorithm>
#include <array>
#include <cstdlib>
#include <map>
#include <optional>
#include <set>
#include <string>
#include <string_view>

namespace reference {

namespace {

enum Type : uint8_t { kGif = 2, kBmp, kTiff, kEpsf, kRib, kJpeg };

// Positions count from the picture's start.
struct Picture : Data {
  Number size() const { return std::ssize(bytes); }
  Number Little(Number at, int width) const {
    Number value = 0;
    for (int i = 0; i < width; ++i) value += At(at + i, 1) << 8 * i;
    return value;
  }
  bool Starts(std::string_view text) const {
    return std::string(bytes.begin(), bytes.end()).starts_with(text);
  }
};

bool IsSigned(const Picture& picture, Number type) {
  if (type == kGif) return picture.Starts("GIF87a") || picture.Starts("GIF89a");
  if (type == kBmp) return picture.Starts("BM");
  if (type == kEpsf) return picture.Starts("%!PS") || picture.At(0, 4) == 0xC5D0D3C6;
  if (type == kJpeg) return picture.At(0, 2) == 0xFFD8;
  return picture.size() >= 4 && (picture.At(0, 4) == 0x49492A00 || picture.At(0, 4) == 0x4D4D002A);
}

// Where the frame header starts; past the data if there is none.
Number JpegFrame(const Picture& jpeg) {
  const std::set<Number> frames = {0xC0, 0xC1, 0xC2, 0xC3, 0xC5, 0xC6, 0xC7,
                                   0xC9, 0xCA, 0xCB, 0xCD, 0xCE, 0xCF, 0xF7};
  for (Number at = 2; at + 4 <= jpeg.size();) {
    const Number marker = jpeg.At(at, 1) == 0xFF ? jpeg.At(at + 1, 1) : 0;
    if (frames.contains(marker)) return at;
    if (marker == 0xD9 || marker == 0xDA) break;
    const bool alone = marker == 1 || marker / 8 == 0xD0 / 8;
    at += marker % 0xFF == 0 ? 1 : alone ? 2 : 2 + jpeg.At(at + 2, 2);
  }
  return jpeg.size();
}

std::optional<Spot> JpegSize(const Picture& jpeg) {
  const Number at = JpegFrame(jpeg);
  if (at + 9 > jpeg.size()) return std::nullopt;
  if (jpeg.At(at + 5, 2) != 0) return Spot{jpeg.At(at + 7, 2), jpeg.At(at + 5, 2)};
  for (Number lines = at; lines + 6 <= jpeg.size(); ++lines) {
    if (jpeg.At(lines, 4) == 0xFFDC0004) return Spot{jpeg.At(at + 7, 2), jpeg.At(lines + 4, 2)};
  }
  return std::nullopt;
}

std::optional<Spot> BmpSize(const Picture& bmp) {
  const Number header = bmp.Little(14, 4);
  if (header < 12 || bmp.size() < (header == 12 ? 22 : 26)) return std::nullopt;
  if (header == 12) return Spot{bmp.Little(18, 2), bmp.Little(20, 2)};
  return Spot{bmp.Little(18, 4), std::abs(bmp.Little(22, 4) - (bmp.At(25, 1) / 128 << 32))};
}

// `method` is 1 for RLE8 and 2 for RLE4.
bool AreWholeRuns(const Picture& bmp, Spot size, Number method) {
  Spot pen = {};
  for (Number at = bmp.Little(10, 4); Spot{pen[1], pen[0]} < Spot{size[1] - 1, size[0]};) {
    const Number count = bmp.At(at, 1);
    const Number code = bmp.At(at + 1, 1);
    const Number more = count > 0 || code < 2 ? 0 : code == 2 ? 2 : (code + method - 1) / method;
    if (at + 2 + more > bmp.size()) return false;
    if (count == 0 && code == 1) break;
    if (count == 0 && code == 0) {
      pen = {0, pen[1] + 1};
    } else if (count == 0 && code == 2) {
      pen = {pen[0] + bmp.At(at + 2, 1), pen[1] + bmp.At(at + 3, 1)};
    } else {
      pen[0] += count > 0 ? count : code;
    }
    at += 2 + (more + 1) / 2 * 2;
  }
  return true;
}

bool IsWholeBmp(const Picture& bmp, Spot size) {
  const Number header = bmp.Little(14, 4);
  if (14 + (header == 12 ? 12 : std::max<Number>(header, 16)) > bmp.size()) return false;
  const Number method = header < 20 ? 0 : bmp.Little(30, 4);
  const Number room = bmp.size() - bmp.Little(10, 4);
  // OS/2 gives the numbers of the two bit field methods to others.
  if (method != 0 && (header == 64 || (method != 3 && method != 6)))
    return room >= 2 && (header < 24 || room >= bmp.Little(34, 4)) &&
           (method > 2 || AreWholeRuns(bmp, size, method));
  const Number row = (size[0] * bmp.Little(header == 12 ? 24 : 28, 2) + 7) / 8;
  return room >= (row + 3) / 4 * 4 * (size[1] - 1) + row;
}

class Tiff {
 public:
  explicit Tiff(const Picture& picture) : tiff_(picture) {
    const Number start = Read(4, 4);
    if (tiff_.size() < 8) return;
    end_ = start + 2 + 12 * Read(start, 2);
    for (Number at = start + 2; at + 12 <= std::min(end_, tiff_.size()); at += 12) {
      if (Read(at + 2, 2) == 3 || Read(at + 2, 2) == 4) entries_.emplace(Read(at, 2), at);
    }
  }

  std::optional<Spot> Size() const {
    if (!Fits(256) || !Fits(257)) return std::nullopt;
    return Spot{Value(256, 0), Value(257, 0)};
  }

  bool IsWhole() const {
    return end_ <= tiff_.size() && PiecesFit(273, 279) && PiecesFit(324, 325) &&
           (Count(273) + Count(324) > 0 || entries_.contains(513));
  }

 private:
  Number Read(Number at, int width) const {
    return tiff_.At(0, 1) == 'I' ? tiff_.Little(at, width) : tiff_.At(at, width);
  }
  Number Count(Number tag) const {
    return entries_.contains(tag) ? Read(entries_.at(tag) + 4, 4) : 0;
  }
  int Width(Number tag) const { return Read(entries_.at(tag) + 2, 2) == 3 ? 2 : 4; }
  Number Start(Number tag) const {
    const Number field = entries_.at(tag) + 8;
    return Count(tag) * Width(tag) > 4 ? Read(field, 4) : field;
  }
  bool Fits(Number tag) const {
    return entries_.contains(tag) && Start(tag) + Count(tag) * Width(tag) <= tiff_.size();
  }
  Number Value(Number tag, Number index) const {
    return Read(Start(tag) + index * Width(tag), Width(tag));
  }
  bool PiecesFit(Number offsets, Number sizes) const {
    if (!entries_.contains(offsets)) return true;
    bool fit = Fits(offsets) && (!entries_.contains(sizes) || Fits(sizes));
    for (Number i = 0; fit && i < Count(offsets); ++i)
      fit = Value(offsets, i) + (i < Count(sizes) ? Value(sizes, i) : 1) <= tiff_.size();
    return fit;
  }

  Picture tiff_;
  Number end_ = 0;
  std::map<Number, Number> entries_;  // The entries that hold whole numbers, by tag.
};

std::optional<Spot> SizeOf(const Picture& picture, Number type) {
  if (type == kBmp) return BmpSize(picture);
  if (type == kTiff) return Tiff(picture).Size();
  if (type == kJpeg) return JpegSize(picture);
  if (type == kEpsf || picture.size() < 10) return std::nullopt;
  return Spot{picture.Little(6, 2), picture.Little(8, 2)};
}

}  // namespace

void CheckPicture(Judge judge, Number header, Spot data) {
  const Number type = Bits(judge.At(header, 2), 7, 4);

  const Picture picture = {
      {judge.bytes.subspan(static_cast<size_t>(data[0]), static_cast<size_t>(data[1] - data[0]))}};
  if (type == kRib) {
    judge.If(judge.IsPadding(data) || picture.At(0, 3) == 0xFFD8FF ||
                 std::ranges::any_of(std::array{kGif, kBmp, kTiff, kEpsf},
                                     [&](Type other) { return IsSigned(picture, other); }),
             "IMG013", picture.size() == 0 ? header : data[0]);
    return;
  }
  const bool big_tiff =
      picture.size() >= 4 && (picture.At(0, 4) == 0x49492B00 || picture.At(0, 4) == 0x4D4D002B);
  const bool jpeg_ls = IsSigned(picture, kJpeg) && picture.At(JpegFrame(picture), 2) == 0xFFF7;
  if ((type == kTiff && big_tiff) || (type == kJpeg && jpeg_ls)) return;
  const std::optional<Spot> size = SizeOf(picture, type);
  if (judge.If(!IsSigned(picture, type) || (!size && type != kEpsf), "IMG013",
               picture.size() == 0 ? header : data[0]) ||
      !size)
    return;
  const Spot stated = {judge.At(header + 6, 2), judge.At(header + 8, 2)};
  if (judge.If(*size != stated, "IMG014", header + 6) || stated[0] * stated[1] > 64'000'000) return;
  if (type == kBmp) judge.If(!IsWholeBmp(picture, stated), "IMG016", data[0]);
  if (type == kTiff) judge.If(!Tiff(picture).IsWhole(), "IMG016", data[0]);
}

}  // namespace reference
