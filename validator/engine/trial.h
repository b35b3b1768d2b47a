// The one way to check changed bytes again: a frame, or a field at the top of a release. The input
// itself is only read.
#ifndef KIWICHECK_VALIDATOR_ENGINE_TRIAL_H_
#define KIWICHECK_VALIDATOR_ENGINE_TRIAL_H_

#include <algorithm>
#include <cstdint>
#include <span>
#include <vector>

#include "validator/engine/frame_decoder.h"
#include "validator/engine/opened_target.h"

namespace kiwicheck {

class Trial {
 public:
  // A frame is checked again for each trial. Real frames have some tens of kilobytes.
  static constexpr uint64_t kLargestFrame = uint64_t{1} << 20;

  struct Outcome {
    // Whether it has every finding. Those of a rule are cut off after some thousands.
    bool complete() const { return findings.size() == tally.Findings(); }

    std::vector<BriefFinding> findings;  // By their offset.
    Tally tally;
  };

  explicit Trial(OpenedTarget& target)
      : target_(target), decoder_(target), format_(target.format()) {}

  // Reads the frame, and checks it as it is. False if it is too large or cannot be read.
  bool Load(const PlannedFrame& frame);
  // The same for bytes of the data volume or of the parcel management header.
  bool LoadHeader(const Location& bytes);

  // The outcome for the unchanged frame. `decoded` stays until the next check.
  const Outcome& before() const { return before_; }
  const DecodedFrame& decoded() { return decoder_.decoded(); }
  RoadNetwork* roads() { return decoder_.checker().roads(); }
  const FormatOptions& format() const { return format_; }

  // The frame with the changes so far, and the part of it from a position in its file.
  ByteView bytes() const { return ByteView(bytes_, where_.file, where_.offset); }
  ByteView From(uint64_t position) const { return bytes().From(position - where_.offset); }
  bool Holds(const Location& where) const {
    return where_.Contains(where.file, where.offset) && where.end() <= where_.end();
  }

  void Write(uint64_t position, std::span<const uint8_t> bytes);
  // Changes a field of the record that starts at the position.
  void Set(uint64_t position, const Field& field, uint32_t value);
  void Undo() { std::ranges::copy(original_, bytes_.begin()); }

  // Makes the changes so far the frame as it is: Undo() then keeps them, and before() has them.
  void Keep() {
    original_ = bytes_;
    before_ = Check();
  }
  // The bytes that Undo() would bring back.
  ByteView original() const { return ByteView(original_, where_.file, where_.offset); }

  // With the changes so far. GIF and JPEG data is not decoded.
  Outcome Check(const FormatOptions& format, Observer* observer = nullptr);
  Outcome Check() { return Check(format_); }

  // The first findings of a rule, with their words.
  std::vector<Finding> FindingsOf(RuleId rule, uint64_t most);

 private:
  bool Load(const Location& bytes, const PlannedFrame* frame);
  Tally Run(const FormatOptions& format, const Listeners& listeners);

  OpenedTarget& target_;
  FrameDecoder decoder_;
  FormatOptions format_;
  Location where_;
  const PlannedFrame* frame_ = nullptr;  // Null for a header.
  std::vector<uint8_t> original_;
  std::vector<uint8_t> bytes_;
  Outcome before_;
};

// The word that holds the field, with this value in it.
std::vector<uint8_t> WordWith(const ByteView& record, const Field& field, uint32_t value);

// The findings that start in these bytes.
std::span<const BriefFinding> FindingsIn(const Trial::Outcome& outcome, uint64_t offset,
                                         uint64_t length);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_ENGINE_TRIAL_H_
