// The one way to go through a release's frames: on any number of threads, with the outcomes taken
// in the order of the frames. So the number of threads changes nothing but the time.

#ifndef KIWICHECK_VALIDATOR_ENGINE_VISIT_H_
#define KIWICHECK_VALIDATOR_ENGINE_VISIT_H_

#include <cstdint>
#include <functional>
#include <string_view>
#include <vector>

#include "rules/catalogue/readings.h"
#include "validator/engine/frame_decoder.h"

namespace kiwicheck {

using FrameList = std::vector<const PlannedFrame*>;

// The planned frames that pass the test, or all of them, in the order of their bytes.
FrameList FramesOf(const OpenedTarget& target,
                   const std::function<bool(const PlannedFrame&)>& test = nullptr);

struct Visit {
  Pictures pictures = Pictures::kOpaque;
  uint32_t jobs = 1;
  // A thread takes this many bytes of frames at a time, and their outcomes wait together.
  uint64_t batch_bytes = uint64_t{512} << 10;
  std::string_view activity = {};  // For the progress line. Without it, no progress is told.
  MakeJudge make_judge = nullptr;
};

// What is left to do for a frame when all earlier frames are done. It runs on one thread at a time,
// and may be null.
using InTurn = std::function<void()>;
// Runs on any thread, and decodes the frame with the listeners that it needs.
using Look = std::function<InTurn(FrameDecoder&, const PlannedFrame&)>;

// Returns the tally of the frames. It stops early once the target's status is an error, and makes
// it one if the frames pass the target's limits.
Tally VisitFrames(OpenedTarget& target, const FrameList& frames, const Visit& visit,
                  const Look& look);

// The processors that this process may use, at most 16: more do not make a check faster.
uint32_t DefaultJobs();

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_VISIT_H_
