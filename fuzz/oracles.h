// What must hold for every input, however broken.

#ifndef KIWICHECK_FUZZ_ORACLES_H_
#define KIWICHECK_FUZZ_ORACLES_H_

#include <vector>

#include "fuzz/common/walk.h"
#include "rules/results/finding.h"
#include "rules/results/tally.h"

namespace kiwicheck::fuzz {

struct Outcome {
  WalkEnd end = WalkEnd::kDone;
  Tally tally;
  std::vector<Finding> first_findings;  // One of each rule that fired.
  ReleasePlan plan;
};

// Decodes the input more than once, and aborts if an oracle fails.
Outcome DecodeWithOracles(const Files& input);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_ORACLES_H_
