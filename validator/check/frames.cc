#include "validator/check/frames.h"

#include <algorithm>
#include <memory>
#include <mutex>
#include <optional>
#include <utility>

#include "validator/engine/bare_parcels.h"
#include "validator/succession/marking.h"
#include "validator/tables/requirements.h"

namespace kiwicheck {

namespace {

// Keeps a frame's findings, unless they are too many.
struct Waiting : FindingSink {
  explicit Waiting(size_t limit) : most(limit) {}
  void Add(Finding finding) override {
    too_many |= findings.size() == most;
    if (!too_many) findings.push_back(std::move(finding));
  }

  size_t most;
  bool too_many = false;
  std::vector<Finding> findings;
};

struct FrameOutcome {
  std::optional<std::vector<Finding>> findings;  // Nothing if they were too many to wait.
  std::vector<FrameFault> faults;
  GuidanceCounts counts;
  bool has_fault = false;
};

class FrameChecker {
 public:
  FrameChecker(OpenedTarget& target, Checkpoint& checkpoint)
      : target_(target), checkpoint_(checkpoint) {
    RenewQuota();
  }

  CheckedFrames Check(const ScheduleOptions& options) && {
    const Visit visit = {Pictures::kDecoded, options.jobs, options.batch_bytes, "checking",
                         RequirementJudge};
    const Look look = [this](FrameDecoder& decoder, const PlannedFrame& frame) -> InTurn {
      // Many frames wait at once, so the findings that wait with a frame follow its size.
      constexpr uint64_t kBytesForFinding = 32;
      const uint64_t bytes = (frame.has_guidance() ? frame.bytes : frame.map).length;
      return [this, &frame, outcome = Decode(decoder, frame, bytes / kBytesForFinding)]() mutable {
        Merge(frame, outcome);
      };
    };
    all_.tally = VisitFrames(target_, FramesOf(target_), visit, look);
    if (JudgesBareParcels(target_.target())) all_.tally.Add(VisitBareParcels(target_, visit, look));
    return std::move(all_);
  }

 private:
  // The threads get the gate's quota as a value, and never touch the gate.
  void RenewQuota() {
    auto quota = std::make_shared<const PerRule<uint64_t>>(checkpoint_.gate().Wanted());
    const std::lock_guard lock(mutex_);
    quota_ = std::move(quota);
  }

  std::shared_ptr<const PerRule<uint64_t>> Quota() const {
    const std::lock_guard lock(mutex_);
    return quota_;
  }

  FrameOutcome Decode(FrameDecoder& decoder, const PlannedFrame& frame,
                      size_t most_findings) const {
    Waiting waiting(most_findings);
    decoder.Decode(frame, {.sink = &waiting, .quota = Quota().get()});
    const Tally& tally = decoder.tally();
    FrameOutcome outcome = {std::nullopt,
                            {},
                            CountGuidance(decoder.decoded(), tally, checkpoint_.baselines().any()),
                            tally.Faults() > 0};
    tally.fired.ForEach([&outcome](RuleId rule, uint64_t count) {
      if (count > 0) outcome.faults.push_back({0, rule, static_cast<uint32_t>(count)});
    });
    if (waiting.too_many) return outcome;
    if (checkpoint_.baselines().any())
      MarkFindings(decoder.decoded(), target_.plan(), waiting.findings);
    outcome.findings = std::move(waiting.findings);
    return outcome;
  }

  void Merge(const PlannedFrame& frame, FrameOutcome& outcome) {
    // A frame with a flood of findings is decoded again now, so that memory holds only one flood.
    if (!outcome.findings) {
      if (!again_) again_.emplace(target_, Pictures::kDecoded, RequirementJudge);
      outcome.findings = Decode(*again_, frame, SIZE_MAX).findings;
    }
    if (outcome.findings && !outcome.findings->empty()) {
      for (const RuleId rule : checkpoint_.AddFrame(*outcome.findings, frame.ground()))
        --std::ranges::find(outcome.faults, rule, &FrameFault::rule)->count;
      RenewQuota();
    }
    outcome.findings.reset();
    for (const FrameFault& fault : outcome.faults) {
      if (fault.count == 0 || checkpoint_.policy().severity[fault.rule] == Severity::kOff) continue;
      if (frame.has_guidance())
        all_.faults.push_back({static_cast<uint32_t>(all_.counts.size()), fault.rule, fault.count});
      checkpoint_.MapToParcel(frame.id.level_number, frame.id.parcel, fault.rule, fault.count);
    }
    if (frame.has_guidance()) all_.counts.push_back(outcome.counts);
    if (outcome.has_fault) all_.faulty.push_back(&frame);
  }

  OpenedTarget& target_;
  Checkpoint& checkpoint_;
  mutable std::mutex mutex_;
  std::shared_ptr<const PerRule<uint64_t>> quota_;
  std::optional<FrameDecoder> again_;
  CheckedFrames all_;
};

}  // namespace

CheckedFrames CheckFrames(OpenedTarget& target, Checkpoint& checkpoint,
                          const ScheduleOptions& options) {
  return FrameChecker(target, checkpoint).Check(options);
}

}  // namespace kiwicheck
