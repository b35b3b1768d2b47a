// One line on a terminal's standard error, once a run has lasted half a second. Nothing in a log.

#ifndef KIWICHECK_VALIDATOR_CLI_PROGRESS_H_
#define KIWICHECK_VALIDATOR_CLI_PROGRESS_H_

#include <chrono>

#include "validator/input/watch.h"

namespace kiwicheck {

class ProgressLine {
 public:
  ProgressLine() = default;
  ProgressLine(const ProgressLine&) = delete;
  ProgressLine& operator=(const ProgressLine&) = delete;
  ~ProgressLine();

  // Empty if standard error is no terminal. It must not be called after this object has gone.
  Progress Callback();

 private:
  void Show(std::string_view activity, uint64_t done, uint64_t total);

  std::chrono::steady_clock::time_point next_ =
      std::chrono::steady_clock::now() + std::chrono::milliseconds(500);
  bool shown_ = false;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_CLI_PROGRESS_H_
