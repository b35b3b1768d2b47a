#include <gif_lib.h>

#include <algorithm>
#include <memory>
#include <span>
#include <vector>

#include "validator/engine/embedded_pictures.h"

namespace kiwicheck {

namespace {

using Verdict = PictureVerdict::Kind;

struct Source {
  std::span<const uint8_t> rest;
  bool in_pixels = false;
  int last_byte = -1;         // The byte of the last read, if that asked for one byte and got it.
  bool block_of_one = false;  // The last read gave a block's length, and that was 1.
};

int Read(GifFileType* gif, GifByteType* out, int wanted) {
  Source& source = *static_cast<Source*>(gif->UserData);
  const size_t count = std::min(static_cast<size_t>(wanted), source.rest.size());
  // With the last pixel giflib reads the empty block that ends the picture. Its lack loses none.
  if (count == 0 && wanted == 1 && source.in_pixels && !source.block_of_one) {
    *out = 0;
    return 1;
  }
  std::copy_n(source.rest.begin(), count, out);
  source.rest = source.rest.subspan(count);
  source.last_byte = wanted == 1 && count == 1 ? *out : -1;
  source.block_of_one = !source.block_of_one && count == 1 && *out == 1;
  return static_cast<int>(count);
}

PictureVerdict Failure(int error) {
  if (error == D_GIF_ERR_NOT_ENOUGH_MEM) FailAllocation();
  return {Verdict::kCorrupt, error == D_GIF_ERR_READ_FAILED
                                 ? "it ends before its last pixel"
                                 : "its data breaks off before its last pixel"};
}

bool SkipExtension(GifFileType& gif) {
  int code = 0;
  GifByteType* block = nullptr;
  bool read = DGifGetExtension(&gif, &code, &block) == GIF_OK;
  while (read && block != nullptr) read = DGifGetExtensionNext(&gif, &block) == GIF_OK;
  return read;
}

// `pixels` counts those of all frames so far.
PictureVerdict DecodeFrame(GifFileType& gif, Source& source, uint64_t& pixels) {
  constexpr int kLargestCodeSize = 8;
  if (DGifGetImageDesc(&gif) != GIF_OK) {
    // The last byte of the description is the LZW code size. Other decoders take larger ones.
    const bool refused = gif.Error == D_GIF_ERR_READ_FAILED && source.last_byte > kLargestCodeSize;
    return refused ? PictureVerdict{Verdict::kUnsupported} : Failure(gif.Error);
  }
  const int width = gif.Image.Width;
  const int height = width == 0 ? 0 : gif.Image.Height;
  pixels += static_cast<uint64_t>(width) * static_cast<uint64_t>(height);
  if (pixels > kMaxPicturePixels) return {Verdict::kTooLarge};
  std::vector<GifPixelType> row(static_cast<size_t>(width));
  source.in_pixels = true;
  source.block_of_one = false;
  for (int y = 0; y < height; ++y) {
    if (DGifGetLine(&gif, row.data(), width) != GIF_OK) return Failure(gif.Error);
  }
  source.in_pixels = false;
  return {};
}

}  // namespace

PictureVerdict DecodeGif(std::span<const uint8_t> bytes) {
  Source source = {bytes};
  int error = 0;
  const auto close = [](GifFileType* file) { DGifCloseFile(file, nullptr); };
  const std::unique_ptr<GifFileType, decltype(close)> gif(DGifOpen(&source, Read, &error), close);
  if (gif == nullptr) return Failure(error);
  uint64_t pixels = 0;
  GifRecordType record = UNDEFINED_RECORD_TYPE;
  while (!source.rest.empty() && record != TERMINATE_RECORD_TYPE) {
    // A byte that starts no record is skipped, as ordinary decoders do.
    if (DGifGetRecordType(gif.get(), &record) != GIF_OK || record == TERMINATE_RECORD_TYPE)
      continue;
    if (record == EXTENSION_RECORD_TYPE) {
      if (!SkipExtension(*gif)) break;
    } else if (PictureVerdict verdict = DecodeFrame(*gif, source, pixels);
               verdict.kind != Verdict::kWhole) {
      return verdict;
    }
  }
  if (pixels == 0) return {Verdict::kCorrupt, "it has no pixels"};
  return {};
}

}  // namespace kiwicheck
