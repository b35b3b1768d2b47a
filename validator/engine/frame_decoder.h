// Decodes and judges the frames of an open target, one at a time. Each thread has its own.

#ifndef KIWICHECK_VALIDATOR_ENGINE_FRAME_DECODER_H_
#define KIWICHECK_VALIDATOR_ENGINE_FRAME_DECODER_H_

#include <cstdint>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/release/route_frame.h"
#include "validator/engine/opened_target.h"

namespace kiwicheck {

// Whether GIF and JPEG data is decoded to its last pixel.
enum class Pictures : uint8_t { kOpaque, kDecoded };

class FrameDecoder {
 public:
  explicit FrameDecoder(OpenedTarget& target, Pictures pictures = Pictures::kOpaque);

  // False if a read failed; the target's status then says why.
  bool Decode(const PlannedFrame& frame, const Listeners& listeners = {});
  // The same, with these bytes in place of the frame's own. They must outlive what is decoded.
  bool Decode(const PlannedFrame& frame, const ByteView& bytes, const Listeners& listeners);

  OpenedTarget& target() const { return target_; }
  const FormatOptions& format() const { return format_; }
  void set_format(const FormatOptions& format) { format_ = format; }

  // These three are about the frame that was decoded last.
  const Tally& tally() const { return context_.tally(); }
  const DecodedFrame& decoded() { return checker_.decoded(); }
  PlannedFrameChecker& checker() { return checker_; }

 private:
  OpenedTarget& target_;
  FormatOptions format_;
  PictureDecoding pictures_;
  PlannedFrameChecker checker_;
  Context context_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_FRAME_DECODER_H_
