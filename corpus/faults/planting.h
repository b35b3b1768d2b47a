// The corpus's entry: a recipe and some faults in, KIWI bytes out. It shares no code with the
// decoder.

#ifndef KIWICHECK_CORPUS_FAULTS_PLANTING_H_
#define KIWICHECK_CORPUS_FAULTS_PLANTING_H_

#include <vector>

#include "corpus/faults/fault.h"
#include "corpus/writer/release_writer.h"

namespace kiwicorpus {

struct Planting {
  const Fault* fault = nullptr;
  bool bad = true;  // False for the fault's nearest legal value.
};

struct Output {
  Written written;
  std::vector<Mark> blamed;  // For each planting that is bad.
};

// Each fault must fit the recipe's kind. In a release each gets a parcel of its own; a lone frame
// takes one fault at most.
Output Write(Store& store, Recipe recipe, const std::vector<Planting>& plantings = {});

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_FAULTS_PLANTING_H_
