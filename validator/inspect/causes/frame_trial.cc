#include "validator/inspect/causes/frame_trial.h"

#include <algorithm>
#include <span>
#include <utility>
#include <vector>

#include "validator/decode/release/release_reader.h"

namespace kiwicheck {

namespace {

constexpr uint64_t kMostOfRule = 4096;

struct Keeper : FindingSink {
  void Add(Finding finding) override { findings.push_back(std::move(finding)); }

  std::vector<Finding> findings;
};

uint64_t OffsetOf(const BriefFinding& finding) { return finding.location.offset; }

}  // namespace

bool FrameTrial::Load(const PlannedFrame& frame) {
  if (frame.bytes.length > kLargestFrame || !ReadExtent(target_, frame.bytes, original_))
    return false;
  original_.resize(frame.bytes.length);
  bytes_ = original_;
  frame_ = &frame;
  before_ = Check();
  return target_.status().ok();
}

void FrameTrial::Write(uint64_t position, std::span<const uint8_t> bytes) {
  std::ranges::copy(
      bytes, std::span(bytes_).subspan(position - frame_->bytes.offset, bytes.size()).begin());
}

void FrameTrial::Set(uint64_t position, const Field& field, uint32_t value) {
  Write(position + field.at, WordWith(From(position), field, value));
}

FrameTrial::Outcome FrameTrial::Check(const FormatOptions& format, Observer* observer) {
  std::vector<BriefFinding> findings;
  Context context(format, nullptr, observer);
  context.set_brief_log(&findings);
  PerRule<uint64_t> quota;
  quota.values.fill(kMostOfRule);
  context.SetQuota(quota);
  checker_.Check(context, *frame_, bytes());  // The target remembers a read that fails.
  std::ranges::sort(findings, {}, OffsetOf);
  return {std::move(findings), context.tally()};
}

std::vector<Finding> FrameTrial::FindingsOf(RuleId rule, uint64_t most) {
  Keeper keeper;
  Context context(format_, &keeper);
  PerRule<uint64_t> quota;
  quota[rule] = most;
  context.SetQuota(quota);
  checker_.Check(context, *frame_, bytes());
  return std::move(keeper.findings);
}

std::vector<uint8_t> WordWith(const ByteView& record, const Field& field, uint32_t value) {
  const uint32_t word = (record.WordOf(field) & ~field.mask()) | (value & field.max()) << field.low;
  std::vector<uint8_t> bytes(field.width);
  for (size_t i = 0; i < bytes.size(); ++i)
    bytes[i] = static_cast<uint8_t>(word >> 8 * (bytes.size() - 1 - i));
  return bytes;
}

std::span<const BriefFinding> FindingsIn(const FrameTrial::Outcome& outcome, uint64_t offset,
                                         uint64_t length) {
  return {std::ranges::lower_bound(outcome.findings, offset, {}, OffsetOf),
          std::ranges::lower_bound(outcome.findings, offset + length, {}, OffsetOf)};
}

}  // namespace kiwicheck
