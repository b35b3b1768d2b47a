#include "validator/engine/reading_trial.h"

#include <algorithm>
#include <memory>
#include <optional>
#include <tuple>
#include <utility>
#include <vector>

namespace kiwicheck {

namespace {

// A frame is read again for each trial. Real ones have some tens of kilobytes.
constexpr uint64_t kLargestFrame = uint64_t{1} << 20;
// All 24 orders of the sub-frames are tried on this many frames, and the best on the whole sample.
constexpr size_t kFirstRound = 6;
constexpr size_t kSuspectSample = 48;
// The first look takes one faulty frame in this many, within these bounds.
constexpr size_t kFirstLookShare = 32;
constexpr size_t kLeastFirstLook = 2;
constexpr size_t kMostFirstLook = 12;

template <typename Item>
std::vector<Item> Spread(const std::vector<Item>& items, size_t count) {
  count = std::min(count, items.size());
  std::vector<Item> chosen;
  chosen.reserve(count);
  for (size_t i = 0; i < count; ++i)
    chosen.push_back(items[(2 * i + 1) * items.size() / (2 * count)]);
  return chosen;
}

}  // namespace

// Changes one reading at a time, for as long as that helps.
class ReadingTrial::Climb {
 public:
  struct Candidate {
    FormatOptions format;
    Score score;
  };

  Climb(const FormatOptions& start, const std::vector<Frame>& frames)
      : frames_(frames), start_{start, Try(start, frames)} {}

  const Candidate& start() const { return start_; }
  Candidate Make(const FormatOptions& format) const { return {format, Try(format, frames_)}; }

  bool Consider(Candidate& best, Candidate other) const {
    if (Rank(other) <= Rank(best)) return false;
    best = std::move(other);
    return true;
  }

  bool VaryKeys(Candidate& best) const {
    bool helped = false;
    for (const FormatKey& key : FormatKeys()) {
      for (size_t value = 0; value < key.values.size(); ++value) {
        FormatOptions format = best.format;
        key.set(format, value);
        if (format != best.format) helped |= Consider(best, Make(format));
      }
    }
    return helped;
  }

  bool VaryOrder(Candidate& best) const {
    bool helped = false;
    for (size_t i = 0; i < best.format.basic_frames.size(); ++i) {
      for (size_t j = 0; j < i; ++j) {
        FormatOptions format = best.format;
        std::swap(format.basic_frames[i], format.basic_frames[j]);
        Candidate other = Make(format);
        // Pictures that were hidden may need other readings before they look better.
        if (other.score.checked_bytes > best.score.checked_bytes) VaryKeys(other);
        helped |= Consider(best, std::move(other));
      }
    }
    return helped;
  }

 private:
  // The higher the better. Of readings that fit alike, the nearest to the start wins.
  std::tuple<bool, int64_t, int64_t, int64_t> Rank(const Candidate& candidate) const {
    const Score& score = candidate.score;
    int64_t changes = std::ssize(PolicyLines(candidate.format, start_.format));
    for (size_t i = 0; i < start_.format.basic_frames.size(); ++i)
      changes += candidate.format.basic_frames[i] != start_.format.basic_frames[i] ? 1 : 0;
    const auto errors = static_cast<int64_t>(score.errors);
    return {score.checked_bytes >= start_.score.checked_bytes,
            static_cast<int64_t>(score.decoded) - errors, -errors, -changes};
  }

  const std::vector<Frame>& frames_;
  Candidate start_;
};

void ReadingTrial::Sample(OpenedTarget& target, size_t count) {
  std::vector<const PlannedFrame*> all;
  for (const PlannedFrame& frame : target.plan().frames) {
    if (frame.bytes.length <= kLargestFrame) all.push_back(&frame);
  }
  Add(target, Spread(all, count));
}

void ReadingTrial::Add(OpenedTarget& target, const std::vector<const PlannedFrame*>& frames) {
  decoders_.push_back(std::make_unique<FrameDecoder>(target, FormatOptions()));
  for (const PlannedFrame* frame : frames) frames_.push_back({decoders_.back().get(), frame});
}

bool ReadingTrial::AnyChangeHelps(const FormatOptions& start) const {
  const auto helps = [](const Score& after, const Score& before) {
    return after.checked_bytes > before.checked_bytes ||
           (after.checked_bytes == before.checked_bytes && after.errors < before.errors);
  };
  const Score before = Try(start, frames_);
  for (const FormatKey& key : FormatKeys()) {
    for (size_t value = 0; value < key.values.size(); ++value) {
      FormatOptions format = start;
      key.set(format, value);
      if (format != start && helps(Try(format, frames_), before)) return true;
    }
  }
  // If the order is wrong, moving one sub-frame to its right place shows more or clears errors.
  for (size_t i = 0; i < start.basic_frames.size(); ++i) {
    for (size_t j = 0; j < i; ++j) {
      FormatOptions format = start;
      std::swap(format.basic_frames[i], format.basic_frames[j]);
      if (helps(Try(format, frames_), before)) return true;
    }
  }
  return false;
}

ReadingTrial::Score ReadingTrial::Try(const FormatOptions& format) { return Try(format, frames_); }

ReadingTrial::Score ReadingTrial::Try(const FormatOptions& format,
                                      const std::vector<Frame>& frames) {
  Score score;
  Tally tally;
  for (const Frame& frame : frames) {
    frame.decoder->set_format(format);
    frame.decoder->Decode(*frame.frame);  // The target remembers a read that fails.
    score.errors_by_frame.push_back(frame.decoder->tally().errors);
    tally.Add(frame.decoder->tally());
  }
  score.errors = tally.errors;
  for (const DecodedCount& count : kDecodedCounts) score.decoded += tally.seen[count.subject];
  score.checked_bytes = tally.bytes[Use::kChecked];
  return score;
}

FormatOptions ReadingTrial::Search(const FormatOptions& start) {
  const Climb whole(start, frames_);
  const Score& before = whole.start().score;
  if (before.errors == 0) return start;
  std::vector<Frame> faulty;
  for (size_t i = 0; i < frames_.size(); ++i) {
    if (before.errors_by_frame[i] > 0) faulty.push_back(frames_[i]);
  }
  faulty = Spread(faulty, kFirstRound);
  const Climb first(start, faulty);
  Climb::Candidate leader = first.start();
  FormatOptions format = start;
  format.basic_frames = FormatOptions().basic_frames;
  do {
    Climb::Candidate candidate = first.Make(format);
    if (candidate.score.checked_bytes >= first.start().score.checked_bytes)
      first.VaryKeys(candidate);
    first.Consider(leader, std::move(candidate));
  } while (std::next_permutation(format.basic_frames.begin(), format.basic_frames.end()));

  Climb::Candidate best = whole.start();
  if (leader.format != start) whole.Consider(best, whole.Make(leader.format));
  for (bool helped = true; helped;) {
    helped = whole.VaryKeys(best);
    helped |= whole.VaryOrder(best);
  }
  return best.score.errors < before.errors ? best.format : start;
}

std::optional<OtherReading> SuspectReading(OpenedTarget& target, const FormatOptions& format,
                                           const FrameList& faulty) {
  if (faulty.empty() || faulty.size() * 2 < target.plan().frames.size()) return std::nullopt;
  FrameList with_errors = faulty;
  std::erase_if(with_errors,
                [](const PlannedFrame* frame) { return frame->bytes.length > kLargestFrame; });
  ReadingTrial first_look;
  first_look.Add(target, Spread(with_errors, std::clamp(with_errors.size() / kFirstLookShare,
                                                        kLeastFirstLook, kMostFirstLook)));
  if (!first_look.AnyChangeHelps(format)) return std::nullopt;

  ReadingTrial trial;
  trial.Sample(target, kSuspectSample);
  const FormatOptions best = trial.Search(format);
  if (best == format) return std::nullopt;
  const ReadingTrial::Score before = trial.Try(format);
  const ReadingTrial::Score after = trial.Try(best);
  OtherReading other = {PolicyLines(best, format), trial.size()};
  uint64_t sampled_faulty = 0;
  for (size_t i = 0; i < trial.size(); ++i) {
    sampled_faulty += before.errors_by_frame[i] > 0 ? 1U : 0U;
    other.frames_helped += after.errors_by_frame[i] < before.errors_by_frame[i] ? 1U : 0U;
  }
  // How many frames have errors is known exactly; the sample only tells what share of them is
  // helped.
  if (other.frames_helped * faulty.size() * 2 < sampled_faulty * target.plan().frames.size())
    return std::nullopt;
  return other;
}

}  // namespace kiwicheck
