// A file descriptor that closes itself, and the system calls on it that need a loop.

#ifndef KIWICHECK_VALIDATOR_INPUT_DESCRIPTOR_H_
#define KIWICHECK_VALIDATOR_INPUT_DESCRIPTOR_H_

#include <poll.h>
#include <unistd.h>

#include <algorithm>
#include <cerrno>
#include <charconv>
#include <cstdint>
#include <span>
#include <stop_token>
#include <string>
#include <string_view>
#include <system_error>
#include <utility>

namespace kiwicheck {

class Descriptor {
 public:
  explicit Descriptor(int number = -1) : number_(number) {}
  Descriptor(Descriptor&& other) noexcept : number_(std::exchange(other.number_, -1)) {}
  Descriptor& operator=(Descriptor&& other) noexcept {
    std::swap(number_, other.number_);
    return *this;
  }
  ~Descriptor() { Close(); }

  int get() const { return number_; }
  bool valid() const { return number_ >= 0; }
  // Some file systems report a failed write only here.
  bool Close() { return !valid() || close(std::exchange(number_, -1)) == 0; }

 private:
  int number_;
};

inline std::string SystemError() { return std::generic_category().message(errno); }

// The descriptor that a path such as /dev/stdout stands for when it is written, or -1. Replacing
// the file behind it would cut off the log that it is redirected to.
inline int InheritedDescriptor(std::string_view path) {
  if (path == "-" || path == "/dev/stdout") return STDOUT_FILENO;
  if (path == "/dev/stderr") return STDERR_FILENO;
  const std::string_view folder = path.substr(0, path.rfind('/') + 1);
  if (folder != "/dev/fd/" && folder != "/proc/self/fd/") return -1;
  int number = -1;
  const char* const end = std::from_chars(path.begin() + folder.size(), path.end(), number).ptr;
  return end == path.end() ? std::max(number, -1) : -1;
}

// On false, errno says why.
inline bool WriteAll(int descriptor, std::span<const std::byte> bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count < 0 && errno != EINTR) return false;
    if (count > 0) bytes = bytes.subspan(static_cast<size_t>(count));
  }
  return true;
}

// As read(2), but not interrupted. While it waits for a pipe, a request to stop makes it fail.
inline ssize_t ReadSome(int descriptor, std::span<uint8_t> out, const std::stop_token& stop = {}) {
  constexpr int kPatience = 20;  // Milliseconds.
  while (!stop.stop_requested()) {
    pollfd waiting = {descriptor, POLLIN, 0};
    if (poll(&waiting, 1, stop.stop_possible() ? kPatience : -1) <= 0) continue;
    const ssize_t count = read(descriptor, out.data(), out.size());
    if (count >= 0 || (errno != EINTR && errno != EAGAIN)) return count;
  }
  errno = ECANCELED;
  return -1;
}

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_DESCRIPTOR_H_
