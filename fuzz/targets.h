// The fuzz targets, as functions, so that the ordinary tests can replay inputs through them. Each
// aborts if an oracle fails.

#ifndef KIWICHECK_FUZZ_TARGETS_H_
#define KIWICHECK_FUZZ_TARGETS_H_

#include "fuzz/common/require.h"
#include "validator/decode/release/lone_frame.h"

namespace kiwicheck::fuzz {

// These link no third-party library.
void FuzzGuidance(Input input);
void FuzzPattern(Input input);
void FuzzParcel(Input input);
void FuzzRelease(Input input);
void FuzzRoundtrip(Input input);
void FuzzDifferential(Input input);
void FuzzMetamorphic(Input input);

// Returns how many of the release's frames it could compare.
size_t CompareWithReference(Input input);
void CompareLoneFrame(FrameKind kind, Input input);

void FuzzReports(Input input);
void FuzzInspect(Input input);
void FuzzAdvice(Input input);
void FuzzPages(Input input);
void FuzzDiff(Input input);
void FuzzGate(Input input);
void FuzzQuarters(Input input);
void FuzzPictures(Input input);
void FuzzPolicy(Input input);
void FuzzBaseline(Input input);
void FuzzContainer(Input input);
void FuzzLayouts(Input input);
void FuzzRequirement(Input input);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_TARGETS_H_
