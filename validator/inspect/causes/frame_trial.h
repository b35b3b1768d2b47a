// Checks one frame again with some of its bytes changed. The input itself is only read.
#ifndef KIWICHECK_VALIDATOR_INSPECT_CAUSES_FRAME_TRIAL_H_
#define KIWICHECK_VALIDATOR_INSPECT_CAUSES_FRAME_TRIAL_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "validator/engine/opened_target.h"

namespace kiwicheck {

class FrameTrial {
 public:
  // A frame is checked again for each trial. Real frames have some tens of kilobytes.
  static constexpr uint64_t kLargestFrame = uint64_t{1} << 20;

  struct Outcome {
    // Whether it has every finding. Those of a rule are cut off after some thousands.
    bool complete() const { return findings.size() == tally.Findings(); }

    std::vector<BriefFinding> findings;  // By their offset.
    Tally tally;
  };

  FrameTrial(OpenedTarget& target, const FormatOptions& format)
      : target_(target), checker_(target), format_(format) {}

  // Reads the frame, and checks it as it is. False if it is too large or cannot be read.
  bool Load(const PlannedFrame& frame);

  // Of the frame as it is. `decoded` stays until the next check.
  const Outcome& before() const { return before_; }
  const DecodedFrame& decoded() { return checker_.decoded(); }
  RoadNetwork* roads() { return checker_.frames().roads(); }
  const FormatOptions& format() const { return format_; }

  // The frame with the changes so far, and the part of it from a position in its file.
  ByteView bytes() const { return ByteView(bytes_, frame_->bytes.file, frame_->bytes.offset); }
  ByteView From(uint64_t position) const { return bytes().From(position - frame_->bytes.offset); }
  bool Holds(const Location& where) const {
    return frame_->bytes.Contains(where.file, where.offset) && where.end() <= frame_->bytes.end();
  }

  void Write(uint64_t position, std::span<const uint8_t> bytes);
  // Of the record that starts at the position.
  void Set(uint64_t position, const Field& field, uint32_t value);
  void Undo() { std::ranges::copy(original_, bytes_.begin()); }

  // With the changes so far. GIF and JPEG data is not decoded.
  Outcome Check(const FormatOptions& format, Observer* observer = nullptr);
  Outcome Check() { return Check(format_); }

  // The first findings of a rule, with their words.
  std::vector<Finding> FindingsOf(RuleId rule, uint64_t most);

 private:
  OpenedTarget& target_;
  OpenedTarget::Checker checker_;
  FormatOptions format_;
  const PlannedFrame* frame_ = nullptr;
  std::vector<uint8_t> original_;
  std::vector<uint8_t> bytes_;
  Outcome before_;
};

// The word that holds the field, with this value in it.
std::vector<uint8_t> WordWith(const ByteView& record, const Field& field, uint32_t value);

// The findings that start in these bytes.
std::span<const BriefFinding> FindingsIn(const FrameTrial::Outcome& outcome, uint64_t offset,
                                         uint64_t length);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_CAUSES_FRAME_TRIAL_H_
