// Section 8.4. The string frame's layout is not public: it gets a length and the text, as filler.

#ifndef KIWICHECK_CORPUS_WRITER_GUIDANCE_WRITER_H_
#define KIWICHECK_CORPUS_WRITER_GUIDANCE_WRITER_H_

#include "corpus/writer/model.h"

namespace kiwicorpus {

// Returns the string frame that goes with the guidance frame.
Bytes WriteGuidance(Builder& out, const std::vector<BasicRecord>& records, Counts& counts,
                    const Readings& readings = {});

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_GUIDANCE_WRITER_H_
