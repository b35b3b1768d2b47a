// The route guidance frame.

#ifndef KIWICHECK_CORPUS_WRITER_FRAME_WRITER_H_
#define KIWICHECK_CORPUS_WRITER_FRAME_WRITER_H_

#include "corpus/writer/model.h"

namespace kiwicorpus {

struct FrameForm {
  uint32_t basic = 4;
  uint32_t extended = 1;
  Readings readings = {};
};

void WriteRouteFrame(Builder& out, const Parcel& parcel, const FrameForm& form, uint32_t row,
                     uint32_t column, Counts& counts);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_FRAME_WRITER_H_
