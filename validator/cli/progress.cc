#include "validator/cli/progress.h"

#include <csignal>

#include "validator/cli/output.h"
#include "validator/input/descriptor.h"

namespace kiwicheck {

namespace {

constexpr std::string_view kClearLine = "\r\x1B[K";

void Say(std::string_view text) { WriteAll(STDERR_FILENO, std::as_bytes(std::span(text))); }

void ClearAndStop(int signal) {
  [[maybe_unused]] const ssize_t ignored =
      write(STDERR_FILENO, kClearLine.data(), kClearLine.size());
  std::signal(signal, SIG_DFL);
  std::raise(signal);
}

}  // namespace

ProgressLine::~ProgressLine() {
  if (shown_) Say(kClearLine);
}

Progress ProgressLine::Callback() {
  if (!IsSmartTerminal(STDERR_FILENO)) return nullptr;
  return [this](std::string_view activity, uint64_t done, uint64_t total) {
    Show(activity, done, total);
  };
}

void ProgressLine::Show(std::string_view activity, uint64_t done, uint64_t total) {
  const auto now = std::chrono::steady_clock::now();
  if (now < next_) return;
  next_ = now + std::chrono::milliseconds(100);
  if (!std::exchange(shown_, true) && std::signal(SIGINT, ClearAndStop) == SIG_IGN)
    std::signal(SIGINT, SIG_IGN);
  std::string line = Cat(kClearLine, "kiwicheck: ", activity);
  if (done > 0)
    Append(line, ", ", Grouped(done / 1'000'000),
           total > 0 ? Cat(" of ", Grouped(total / 1'000'000)) : "", " MB");
  Say(line);
}

}  // namespace kiwicheck
