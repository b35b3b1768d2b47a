// The route guidance frame.

#ifndef KIWICHECK_CORPUS_WRITER_FRAME_WRITER_H_
#define KIWICHECK_CORPUS_WRITER_FRAME_WRITER_H_

#include "corpus/writer/model.h"

namespace kiwicorpus {

struct FrameForm {
  uint32_t basic = 4;
  uint32_t extended = 1;
  Readings readings = {};
  uint32_t spare_words = 0;  // In the header, after the entries.
};

struct FramePlace {
  uint32_t row = 0;  // In the block.
  uint32_t column = 0;
  uint64_t parcel_id = 0;
  size_t gap = 0;  // Zeros between the header and the first sub-frame.
};

void WriteRouteFrame(Builder& out, const Parcel& parcel, const FrameForm& form,
                     const FramePlace& place, Counts& counts);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_FRAME_WRITER_H_
