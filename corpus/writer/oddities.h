// Roads that a grid of streets does not have, with sound signs on them.

#ifndef KIWICHECK_CORPUS_WRITER_ODDITIES_H_
#define KIWICHECK_CORPUS_WRITER_ODDITIES_H_

#include <cstdint>
#include <string>

#include "corpus/writer/model.h"

namespace kiwicorpus {

enum class Oddity : uint8_t {
  kRoundabout,     // A closed one-way link string. One exit goes all round, and back where it came
                   // from.
  kLoop,           // A road that returns to its own junction.
  kNarrowFork,     // The next nodes of the two branches are 2 units apart.
  kParallelRoads,  // Two roads, 2 units apart.
};
inline constexpr uint32_t kOddityCount = 4;

// Adds the roads and their records, within 100 units of `centre`. With `other`, the fork's sign
// leads onto the other branch, and the parallel roads' record is on the other road.
void AddOddity(Parcel& parcel, Oddity oddity, Step centre, const std::string& text,
               bool other = false);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_ODDITIES_H_
