// Does numbered pieces of work on several threads, and merges their outcomes in the order of their
// numbers. So the number of threads changes nothing but the time.

#ifndef KIWICHECK_RULES_SUPPORT_IN_ORDER_H_
#define KIWICHECK_RULES_SUPPORT_IN_ORDER_H_

#include <algorithm>
#include <condition_variable>
#include <cstdint>
#include <exception>
#include <functional>
#include <map>
#include <mutex>
#include <system_error>
#include <thread>
#include <utility>
#include <vector>

namespace kiwicheck {

// Every thread takes the next piece and does it. Whoever finishes the oldest one merges, without
// holding up the rest. Only a few outcomes may wait to be merged, which bounds memory.
template <typename Outcome>
class InOrder {
 public:
  using Work = std::function<Outcome(size_t piece)>;

  // `merge` runs on one thread at a time, and returns false to stop the rest. `tell` runs on the
  // calling thread, and is given the number of pieces merged.
  InOrder(size_t pieces, std::function<bool(Outcome&)> merge, std::function<void(size_t)> tell)
      : pieces_(pieces), merge_(std::move(merge)), tell_(std::move(tell)) {}

  // Each thread gets its own work from `make_work`. An exception on any thread stops all, and is
  // thrown again on the calling one.
  void Run(uint32_t jobs, const std::function<Work()>& make_work) {
    window_ = size_t{jobs} * 4;
    std::vector<std::jthread> helpers;
    helpers.reserve(jobs);
    try {
      for (size_t i = 1; i < std::min<size_t>(jobs, pieces_); ++i)
        helpers.emplace_back([&] { Guarded(make_work, false); });
    } catch (const std::exception&) {  // NOLINT(bugprone-empty-catch)
      // The system allows no more threads. Fewer give the same result.
    }
    Guarded(make_work, true);
    helpers.clear();
    if (failure_) std::rethrow_exception(failure_);
  }

 private:
  void Guarded(const std::function<Work()>& make_work, bool tells) {
    try {
      Loop(make_work(), tells);
    } catch (...) {
      const std::lock_guard lock(mutex_);
      failure_ = std::current_exception();
      stopped_ = true;
      room_.notify_all();
    }
  }

  void Loop(const Work& work, bool tells) {
    std::unique_lock lock(mutex_);
    while (true) {
      room_.wait(lock, [this] { return stopped_ || next_ < merged_ + window_; });
      if (stopped_ || next_ == pieces_) return;
      const size_t piece = next_++;
      Unlock(lock, tells);
      Outcome outcome = work(piece);
      lock.lock();
      done_.emplace(piece, std::move(outcome));
      // The outcome being merged has left `done_` before `merged_` moves on, so only one thread is
      // here.
      while (auto node = done_.extract(stopped_ ? pieces_ : merged_)) {
        Unlock(lock, tells);
        const bool go_on = merge_(node.mapped());
        lock.lock();
        stopped_ |= !go_on;
        ++merged_;
        room_.notify_all();
      }
    }
  }

  // The calling thread may spend the whole run working or merging, so it tells before both.
  void Unlock(std::unique_lock<std::mutex>& lock, bool tells) const {
    const size_t merged = merged_;
    lock.unlock();
    if (tells && tell_) tell_(merged);
  }

  const size_t pieces_;
  const std::function<bool(Outcome&)> merge_;
  const std::function<void(size_t)> tell_;
  size_t window_ = 0;

  std::mutex mutex_;
  std::condition_variable room_;
  std::map<size_t, Outcome> done_;
  size_t next_ = 0;
  size_t merged_ = 0;
  bool stopped_ = false;
  std::exception_ptr failure_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_IN_ORDER_H_
