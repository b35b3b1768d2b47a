#include "validator/engine/frame_decoder.h"

#include <optional>

#include "validator/engine/embedded_pictures.h"

namespace kiwicheck {

FrameDecoder::FrameDecoder(OpenedTarget& target, Pictures pictures, MakeJudge make_judge)
    : target_(target), format_(target.format()), checker_(target, target.plan()) {
  if (make_judge != nullptr) judge_ = make_judge(target.target());
  if (pictures == Pictures::kDecoded) pictures_ = {&kPictureDecoder, target.MostJpegPixels()};
}

bool FrameDecoder::Decode(const PlannedFrame& frame, const Listeners& listeners) {
  if (target_.target().frame_kind()) return Decode(frame, target_.lone_frame(), listeners);
  context_ = Context(format_, listeners, pictures_);
  return (frame.has_guidance() ? checker_.Check(context_, frame)
                               : checker_.OpenRoads(context_, frame)) &&
         Judge(frame);
}

bool FrameDecoder::Judge(const PlannedFrame& frame) {
  if (judge_ && failure_.ok()) failure_ = judge_(context_, *this, frame);
  return failure_.ok();
}

bool FrameDecoder::Decode(const PlannedFrame& frame, const ByteView& bytes,
                          const Listeners& listeners) {
  context_ = Context(format_, listeners, pictures_);
  const std::optional<FrameKind> kind = target_.target().frame_kind();
  if (!kind) return checker_.Check(context_, frame, bytes) && Judge(frame);
  CheckLoneFrame(context_, *kind, bytes, checker_.decoded());
  return Judge(frame);
}

}  // namespace kiwicheck
