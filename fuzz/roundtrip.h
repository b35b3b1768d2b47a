// The writer against the decoder. They share no code, so each is the other's oracle.

#ifndef KIWICHECK_FUZZ_ROUNDTRIP_H_
#define KIWICHECK_FUZZ_ROUNDTRIP_H_

#include <string>

#include "corpus/faults/planting.h"
#include "fuzz/common/walk.h"

namespace kiwicheck::fuzz {

// What the writer has put into `store`, as the decoder's input.
Files WrittenInput(const kiwicorpus::MemoryStore& store, kiwicorpus::Kind kind);

// Writes and decodes. Without a bad planting the data must be clean and decode to the writer's
// counts. With one it must give exactly that finding, in the field blamed. Returns what went
// otherwise, or nothing.
std::string RoundtripProblem(const kiwicorpus::Recipe& recipe,
                             const kiwicorpus::Planting& planting = {});

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_ROUNDTRIP_H_
