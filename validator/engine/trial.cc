#include "validator/engine/trial.h"

#include <algorithm>
#include <optional>
#include <span>
#include <string_view>
#include <utility>
#include <vector>

#include "validator/decode/release/release_reader.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kMostOfRule = 4096;

// A release with other bytes in one place.
class ChangedRelease : public ReleaseSource {
 public:
  ChangedRelease(ReleaseSource& release, const ByteView& changed)
      : release_(release), changed_(changed) {}

  std::optional<uint32_t> Find(std::string_view name) override { return release_.Find(name); }
  uint64_t Size(uint32_t file) const override { return release_.Size(file); }
  bool Read(uint32_t file, uint64_t offset, std::span<uint8_t> out) override {
    if (!release_.Read(file, offset, out)) return false;
    const Location read = {file, offset, out.size()};
    for (uint64_t at = changed_.position(); const uint8_t byte : changed_.bytes()) {
      if (read.Contains(changed_.location().file, at)) out[at - offset] = byte;
      ++at;
    }
    return true;
  }

 private:
  ReleaseSource& release_;
  ByteView changed_;
};

uint64_t OffsetOf(const BriefFinding& finding) { return finding.location.offset; }

}  // namespace

bool Trial::Load(const PlannedFrame& frame) { return Load(frame.bytes, &frame); }

bool Trial::LoadHeader(const Location& bytes) { return Load(bytes, nullptr); }

bool Trial::Load(const Location& bytes, const PlannedFrame* frame) {
  if (bytes.length > kLargestFrame || !ReadExtent(target_, bytes, original_)) return false;
  original_.resize(bytes.length);
  bytes_ = original_;
  where_ = bytes;
  frame_ = frame;
  before_ = Check();
  return target_.status().ok();
}

void Trial::Write(uint64_t position, std::span<const uint8_t> bytes) {
  std::ranges::copy(bytes,
                    std::span(bytes_).subspan(position - where_.offset, bytes.size()).begin());
}

void Trial::Set(uint64_t position, const Field& field, uint32_t value) {
  Write(position + field.at, WordWith(From(position), field, value));
}

// The target remembers a read that fails.
Tally Trial::Run(const FormatOptions& format, const Listeners& listeners) {
  if (frame_ == nullptr) {
    ChangedRelease changed(target_, bytes());
    return target_.WalkAgain({listeners, {.levels_only = true}}, &changed);
  }
  decoder_.set_format(format);
  decoder_.Decode(*frame_, bytes(), listeners);
  return decoder_.tally();
}

Trial::Outcome Trial::Check(const FormatOptions& format, Observer* observer) {
  const PerRule<uint64_t> quota(kMostOfRule);
  Outcome outcome;
  outcome.tally =
      Run(format, {.observer = observer, .quota = &quota, .brief_findings = &outcome.findings});
  std::ranges::sort(outcome.findings, {}, OffsetOf);
  return outcome;
}

std::vector<Finding> Trial::FindingsOf(RuleId rule, uint64_t most) {
  KeptFindings kept;
  PerRule<uint64_t> quota;
  quota[rule] = most;
  Run(format_, {.sink = &kept, .quota = &quota});
  return std::move(kept.findings);
}

std::vector<uint8_t> WordWith(const ByteView& record, const Field& field, uint32_t value) {
  const uint32_t word = field.With(record.WordOf(field), value);
  std::vector<uint8_t> bytes(field.width);
  for (size_t i = 0; i < bytes.size(); ++i)
    bytes[i] = static_cast<uint8_t>(word >> 8 * (bytes.size() - 1 - i));
  return bytes;
}

std::span<const BriefFinding> FindingsIn(const Trial::Outcome& outcome, uint64_t offset,
                                         uint64_t length) {
  return {std::ranges::lower_bound(outcome.findings, offset, {}, OffsetOf),
          std::ranges::lower_bound(outcome.findings, offset + length, {}, OffsetOf)};
}

}  // namespace kiwicheck
