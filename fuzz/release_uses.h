// What the targets share that do something with a checked release.

#ifndef KIWICHECK_FUZZ_RELEASE_USES_H_
#define KIWICHECK_FUZZ_RELEASE_USES_H_

#include <initializer_list>
#include <numeric>
#include <string>
#include <utility>
#include <vector>

#include "fuzz/common/require.h"
#include "validator/check/run.h"

namespace kiwicheck::fuzz {

inline std::vector<Target> TargetsOf(Input input) {
  return FindTargets("ALLDATA.KWI", FileOfBytes(input), {}).value_or(std::vector<Target>());
}

inline absl::StatusOr<Result> Check(Input input, RunOptions options = {},
                                    const std::string& name = "ALLDATA.KWI") {
  options.gate.max_findings = 0;
  return RunOnFile(name, FileOfBytes(input), std::move(options));
}

using ReleaseUse = void (*)(Input input, const Result& result, uint64_t choice);

// The input's checksum chooses one of the uses, and what that does.
inline void UseRelease(Input input, std::initializer_list<ReleaseUse> uses) {
  const absl::StatusOr<Result> result = Check(input);
  if (!result.ok() || !result->inputs[0].container.empty()) return;
  const uint64_t choice = std::accumulate(input.begin(), input.end(), uint64_t{0});
  std::data(uses)[choice % uses.size()](input, *result, choice / uses.size());
}

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_RELEASE_USES_H_
