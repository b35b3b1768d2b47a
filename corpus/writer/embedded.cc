#include "corpus/writer/embedded.h"

#include <string>
#include <string_view>
#include <utility>

namespace kiwicorpus {

namespace {

using std::string_view_literals::operator""sv;

// With a clear code before every dot, each code stays one byte wide.
void WriteGif(Builder& out, uint64_t width, uint64_t height) {
  out.Append("GIF89a"sv);
  out.PutLittle(4, height << 16 | width);
  out.Append("\x80\0\0\x80\x80\x80\0\0\0,\0\0\0\0"sv);
  out.PutLittle(4, height << 16 | width);
  out.Put(2, 7);
  for (uint64_t i = 0; i < width * height; ++i) out.Append("\x02\x80\0"sv);
  out.Append("\x01\x81\0;"sv);
}

void WriteBmp(Builder& out, uint64_t width, uint64_t height, bool os2) {
  const uint64_t header = os2 ? 12 : 40;
  const uint64_t dots = (width * 3 + 3) / 4 * 4 * height;
  out.Append("BM"sv);
  out.PutLittle(8, 14 + header + dots);
  out.PutLittle(4, 14 + header);
  out.PutLittle(4, header);
  out.PutLittle(os2 ? 2 : 4, width);
  out.PutLittle(os2 ? 2 : 4, height);
  out.PutLittle(4, 24 << 16 | 1);
  out.FillTo(14 + header);
  out.Fill(dots, 0x80);
}

void WriteTiff(Builder& out, uint64_t width, uint64_t height, bool big) {
  const auto put = [&](size_t size, uint64_t value) {
    big ? static_cast<void>(out.Put(size, value)) : out.PutLittle(size, value);
  };
  out.Append(big ? "MM\0*"sv : "II*\0"sv);
  put(4, 8);
  const std::pair<uint64_t, uint64_t> tags[] = {
      {256, width},         {257, height}, {258, 8}, {262, 1}, {273, 8 + 2 + 6 * 12 + 4},
      {279, width * height}};
  put(2, std::size(tags));
  for (const auto& [tag, value] : tags) {
    const size_t size = tag == 257 ? 4 : 2;
    put(2, tag);
    put(2, size == 4 ? 4 : 3);
    put(4, 1);
    put(size, value);
    out.Fill(4 - size);
  }
  out.Fill(4);
  out.Fill(width * height, 0x80);
}

// One component, and one Huffman code in each table: every block is two zero bits.
void WriteJpeg(Builder& out, uint64_t width, uint64_t height) {
  out.Append("\xFF\xD8\xFF\xDB\0\x43\0"sv);
  out.Fill(64, 1);
  out.Append("\xFF\xC0\0\x0B\x08"sv);
  out.Put(4, height << 16 | width);
  out.Put(4, 0x01011100);
  for (const uint64_t table : {0x00U, 0x10U}) {
    out.Put(6, 0xFFC4'0014'0001 | table << 8);
    out.Fill(16);
  }
  out.Append("\xFF\xDA\0\x08\x01\x01\0\0\x3F\0"sv);
  out.Fill(((width + 7) / 8 * ((height + 7) / 8) + 3) / 4);
  out.Put(2, 0xFFD9);
}

}  // namespace

Image EmbeddedImage(ImageType type, int width, int height, bool other_form) {
  const auto w = static_cast<uint64_t>(width);
  const auto h = static_cast<uint64_t>(height);
  Builder out;
  switch (type) {
    case ImageType::kGif: WriteGif(out, w, h); break;
    case ImageType::kBmp: WriteBmp(out, w, h, other_form); break;
    case ImageType::kTiff: WriteTiff(out, w, h, other_form); break;
    case ImageType::kJpeg: WriteJpeg(out, w, h); break;
    case ImageType::kEpsf:
      out.Append("%!PS-Adobe-3.0 EPSF-3.0\n%%BoundingBox: 0 0 " + Decimal(w) + " " + Decimal(h) +
                 "\n");
      break;
    default: out.Append("##RenderMan RIB\n"sv);
  }
  Image image = {type, width, height};
  image.embedded = std::move(out.bytes());
  return image;
}

}  // namespace kiwicorpus
