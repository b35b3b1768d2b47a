// The decoder over bytes in memory, on one thread and with no third-party library.

#ifndef KIWICHECK_FUZZ_WALK_H_
#define KIWICHECK_FUZZ_WALK_H_

#include <array>
#include <cstdint>
#include <limits>
#include <optional>

#include "fuzz/require.h"
#include "validator/decode/core/context.h"
#include "validator/decode/release/lone_frame.h"
#include "validator/decode/release/release_plan.h"

namespace kiwicheck::fuzz {

struct Files {
  // A lone frame of this kind, or else a release.
  std::optional<FrameKind> frame;
  // ALLDATA.KWI, and PARCEL.KWI if it is not empty.
  std::array<Input, 2> files;
  WalkLimits limits = {};
  // The read of this number fails.
  uint64_t failing_read = std::numeric_limits<uint64_t>::max();
};

struct Walked {
  WalkEnd end = WalkEnd::kDone;
  uint64_t reads = 0;
};

Walked Walk(Context& context, const Files& input);

// One run of bytes as a frame or a release. A release's PARCEL.KWI is those same bytes, and its
// limits are low enough for a small input to reach.
Files FuzzedInput(std::optional<FrameKind> frame, Input bytes);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_WALK_H_
