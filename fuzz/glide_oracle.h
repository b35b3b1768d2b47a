// Holds the quick way along sound exits, as `diff` hears it, to the general walk.

#ifndef KIWICHECK_FUZZ_GLIDE_ORACLE_H_
#define KIWICHECK_FUZZ_GLIDE_ORACLE_H_

#include "validator/decode/release/release.h"

namespace kiwicheck::fuzz {

void CompareGlideWithWalk(PlannedFrameChecker& checker, const PlannedFrame& frame,
                          const FormatOptions& format);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_GLIDE_ORACLE_H_
