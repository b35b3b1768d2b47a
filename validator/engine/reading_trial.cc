#include "validator/engine/reading_trial.h"

#include <algorithm>
#include <string_view>

#include "validator/decode/pattern/pattern_frame.h"
#include "validator/engine/trial.h"

namespace kiwicheck {
namespace {

using Outcome = ReadingTrial::Outcome;
using Score = ReadingTrial::Score;

constexpr size_t kSample = 200;
// A first look takes one faulty frame in this many, within these bounds.
constexpr size_t kFirstLookShare = 32;
constexpr size_t kLeastFirstLook = 2;
constexpr size_t kMostFirstLook = 12;

Score ScoreOf(const Tally& tally) {
  Score score = {.errors = tally.errors,
                 .faults = tally.Faults(),
                 .decoded = tally.seen[Subject::kRecordData] + tally.seen[Subject::kFollowedExit],
                 .checked_bytes = tally.bytes[Use::kChecked],
                 .walked_exits = tally.seen[Subject::kExit],
                 .followed_exits = tally.seen[Subject::kFollowedExit]};
  for (const DecodedCount& count : kDecodedCounts) score.decoded += tally.seen[count.subject];
  return score;
}

// How many frames the other reading helps, and how many it harms.
std::pair<uint64_t, uint64_t> HelpedAndHarmed(const Outcome& before, const Outcome& after) {
  std::pair<uint64_t, uint64_t> frames;
  for (size_t i = 0; i < before.by_frame.size(); ++i) {
    frames.first += after.by_frame[i].value() > before.by_frame[i].value() ? 1U : 0U;
    frames.second += after.by_frame[i].value() < before.by_frame[i].value() ? 1U : 0U;
  }
  return frames;
}

// A maker follows a reading in every frame. A fault that another reading happens to mend is alone,
// or that reading breaks other frames.
bool IsClearlyBetter(const Outcome& after, const Outcome& before) {
  const auto [helped, harmed] = HelpedAndHarmed(before, after);
  // A reading that hides data has no findings in it either.
  if (after.all.checked_bytes < before.all.checked_bytes) return false;
  return after.all.value() > before.all.value() && helped > 4 * harmed &&
         (helped > 1 || before.by_frame.size() == 1 || after.all.faults + 2 <= before.all.faults);
}

// Each of the formats with each value of the key.
std::vector<FormatOptions> Varied(const std::vector<FormatOptions>& formats,
                                  std::string_view name) {
  const FormatKey& key = *std::ranges::find(FormatKeys(), name, &FormatKey::name);
  std::vector<FormatOptions> varied;
  for (const FormatOptions& format : formats) {
    // The present value comes first, and so wins a tie.
    for (size_t step = 0; step < key.values.size(); ++step)
      key.set(varied.emplace_back(format), (key.get(format) + step) % key.values.size());
  }
  return varied;
}

}  // namespace

void Score::Add(const Score& other) {
  for (const auto member : {&Score::errors, &Score::faults, &Score::decoded, &Score::checked_bytes,
                            &Score::walked_exits, &Score::followed_exits})
    this->*member += other.*member;
}

int64_t Score::value() const {
  constexpr uint64_t kBytesLikeRecord = 64;
  return static_cast<int64_t>(decoded + checked_bytes / kBytesLikeRecord) -
         static_cast<int64_t>(faults);
}

ReadingTrial::ReadingTrial(OpenedTarget& target)
    : ReadingTrial(target, FramesOf(target), kSample) {}

ReadingTrial::ReadingTrial(OpenedTarget& target, FrameList frames, size_t count)
    : decoder_(target) {
  std::erase_if(
      frames, [](const PlannedFrame* frame) { return frame->bytes.length > Trial::kLargestFrame; });
  count = std::min(count, frames.size());
  for (size_t i = 0; i < count; ++i)
    frames_.push_back(frames[(2 * i + 1) * frames.size() / (2 * count)]);
  for (const PlannedFrame* frame : frames_) {
    decoder_.Decode(*frame);  // The target remembers a read that fails.
    for (const DecodedFrame::Part& part : decoder_.decoded().parts) {
      if (part.index >= Subframes().size()) continue;
      if (!part.extended) filled_.insert(part.index);
      if (LooksLikePattern(part.bytes)) pattern_places_.emplace(part.extended, part.index);
    }
  }
}

std::vector<Outcome> ReadingTrial::Try(std::span<const FormatOptions> formats) {
  std::vector<Outcome> outcomes(formats.size());
  // Frame by frame, so that each frame's roads are read once.
  for (const PlannedFrame* frame : frames_) {
    for (size_t i = 0; i < formats.size(); ++i) {
      decoder_.set_format(formats[i]);
      decoder_.Decode(*frame);
      outcomes[i].all.Add(outcomes[i].by_frame.emplace_back(ScoreOf(decoder_.tally())));
    }
  }
  return outcomes;
}

bool ReadingTrial::Improve(const Formats& formats) {
  Formats others;
  for (const FormatOptions& format : formats) {
    if (format != best_ && std::ranges::count(others, format) == 0) others.push_back(format);
  }
  const std::vector<Outcome> outcomes = Try(others);
  const Outcome before = best_outcome_;
  for (size_t i = 0; i < others.size(); ++i) {
    if (outcomes[i].all.value() <= best_outcome_.all.value() ||
        !IsClearlyBetter(outcomes[i], before))
      continue;
    best_ = others[i];
    best_outcome_ = outcomes[i];
  }
  return best_outcome_.all.value() > before.all.value();
}

ReadingTrial::Formats ReadingTrial::PatternPlaces(const FormatOptions& format) const {
  Formats formats = {format};
  for (const auto& [extended, index] : pattern_places_)
    formats.push_back(format.With(Subframe::kPattern, extended, index));
  return formats;
}

ReadingTrial::Formats ReadingTrial::PlacesOf(Subframe kind, const FormatOptions& format) const {
  Formats formats = {format};
  for (const uint32_t index : filled_) {
    if (!pattern_places_.contains({false, index}) ||
        format.basic_frames[index] != Subframe::kPattern)
      formats.push_back(format.With(kind, false, index));
  }
  return formats;
}

FormatOptions ReadingTrial::Search(const FormatOptions& start) {
  constexpr int kMostRounds = 4;
  best_ = start;
  best_outcome_ = Try(start);
  // Readings that hide one another's evidence are varied together.
  bool helped = true;
  for (int round = 0; round < kMostRounds && helped; ++round) {
    Formats formats;
    for (const FormatOptions& format : PatternPlaces(best_)) {
      // Pictures that are read as guidance until now make way only for the real guidance.
      const bool moves_guidance = format.With(Subframe::kPattern, true, 0).basic_frames !=
                                  best_.With(Subframe::kPattern, true, 0).basic_frames;
      std::ranges::copy(moves_guidance ? PlacesOf(Subframe::kGuidance, format) : Formats{format},
                        std::back_inserter(formats));
    }
    helped = Improve(Varied(Varied(formats, "image_offsets"), "two_byte_segment"));
    helped |= Improve(
        Varied(Varied(PlacesOf(Subframe::kGuidance, best_), "record_header"), "table_offsets"));
    helped |= Improve(PlacesOf(Subframe::kStrings, best_));
    helped |= Improve(Varied({best_}, "outside_of"));
    if (best_.node_classes != NodeClasses::kAuto)
      helped |= Improve(Varied({best_}, "node_classes"));
  }
  // Swapped directions break the exits, and turn what is left of them against the one-way streets.
  // So the codes are in doubt only where the exits follow their roads.
  if (best_.one_way != OneWay::kIgnored &&
      best_outcome_.all.followed_exits * 10 >= best_outcome_.all.walked_exits * 7) {
    FormatOptions other = best_;
    other.one_way = best_.one_way == OneWay::kForward ? OneWay::kReversed : OneWay::kForward;
    Improve({other});
  }
  return best_;
}

std::optional<OtherReading> SuspectReading(OpenedTarget& target, const FrameList& faulty) {
  const FormatOptions& format = target.format();
  if (faulty.empty() || faulty.size() * 2 < target.plan().frames.size()) return std::nullopt;
  // Most floods are real faults, and a few frames show that at a small part of the cost.
  if (ReadingTrial(target, faulty,
                   std::clamp(faulty.size() / kFirstLookShare, kLeastFirstLook, kMostFirstLook))
          .Search(format) == format)
    return std::nullopt;

  ReadingTrial trial(target);
  const FormatOptions best = trial.Search(format);
  if (best == format) return std::nullopt;
  return OtherReading{PolicyLines(best, format), trial.frames().size(),
                      HelpedAndHarmed(trial.Try(format), trial.Try(best)).first};
}

}  // namespace kiwicheck
