// The structure-aware mutator. It has no grammar of its own: the decoder's layouts tell it where
// the fields are and what kind each is.

#ifndef KIWICHECK_FUZZ_MUTATOR_MUTATOR_H_
#define KIWICHECK_FUZZ_MUTATOR_MUTATOR_H_

#include <cstddef>
#include <cstdint>
#include <optional>

#include "fuzz/mutator/memory.h"
#include "validator/decode/release/lone_frame.h"

namespace kiwicheck::fuzz {

// The engine's byte-level mutation: LLVMFuzzerMutate. Null where the engine has none.
using PlainMutation = size_t (*)(uint8_t* data, size_t size, size_t max_size);

// With layouts in `format`, declared fields are changed too.
void Mutate(Buffer& data, size_t max_size, const Assumed& kind, uint64_t seed, PlainMutation plain,
            AnatomyMemory& memory, const FormatOptions& format = {});

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_MUTATOR_MUTATOR_H_
