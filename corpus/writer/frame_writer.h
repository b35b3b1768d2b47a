// A parcel's two frames: the map frame with its roads, and the route guidance frame.

#ifndef KIWICHECK_CORPUS_WRITER_FRAME_WRITER_H_
#define KIWICHECK_CORPUS_WRITER_FRAME_WRITER_H_

#include "corpus/writer/model.h"

namespace kiwicorpus {

struct FrameForm {
  uint32_t basic = 4;
  uint32_t extended = 1;
  bool offsets_from_record = false;
};

void WriteRouteFrame(Builder& out, const Parcel& parcel, const FrameForm& form, uint32_t row,
                     uint32_t column, Counts& counts);

// Its pointer to the route guidance frame, at this byte, is left null.
inline constexpr size_t kGuidancePointerAt = 28;
void WriteMapFrame(Builder& out, const Parcel& parcel);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_FRAME_WRITER_H_
