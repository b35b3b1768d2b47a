#include "validator/engine/scheduler.h"

#include <algorithm>
#include <condition_variable>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

#include "validator/engine/embedded_pictures.h"

namespace kiwicheck {

namespace {

struct Outcome : FindingSink {
  void Add(Finding finding) override { findings.push_back(std::move(finding)); }

  std::vector<Finding> findings;
  Tally tally;
  bool read = true;
};

// Every thread takes the next batch and checks it. Whoever finishes the oldest one merges, without
// holding up the rest. Only a few batches may wait to be merged, which bounds memory.
class Scheduler {
 public:
  Scheduler(OpenedTarget& target, GateSink& sink, const ScheduleOptions& options)
      : target_(target),
        sink_(sink),
        format_(sink.gate().result().policy->format),
        window_(size_t{options.jobs} * 4),
        wanted_(sink.gate().Wanted()) {
    uint64_t bytes = 0;
    const std::deque<PlannedFrame>& frames = target.plan().frames;
    for (size_t i = 0; i < frames.size(); ++i) {
      bytes += frames[i].bytes.length;
      if (bytes - batches_.back().bytes >= options.batch_bytes || i + 1 == frames.size())
        batches_.push_back({i + 1, bytes});
    }
  }

  const Tally& tally() const { return tally_; }
  size_t batch_count() const { return batches_.size() - 1; }

  void Work(const Progress& progress) {
    OpenedTarget::Checker checker(target_);
    std::unique_lock lock(mutex_);
    while (true) {
      room_.wait(lock, [this] { return failed_ || next_ < merged_ + window_; });
      if (failed_ || next_ == batch_count()) return;
      const size_t batch = next_++;
      Outcome outcome;
      Context context(format_, &outcome);
      context.SetQuota(wanted_);
      context.set_pictures(&kPictureDecoder);
      UnlockAndTell(lock, progress);
      for (size_t i = batches_[batch].frame; i < batches_[batch + 1].frame && outcome.read; ++i) {
        outcome.read = checker.Check(context, target_.plan().frames[i]) &&
                       target_.WithinBudget(context.tally());
      }
      outcome.tally = context.tally();
      lock.lock();
      done_.emplace(batch, std::move(outcome));
      Merge(lock, progress);
    }
  }

 private:
  // Where a batch starts.
  struct Boundary {
    size_t frame = 0;
    uint64_t bytes = 0;
  };

  // Only the calling thread has a `progress`, and it may spend the whole run checking or merging.
  void UnlockAndTell(std::unique_lock<std::mutex>& lock, const Progress& progress) const {
    const uint64_t bytes = batches_[merged_].bytes;
    lock.unlock();
    if (progress) progress("checking", bytes, batches_.back().bytes);
  }

  // The batch being merged has left `done_` before `merged_` moves on, so only one thread is here.
  void Merge(std::unique_lock<std::mutex>& lock, const Progress& progress) {
    while (auto node = done_.extract(merged_)) {
      Outcome& outcome = node.mapped();
      UnlockAndTell(lock, progress);
      for (Finding& finding : outcome.findings) sink_.Add(std::move(finding));
      tally_.Add(outcome.tally);
      const bool go_on = outcome.read && target_.WithinBudget(tally_);
      const PerRule<uint64_t> wanted = sink_.gate().Wanted();
      lock.lock();
      wanted_ = wanted;
      failed_ |= !go_on;
      ++merged_;
      room_.notify_all();
    }
  }

  OpenedTarget& target_;
  GateSink& sink_;
  const FormatOptions format_;
  const size_t window_;
  std::vector<Boundary> batches_ = {{}};
  Tally tally_;  // Only whoever merges touches it.

  std::mutex mutex_;
  std::condition_variable room_;
  PerRule<uint64_t> wanted_;
  std::map<size_t, Outcome> done_;
  size_t next_ = 0;
  size_t merged_ = 0;
  bool failed_ = false;
};

}  // namespace

Tally CheckFrames(OpenedTarget& target, GateSink& sink, const ScheduleOptions& options,
                  const Progress& progress) {
  Scheduler scheduler(target, sink, options);
  std::vector<std::jthread> helpers;
  try {
    for (size_t i = 1; i < std::min<size_t>(options.jobs, scheduler.batch_count()); ++i) {
      helpers.emplace_back([&scheduler] { scheduler.Work(nullptr); });
    }
  } catch (const std::system_error&) {  // NOLINT(bugprone-empty-catch)
    // The system allows no more threads. Fewer give the same result.
  }
  scheduler.Work(progress);
  helpers.clear();
  return scheduler.tally();
}

}  // namespace kiwicheck
