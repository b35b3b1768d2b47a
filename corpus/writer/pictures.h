// Signposts and junction pictures.

#ifndef KIWICHECK_CORPUS_WRITER_PICTURES_H_
#define KIWICHECK_CORPUS_WRITER_PICTURES_H_

#include <string>

#include "corpus/writer/model.h"
#include "corpus/writer/random.h"

namespace kiwicorpus {

inline constexpr uint32_t kSignColors = 8;

// One palette set, with tables for day and night.
Pattern PatternWithPalette();

std::string PlaceName(Random& random);

// A direction sign with three destinations and a route shield.
Image Signpost(Random& random);
// A road that forks, seen from the driver's seat, with the route on it. Its first record holds the
// ground and the buildings, its second the roads, and its third the markings.
Image Junction(Random& random);

// The same structures in a few bytes.
Image TinySignpost(Random& random);
Image TinyJunction(Random& random);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_PICTURES_H_
