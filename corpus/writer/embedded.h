// The smallest images of the formats that a pattern frame can embed. All are a plain grey.

#ifndef KIWICHECK_CORPUS_WRITER_EMBEDDED_H_
#define KIWICHECK_CORPUS_WRITER_EMBEDDED_H_

#include "corpus/writer/model.h"

namespace kiwicorpus {

// `other_form` gives the second layout of BMP (OS/2) and TIFF (big-endian).
Image EmbeddedImage(ImageType type, int width, int height, bool other_form = false);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_EMBEDDED_H_
