// The PAT, PAL and IMG families.

#ifndef KIWICHECK_FUZZ_REFERENCE_PATTERNS_H_
#define KIWICHECK_FUZZ_REFERENCE_PATTERNS_H_

#include "fuzz/reference/data.h"

namespace reference {

void CheckPattern(Judge judge, Spot frame);

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_PATTERNS_H_
