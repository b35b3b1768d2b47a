// A parcel's content from a seed.

#ifndef KIWICHECK_CORPUS_WRITER_GENERATOR_H_
#define KIWICHECK_CORPUS_WRITER_GENERATOR_H_

#include "corpus/writer/random.h"
#include "corpus/writer/recipe.h"
#include "corpus/writer/territory.h"

namespace kiwicorpus {

// The same for any order of calls.
Roads GenerateRoads(const Recipe& recipe, const Site& site);
// All but the roads, which the territory has.
Parcel GenerateParcel(const Recipe& recipe, const Territory& territory, const Site& site);

Random RandomFor(const Recipe& recipe, uint32_t parcel);

// The parcel that faults are planted in. They rely on its structure:
//   roads    0.0 runs from the west border through 4 nodes; 0.1 leaves its third, and has 3 nodes;
//            1.0 has 2, and starts where 0.1 ends
//   records  0: filler (4 words), two toward names, filler, and an extended offset
//            1: one toward name   2: no table
//   images   0: junction   1: signpost   2: GIF
Parcel Specimen(Random& random, bool tiny);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_GENERATOR_H_
