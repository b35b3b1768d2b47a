#include "validator/engine/scheduler.h"

#include <deque>
#include <memory>
#include <mutex>
#include <utility>
#include <vector>

#include "validator/engine/embedded_pictures.h"
#include "validator/engine/in_order.h"

namespace kiwicheck {

namespace {

struct Outcome : FindingSink {
  void Add(Finding finding) override { findings.push_back(std::move(finding)); }

  std::vector<Finding> findings;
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

// The part of a tally from which a frame's counts follow.
struct Gauge {
  explicit Gauge(const Tally& tally)
      : records(tally.seen[Subject::kLiveRecord]),
        names(tally.seen[Subject::kTowardName]),
        images(tally.seen[Subject::kImage]),
        hidden(tally.bytes[Use::kUnreadable] + tally.fired["RGF007"] + tally.fired["RGF008"] +
               tally.fired["GUI016"]),
        errors(tally.errors) {}

  FrameCounts Since(const Gauge& before) const {
    return {static_cast<uint32_t>(records - before.records),
            static_cast<uint32_t>(names - before.names),
            static_cast<uint32_t>(images - before.images), hidden > before.hidden,
            errors > before.errors};
  }

  uint64_t records;
  uint64_t names;
  uint64_t images;
  uint64_t hidden;
  uint64_t errors;
};

}  // namespace

CheckedFrames CheckFrames(OpenedTarget& target, GateSink& sink, const ScheduleOptions& options) {
  const std::deque<PlannedFrame>& frames = target.plan().frames;
  const std::vector<Boundary> batches = Batches(frames, options.batch_bytes);
  const FormatOptions format = sink.gate().result().policy->format;
  CheckedFrames all;
  std::mutex mutex;
  PerRule<uint64_t> wanted = sink.gate().Wanted();

  const auto check = [&](OpenedTarget::Checker& checker, size_t batch) {
    constexpr size_t kAhead = 16;
    if (batch + kAhead + 1 < batches.size())
      Announce(target, batches[batch + kAhead], batches[batch + kAhead + 1]);
    Outcome outcome;
    Context context(format, &outcome);
    context.set_pictures(&kPictureDecoder);
    {
      const std::lock_guard lock(mutex);
      context.SetQuota(wanted);
    }
    for (size_t i = batches[batch].frame; i < batches[batch + 1].frame && outcome.whole; ++i) {
      const Gauge before(context.tally());
      outcome.whole =
          checker.Check(context, frames[i]) && target.WithinBudget(context.tally().neighbour_bytes);
      outcome.frames.counts.push_back(Gauge(context.tally()).Since(before));
    }
    outcome.frames.tally = context.tally();
    return outcome;
  };
  const auto merge = [&](Outcome& outcome) {
    for (Finding& finding : outcome.findings) sink.Add(std::move(finding));
    all.tally.Add(outcome.frames.tally);
    all.counts.insert(all.counts.end(), outcome.frames.counts.begin(), outcome.frames.counts.end());
    const std::lock_guard lock(mutex);
    wanted = sink.gate().Wanted();
    return outcome.whole && target.WithinBudget(all.tally.neighbour_bytes);
  };
  const auto tell = [&](size_t merged) {
    target.Fail(target.watch().Tell("checking", batches[merged].bytes, batches.back().bytes));
  };
  InOrder<Outcome>(batches.size() - 1, merge, tell).Run(options.jobs, [&] {
    return [&check, checker = std::make_shared<OpenedTarget::Checker>(target)](size_t batch) {
      return check(*checker, batch);
    };
  });
  return all;
}

}  // namespace kiwicheck
