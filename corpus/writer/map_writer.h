// The map frame, with its roads.

#ifndef KIWICHECK_CORPUS_WRITER_MAP_WRITER_H_
#define KIWICHECK_CORPUS_WRITER_MAP_WRITER_H_

#include "corpus/writer/territory.h"

namespace kiwicorpus {

inline constexpr size_t kConnectionSize = 8;

// A map frame's pointer to the route guidance frame, at this byte, is left null.
inline constexpr size_t kGuidancePointerAt = 28;
void WriteMapFrame(Builder& out, const Territory& territory, const Site& site,
                   const Readings& readings);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_MAP_WRITER_H_
