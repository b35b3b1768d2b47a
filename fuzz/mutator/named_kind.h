// The mutator on a caller's buffer, with the input's kind given by name.

#ifndef KIWICHECK_FUZZ_MUTATOR_NAMED_KIND_H_
#define KIWICHECK_FUZZ_MUTATOR_NAMED_KIND_H_

#include <span>
#include <string_view>

#include "fuzz/mutator/mutator.h"

namespace kiwicheck::fuzz {

bool IsKindName(std::string_view name);
// The input is the first `size` bytes of `room`. Without a kind's name, the likeliest kind counts.
size_t MutateAs(std::string_view kind, std::span<uint8_t> room, size_t size, uint64_t seed,
                PlainMutation plain, AnatomyMemory& memory);

// The readings and layouts that MutateAs() uses. Set them before the first mutation.
FormatOptions& MutatorFormat();

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_MUTATOR_NAMED_KIND_H_
