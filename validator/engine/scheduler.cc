#include "validator/engine/scheduler.h"

#include <algorithm>
#include <deque>
#include <map>
#include <memory>
#include <mutex>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "rules/support/hash.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/engine/embedded_pictures.h"
#include "validator/engine/in_order.h"

namespace kiwicheck {

namespace {

struct Outcome : FindingSink {
  void Add(Finding finding) override {
    too_many |= findings.size() == most;
    if (!too_many) findings.push_back(std::move(finding));
  }

  size_t most = SIZE_MAX;
  bool too_many = false;  // Then the rest of the outcome is of no use.

  std::vector<Finding> findings;
  struct Ends {
    size_t findings = 0;
    size_t faults = 0;
  };
  std::vector<Ends> ends;  // Of each frame's.
  CheckedFrames frames;
  bool whole = true;
};

// Where a batch starts.
struct Boundary {
  size_t frame = 0;
  uint64_t bytes = 0;
};

std::vector<Boundary> Batches(const std::deque<PlannedFrame>& frames, uint64_t batch_bytes) {
  std::vector<Boundary> batches = {{}};
  uint64_t bytes = 0;
  for (size_t i = 0; i < frames.size(); ++i) {
    bytes += frames[i].bytes.length;
    if (bytes - batches.back().bytes >= batch_bytes || i + 1 == frames.size())
      batches.push_back({i + 1, bytes});
  }
  return batches;
}

// Lets a disk start on a batch, unless its frames lie far apart. Their map frames are usually
// between them.
void Announce(const OpenedTarget& target, const Boundary& start, const Boundary& end) {
  const Location& first = target.plan().frames[start.frame].bytes;
  const Location& last = target.plan().frames[end.frame - 1].bytes;
  if (first.file == last.file && last.end() - first.offset <= 4 * (end.bytes - start.bytes))
    target.members()[first.file].file->WillRead(first.offset, last.end() - first.offset);
}

// Its totals so far. They wrap, but their differences do not.
FrameCounts CountsOf(const Tally& tally) {
  const auto seen = [&tally](Subject subject) {
    return static_cast<uint32_t>(tally.seen[subject]);
  };
  return {seen(Subject::kLiveRecord),    seen(Subject::kTowardName),
          seen(Subject::kImage),         seen(Subject::kGuidancePoint),
          seen(Subject::kConnectedNode), seen(Subject::kFollowedExit)};
}

FrameCounts operator-(const FrameCounts& now, const FrameCounts& before) {
  return {now.records - before.records, now.names - before.names, now.images - before.images,
          now.points - before.points,   now.nodes - before.nodes, now.exits - before.exits};
}

// Counts each frame's findings, and gives every frame of a batch the same quota.
class FrameQuota {
 public:
  FrameQuota(Context& context, const PerRule<uint64_t>& wanted)
      : context_(context), wanted_(wanted), quota_(wanted) {
    context.SetQuota(quota_);
  }

  void EndFrame(size_t frame, std::vector<FrameFault>& faults) {
    const PerRule<uint64_t>& fired = context_.tally().fired;
    if (fired == before_) return;
    for (const RuleId rule : AllRules()) {
      if (fired[rule] == before_[rule]) continue;
      faults.push_back(
          {static_cast<uint32_t>(frame), rule, static_cast<uint32_t>(fired[rule] - before_[rule])});
      quota_[rule] = fired[rule] + std::min(wanted_[rule], kNoQuota - fired[rule]);
    }
    before_ = fired;
    context_.SetQuota(quota_);
  }

 private:
  Context& context_;
  PerRule<uint64_t> wanted_;
  PerRule<uint64_t> quota_;
  PerRule<uint64_t> before_;
};

// Hands one frame's findings to the gate, and adds the counts of those that stay open.
void MergeFrame(GateSink& sink, const PlannedFrame& frame, std::span<Finding> findings,
                std::span<FrameFault> faults, std::vector<FrameFault>& open) {
  if (!findings.empty()) {
    for (const RuleId rule : sink.AddFrame(findings, frame))
      --std::ranges::find(faults, rule, &FrameFault::rule)->count;
  }
  const Policy& policy = *sink.gate().result().policy;
  for (const FrameFault& fault : faults) {
    if (fault.count == 0 || policy.severity[fault.rule] == Severity::kOff) continue;
    open.push_back(fault);
    sink.gate().MapToParcel(frame.id.level_number, static_cast<int32_t>(frame.id.parcel.column),
                            static_cast<int32_t>(frame.id.parcel.row), fault.rule, fault.count);
  }
}

// An image's palette set is left out, because a new compile may renumber it, and so is padding.
uint64_t HashOfImage(const ByteView& record) {
  const Field& set = image_header::kPaletteSet;
  std::span<const uint8_t> rest =
      record.bytes().subspan(std::min<size_t>(record.size(), set.at + set.width));
  while (!rest.empty() && rest.back() == 0) rest = rest.first(rest.size() - 1);
  return StableHash(rest, StableHash(record.UpTo(set.at).bytes()));
}

void HashImages(const Pattern& pattern, std::span<Finding> findings) {
  std::map<uint32_t, std::pair<ByteView, uint64_t>> images;  // By ID.
  for (Finding& finding : findings) {
    const std::optional<uint32_t> id = finding.path.ImageId();
    if (!id) continue;
    if (images.empty()) {
      for (const Pattern::ImageRecord& image : pattern.images)
        images[image.id].first = image.record;
    }
    auto& [record, hash] = images[*id];
    if (hash == 0 && !record.empty()) hash = HashOfImage(record);
    finding.image_bytes = hash;
  }
}

}  // namespace

CheckedFrames CheckFrames(OpenedTarget& target, GateSink& sink, const ScheduleOptions& options) {
  const std::deque<PlannedFrame>& frames = target.plan().frames;
  const std::vector<Boundary> batches = Batches(frames, options.batch_bytes);
  const FormatOptions format = sink.gate().result().policy->format;
  const bool hashes_images = sink.gate().UsesBaselines();
  CheckedFrames all;
  std::mutex mutex;
  PerRule<uint64_t> wanted = sink.gate().Wanted();

  const auto within_limits = [&target](const Tally& tally) {
    return target.WithinBudget(tally.neighbour_bytes) && target.WithinPixels(tally.jpeg_pixels);
  };
  const auto check = [&](OpenedTarget::Checker& checker, size_t from, size_t to, size_t most) {
    Outcome outcome;
    outcome.most = most;
    Context context(format, &outcome);
    context.set_pictures(&kPictureDecoder, target.MostJpegPixels());
    std::unique_lock lock(mutex);
    FrameQuota quota(context, wanted);
    lock.unlock();
    for (size_t i = from; i < to && outcome.whole; ++i) {
      const FrameCounts before = CountsOf(context.tally());
      const uint64_t errors = context.tally().errors;
      const size_t first = outcome.findings.size();
      outcome.whole = checker.Check(context, frames[i]) && within_limits(context.tally());
      if (outcome.too_many) break;
      outcome.frames.counts.emplace_back(CountsOf(context.tally()) - before).faulty =
          context.tally().errors > errors;
      quota.EndFrame(i, outcome.frames.faults);
      outcome.ends.push_back({outcome.findings.size(), outcome.frames.faults.size()});
      if (hashes_images)
        HashImages(checker.decoded().pattern, std::span(outcome.findings).subspan(first));
    }
    outcome.frames.tally = context.tally();
    return outcome;
  };
  const auto merge = [&](Outcome& outcome) {
    Outcome::Ends first;
    for (size_t i = 0; i < outcome.ends.size(); first = outcome.ends[i++]) {
      const Outcome::Ends& end = outcome.ends[i];
      MergeFrame(sink, frames[all.counts.size() + i],
                 std::span(outcome.findings).first(end.findings).subspan(first.findings),
                 std::span(outcome.frames.faults).first(end.faults).subspan(first.faults),
                 all.faults);
    }
    all.tally.Add(outcome.frames.tally);
    all.counts.insert(all.counts.end(), outcome.frames.counts.begin(), outcome.frames.counts.end());
    const std::lock_guard lock(mutex);
    wanted = sink.gate().Wanted();
    return outcome.whole && within_limits(all.tally);
  };
  // Several batches wait at once. One with a flood of findings is checked again when its turn
  // comes, frame by frame, so that memory holds only one such frame.
  size_t next_batch = 0;
  const auto merge_batch = [&](Outcome& outcome) {
    const size_t end = batches[++next_batch].frame;
    if (!outcome.too_many) return merge(outcome);
    OpenedTarget::Checker checker(target);
    for (size_t frame = all.counts.size(); frame < end; ++frame) {
      Outcome one = check(checker, frame, frame + 1, SIZE_MAX);
      if (!merge(one)) return false;
    }
    return true;
  };
  const auto tell = [&](size_t merged) {
    target.Fail(target.watch().Tell("checking", batches[merged].bytes, batches.back().bytes));
  };
  InOrder<Outcome>(batches.size() - 1, merge_batch, tell).Run(options.jobs, [&] {
    return [&, checker = std::make_shared<OpenedTarget::Checker>(target)](size_t batch) {
      constexpr size_t kAhead = 16;
      constexpr size_t kMostWaiting = 16'384;
      if (batch + kAhead + 1 < batches.size())
        Announce(target, batches[batch + kAhead], batches[batch + kAhead + 1]);
      return check(*checker, batches[batch].frame, batches[batch + 1].frame, kMostWaiting);
    };
  });
  return all;
}

}  // namespace kiwicheck
