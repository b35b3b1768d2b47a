// Runs the decoder that is scored, once.

#ifndef KIWICHECK_CORPUS_SCORE_PROCESS_H_
#define KIWICHECK_CORPUS_SCORE_PROCESS_H_

#include <chrono>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>
#include <vector>

namespace kiwicorpus {

inline constexpr size_t kMostProcesses = 256;  // At one time.

struct Ending {
  enum class How : uint8_t { kExit, kSignal, kTimeout };
  How how = How::kExit;
  int number = 0;      // The exit status, or the signal.
  std::string errors;  // The start of its standard error.
};

// Call once, before any thread starts. A sanitizer's report then aborts a program: by default it
// ends with status 1, which would count as a rejection. An interrupt ends the running programs too.
void PrepareProcesses();

// Gives each line of standard output to `take`. At the end, all that the program has started is
// killed. Throws if it cannot be started.
Ending RunProcess(const std::vector<std::string>& command, std::chrono::milliseconds limit,
                  const std::function<void(std::string_view)>& take);

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_SCORE_PROCESS_H_
