// The map frame, with its roads.

#ifndef KIWICHECK_CORPUS_WRITER_MAP_WRITER_H_
#define KIWICHECK_CORPUS_WRITER_MAP_WRITER_H_

#include "corpus/writer/recipe.h"
#include "corpus/writer/territory.h"

namespace kiwicorpus {

inline size_t ConnectionSize(const Recipe& recipe) {
  return 8 + size_t{recipe.stretch.connection_words} * 2;
}

// A map frame's pointer to the route guidance frame, at this byte, is left null.
inline constexpr size_t kGuidancePointerAt = 28;
void WriteMapFrame(Builder& out, const Territory& territory, const Site& site, const Recipe& recipe,
                   const FramePlace& place);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_MAP_WRITER_H_
