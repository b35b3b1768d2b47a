// Tries other readings of the format on a sample of frames.

#ifndef KIWICHECK_VALIDATOR_ENGINE_READING_TRIAL_H_
#define KIWICHECK_VALIDATOR_ENGINE_READING_TRIAL_H_

#include <cstdint>
#include <memory>
#include <optional>
#include <vector>

#include "rules/results/cause.h"
#include "validator/engine/frame_decoder.h"
#include "validator/engine/opened_target.h"
#include "validator/engine/visit.h"

namespace kiwicheck {

class ReadingTrial {
 public:
  // What one reading makes of some frames.
  struct Score {
    uint64_t errors = 0;
    uint64_t decoded = 0;  // Records of every kind.
    uint64_t checked_bytes = 0;
    std::vector<uint64_t> errors_by_frame;
  };

  // Adds up to `count` frames, spread over a planned target that must outlive this.
  void Sample(OpenedTarget& target, size_t count);
  // Adds these frames of the target.
  void Add(OpenedTarget& target, const std::vector<const PlannedFrame*>& frames);
  size_t size() const { return frames_.size(); }

  Score Try(const FormatOptions& format);
  // The readings that fit best. `start` itself, unless another has fewer errors and leaves no more
  // unchecked: a reading that hides data has no errors in it either.
  FormatOptions Search(const FormatOptions& start);
  // A first look, at a tenth of the cost: whether one changed reading, or another order of the
  // sub-frames, gives fewer errors or shows more data.
  bool AnyChangeHelps(const FormatOptions& start) const;

 private:
  struct Frame {
    FrameDecoder* decoder;
    const PlannedFrame* frame;
  };
  class Climb;

  static Score Try(const FormatOptions& format, const std::vector<Frame>& frames);

  std::vector<std::unique_ptr<FrameDecoder>> decoders_;
  std::vector<Frame> frames_;
};

// `faulty` are the frames that have errors under `format`. Nothing is tried unless they are half of
// the target's frames.
std::optional<OtherReading> SuspectReading(OpenedTarget& target, const FormatOptions& format,
                                           const FrameList& faulty);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_READING_TRIAL_H_
