// Finds the readings of the format that fit a release, on a sample of its frames. `check` and
// `probe` use this one search, so they cannot disagree.

#ifndef KIWICHECK_VALIDATOR_ENGINE_READING_TRIAL_H_
#define KIWICHECK_VALIDATOR_ENGINE_READING_TRIAL_H_

#include <optional>
#include <set>
#include <span>
#include <utility>
#include <vector>

#include "rules/results/cause.h"
#include "validator/engine/visit.h"

namespace kiwicheck {

class ReadingTrial {
 public:
  // What one reading makes of some frames.
  struct Score {
    void Add(const Score& other);
    // The higher, the better the reading fits.
    int64_t value() const;

    uint64_t errors = 0;
    uint64_t faults = 0;   // Errors and warnings.
    uint64_t decoded = 0;  // Records of every kind, and exits that were followed.
    uint64_t checked_bytes = 0;
    uint64_t walked_exits = 0;
    uint64_t followed_exits = 0;
  };
  struct Outcome {
    Score all;
    std::vector<Score> by_frame;
  };

  // On frames from all over an open target, which must outlive this.
  explicit ReadingTrial(OpenedTarget& target);
  // On at most `count` of these frames.
  ReadingTrial(OpenedTarget& target, FrameList frames, size_t count);

  const FrameList& frames() const { return frames_; }

  // An outcome for each of the formats.
  std::vector<Outcome> Try(std::span<const FormatOptions> formats);
  Outcome Try(const FormatOptions& format) { return Try({&format, 1})[0]; }

  // The readings under which most is decoded and checked. A reading under which merely less is
  // judged is never chosen. Where the evidence is thin, those of `start` stay.
  FormatOptions Search(const FormatOptions& start);

 private:
  using Formats = std::vector<FormatOptions>;

  // Moves to the best of the formats, if that is clearly better.
  bool Improve(const Formats& formats);
  // The format with the pattern frame at each place where one was seen, and at its present place.
  Formats PatternPlaces(const FormatOptions& format) const;
  // The format with this kind at each basic place that a frame of the sample fills.
  Formats PlacesOf(Subframe kind, const FormatOptions& format) const;

  FrameDecoder decoder_;
  FrameList frames_;
  std::set<uint32_t> filled_;                           // Indexes of basic sub-frames.
  std::set<std::pair<bool, uint32_t>> pattern_places_;  // Whether it is extended, and its index.
  FormatOptions best_;
  Outcome best_outcome_;
};

// `faulty` are the frames that have errors or warnings. Nothing is tried unless they are half of
// the target's frames.
std::optional<OtherReading> SuspectReading(OpenedTarget& target, const FrameList& faulty);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_READING_TRIAL_H_
