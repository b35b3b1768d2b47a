// A parcel's content from a seed.

#ifndef KIWICHECK_CORPUS_WRITER_GENERATOR_H_
#define KIWICHECK_CORPUS_WRITER_GENERATOR_H_

#include "corpus/writer/random.h"
#include "corpus/writer/recipe.h"

namespace kiwicorpus {

Parcel GenerateParcel(Random& random, Content content);

// The parcel that faults are planted in. They rely on its structure:
//   roads    class 0 has link strings of 4 and 3 nodes, class 1 one of 2
//   records  0: filler (4 words), two toward names, filler, and an extended offset
//            1: one toward name   2: no table
//   images   0: junction   1: signpost   2: GIF
Parcel Specimen(Random& random, bool tiny);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_GENERATOR_H_
