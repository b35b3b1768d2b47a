// libjpeg reports an error by a call that must not return, so Decode() is left by longjmp and holds
// nothing that needs a destructor.

// clang-format off
#include <cstddef>
#include <cstdio>
#include <jpeglib.h>
#include <jerror.h>
// clang-format on

#include <algorithm>
#include <array>
#include <csetjmp>

#include "validator/engine/embedded_pictures.h"

namespace kiwicheck {

namespace {

using Verdict = PictureVerdict::Kind;

// Each scan of a progressive picture is a pass over all of it. Encoders write about ten.
constexpr int kMostScans = 500;

struct Decoder {
  jpeg_decompress_struct info{};
  jpeg_error_mgr errors{};
  jpeg_progress_mgr progress{};
  std::jmp_buf way_out{};
  Verdict verdict = Verdict::kWhole;
  std::array<char, JMSG_LENGTH_MAX> why{};
  bool ran_out = false;
  bool lacks_memory = false;
};

Decoder& DecoderOf(j_common_ptr info) { return *static_cast<Decoder*>(info->client_data); }

[[noreturn]] void Leave(Decoder& decoder, Verdict verdict) {
  decoder.verdict = verdict;
  std::longjmp(decoder.way_out, 1);
}

void OnError(j_common_ptr info) {
  Decoder& decoder = DecoderOf(info);
  info->err->format_message(info, decoder.why.data());
  switch (info->err->msg_code) {
    case JERR_OUT_OF_MEMORY: decoder.lacks_memory = true; Leave(decoder, Verdict::kTooLarge);
    // Sound JPEG that the library does not take: 12 bits, lossless, a height in a DNL segment...
    case JERR_BAD_PRECISION:
    case JERR_SOF_UNSUPPORTED:
    case JERR_EMPTY_IMAGE:
    case JERR_IMAGE_TOO_BIG:
    case JERR_NOT_COMPILED:
    case JERR_FRACT_SAMPLE_NOTIMPL: Leave(decoder, Verdict::kUnsupported);
    default: Leave(decoder, Verdict::kCorrupt);
  }
}

// The library makes up the pixels that it lacks, and only warns.
void OnMessage(j_common_ptr info, int level) {
  if (level >= 0) return;
  switch (info->err->msg_code) {
    case JWRN_JPEG_EOF: DecoderOf(info).ran_out = true; break;
    case JWRN_ADOBE_XFORM:
    case JWRN_EXTRANEOUS_DATA:
    case JWRN_JFIF_MAJOR:
    case JWRN_NOT_SEQUENTIAL: break;
    default: OnError(info);
  }
}

void OnProgress(j_common_ptr info) {
  Decoder& decoder = DecoderOf(info);
  if (decoder.info.input_scan_number > kMostScans) Leave(decoder, Verdict::kUnsupported);
}

// Data without its end marker is whole if no scan is missing. A Huffman scan that is cut short has
// been warned of; an arithmetic one is not.
bool HasEveryScan(jpeg_decompress_struct& info) {
  if (info.arith_code != 0) return false;
  if (info.progressive_mode == 0)
    return jpeg_has_multiple_scans(&info) == 0 || info.input_scan_number >= info.num_components;
  return std::all_of(info.coef_bits, info.coef_bits + info.num_components, [](const auto& bits) {
    return std::ranges::all_of(bits, [](int missing) { return missing == 0; });
  });
}

void Decode(Decoder& decoder, std::span<const uint8_t> bytes) {
  jpeg_decompress_struct& info = decoder.info;
  if (setjmp(decoder.way_out) != 0) return;
  jpeg_create_decompress(&info);
  info.progress = &decoder.progress;
  jpeg_mem_src(&info, bytes.data(), bytes.size());
  jpeg_read_header(&info, TRUE);
  if (uint64_t{info.image_width} * info.image_height > kMaxPicturePixels)
    Leave(decoder, Verdict::kTooLarge);
  // Every coefficient is still read; only the pixels that are thrown away are fewer.
  info.scale_denom = 8;
  info.out_color_space = info.jpeg_color_space;
  jpeg_start_decompress(&info);
  JSAMPARRAY row = info.mem->alloc_sarray(
      reinterpret_cast<j_common_ptr>(&info), JPOOL_IMAGE,
      info.output_width * static_cast<JDIMENSION>(info.output_components), 1);
  while (info.output_scanline < info.output_height) jpeg_read_scanlines(&info, row, 1);
  if (decoder.ran_out && !HasEveryScan(info)) decoder.verdict = Verdict::kCorrupt;
}

}  // namespace

PictureVerdict DecodeJpeg(std::span<const uint8_t> bytes) {
  Decoder decoder;
  decoder.info.err = jpeg_std_error(&decoder.errors);
  decoder.info.client_data = &decoder;
  decoder.errors.error_exit = OnError;
  decoder.errors.emit_message = OnMessage;
  decoder.progress.progress_monitor = OnProgress;
  Decode(decoder, bytes);
  jpeg_destroy_decompress(&decoder.info);
  if (decoder.lacks_memory) FailAllocation();
  if (decoder.verdict != Verdict::kCorrupt) return {decoder.verdict};
  return {Verdict::kCorrupt,
          decoder.ran_out ? "it ends before its last pixel" : decoder.why.data()};
}

}  // namespace kiwicheck
