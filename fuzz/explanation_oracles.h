// What kiwicheck claims about a finding is tried on the release itself.
#ifndef KIWICHECK_FUZZ_EXPLANATION_ORACLES_H_
#define KIWICHECK_FUZZ_EXPLANATION_ORACLES_H_

#include <cstdint>

#include "fuzz/common/require.h"

namespace kiwicheck::fuzz {

// Writing a finding's fix into the release clears that finding, and adds no error. Returns how many
// fixes it tried: `most` at most, from the one that `choice` picks.
size_t RequireTrueFixes(Input release, uint64_t choice, size_t most);

// The small release of the route guidance frame at this offset gives all findings of that frame,
// with the same paths and positions.
void RequireSmallRelease(Input release, uint64_t offset);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_EXPLANATION_ORACLES_H_
