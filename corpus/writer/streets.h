// Generated roads: a crooked lattice of streets, cut into link strings, with dead ends and bends.
// Lattices of the same density meet at their borders.

#ifndef KIWICHECK_CORPUS_WRITER_STREETS_H_
#define KIWICHECK_CORPUS_WRITER_STREETS_H_

#include "corpus/writer/random.h"
#include "corpus/writer/territory.h"

namespace kiwicorpus {

struct StreetPlan {
  int streets = 2;  // Across a slot, each way.
  uint32_t classes = 4;
  int most_bends = 1;
  uint64_t numbering = 0;  // Another value gives the same roads other link string numbers.
};

Roads GenerateStreets(Random& random, const Site& site, const StreetPlan& plan);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_STREETS_H_
