// Decodes and judges the frames of an open target, one at a time. Each thread has its own.

#ifndef KIWICHECK_VALIDATOR_ENGINE_FRAME_DECODER_H_
#define KIWICHECK_VALIDATOR_ENGINE_FRAME_DECODER_H_

#include <cstdint>
#include <functional>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/release/route_frame.h"
#include "validator/engine/opened_target.h"

namespace kiwicheck {

// Whether GIF and JPEG data is decoded to its last pixel.
enum class Pictures : uint8_t { kOpaque, kDecoded };

class FrameDecoder;

// Applies more rules to a frame that has just been decoded. Each decoder makes its own judge.
using FrameJudge = std::function<absl::Status(Context&, FrameDecoder&, const PlannedFrame&)>;
// The result is null if there are no such rules.
using MakeJudge = FrameJudge (*)(const Target&);

class FrameDecoder {
 public:
  explicit FrameDecoder(OpenedTarget& target, Pictures pictures = Pictures::kOpaque,
                        MakeJudge make_judge = nullptr);

  // False if a read or the judge failed; the target's status or failure() then says why.
  bool Decode(const PlannedFrame& frame, const Listeners& listeners = {});
  // The same, with these bytes in place of the frame's own. They must outlive what is decoded.
  bool Decode(const PlannedFrame& frame, const ByteView& bytes, const Listeners& listeners);

  OpenedTarget& target() const { return target_; }
  const FormatOptions& format() const { return format_; }
  void set_format(const FormatOptions& format) { format_ = format; }

  // The judge's first error. The caller hands it to the target in the order of the frames.
  const absl::Status& failure() const { return failure_; }

  // These three are about the frame that was decoded last.
  const Tally& tally() const { return context_.tally(); }
  const DecodedFrame& decoded() { return checker_.decoded(); }
  PlannedFrameChecker& checker() { return checker_; }

 private:
  bool Judge(const PlannedFrame& frame);

  OpenedTarget& target_;
  FormatOptions format_;
  PictureDecoding pictures_;
  PlannedFrameChecker checker_;
  Context context_;
  FrameJudge judge_;
  absl::Status failure_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_FRAME_DECODER_H_
