#include <cstdio>
#include <cstdlib>
#include <string>

#include "fuzz/oracles.h"
#include "fuzz/targets.h"

namespace kiwicheck::fuzz {
namespace {

// Names each rule when it first fires, for `./dev fuzz-reach`.
void Trace(const Outcome& outcome) {
  static const bool kWanted = std::getenv("KIWICHECK_TRACE_RULES") != nullptr;
  static PerRule<bool> named;
  if (!kWanted) return;
  for (const Finding& finding : outcome.first_findings) {
    if (!named[finding.rule])
      std::fprintf(stderr, "fired %s\n", std::string(finding.rule->code).c_str());
    named[finding.rule] = true;
  }
}

void Fuzz(std::optional<FrameKind> frame, Input input) {
  Trace(DecodeWithOracles(FuzzedInput(frame, input)));
  if (frame) CompareLoneFrame(*frame, input);
}

}  // namespace

void FuzzGuidance(Input input) { Fuzz(FrameKind::kGuidance, input); }
void FuzzPattern(Input input) { Fuzz(FrameKind::kPattern, input); }
void FuzzParcel(Input input) { Fuzz(FrameKind::kParcel, input); }
void FuzzRelease(Input input) { Fuzz(std::nullopt, input); }

}  // namespace kiwicheck::fuzz
