// How a long piece of work tells its progress, and learns that it is no longer wanted.

#ifndef KIWICHECK_VALIDATOR_INPUT_WATCH_H_
#define KIWICHECK_VALIDATOR_INPUT_WATCH_H_

#include <cstdint>
#include <functional>
#include <stop_token>
#include <string_view>

#include "rules/support/status.h"

namespace kiwicheck {

// What is being done, and how many bytes of how many are done. The total is 0 if it is not known.
using Progress = std::function<void(std::string_view activity, uint64_t done, uint64_t total)>;

struct Watch {
  // For any thread.
  absl::Status GoOn() const {
    return stop.stop_requested() ? absl::CancelledError("the check was cancelled")
                                 : absl::OkStatus();
  }
  // Only for the thread that started the work.
  absl::Status Tell(std::string_view activity, uint64_t done, uint64_t total) const {
    if (progress) progress(activity, done, total);
    return GoOn();
  }

  Progress progress = {};
  std::stop_token stop = {};
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_WATCH_H_
