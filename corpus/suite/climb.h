// Finds the rungs and the top of a ladder from the widths of the fields that it makes grow.

#ifndef KIWICHECK_CORPUS_SUITE_CLIMB_H_
#define KIWICHECK_CORPUS_SUITE_CLIMB_H_

#include <cstdint>
#include <set>

#include "corpus/suite/ladders.h"

namespace kiwicorpus {

// The release of one rung.
struct Grown {
  Grown(const Ladder& ladder, uint32_t n);
  // Null values aside.
  uint64_t Largest(const WriterField& field) const;

  MemoryStore store;
  Marks marks;
};

// Null if it names none.
const WriterField* FieldOf(const Ladder& ladder);
// The `n` of each rung.
std::set<uint64_t> StepsOf(const Ladder& ladder);
inline uint32_t TopOf(const Ladder& ladder) {
  return static_cast<uint32_t>(*StepsOf(ladder).rbegin());
}

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_SUITE_CLIMB_H_
