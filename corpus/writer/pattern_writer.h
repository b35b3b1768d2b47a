// Section 8.7.

#ifndef KIWICHECK_CORPUS_WRITER_PATTERN_WRITER_H_
#define KIWICHECK_CORPUS_WRITER_PATTERN_WRITER_H_

#include "corpus/writer/model.h"

namespace kiwicorpus {

void WritePattern(Builder& out, const Pattern& pattern, Counts& counts,
                  const Readings& readings = {});

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_PATTERN_WRITER_H_
