// The fuzz targets, as functions, so that the ordinary tests can replay inputs through them. Each
// aborts if an oracle fails.

#ifndef KIWICHECK_FUZZ_TARGETS_H_
#define KIWICHECK_FUZZ_TARGETS_H_

#include "fuzz/require.h"

namespace kiwicheck::fuzz {

// These link no third-party library.
void FuzzGuidance(Input input);
void FuzzPattern(Input input);
void FuzzParcel(Input input);
void FuzzRelease(Input input);
void FuzzRoundtrip(Input input);

void FuzzReports(Input input);
void FuzzPolicy(Input input);
void FuzzBaseline(Input input);
void FuzzContainer(Input input);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_TARGETS_H_
