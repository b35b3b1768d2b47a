// For the walk over a release's management data, which reads a few bytes of each of half a million
// map frames. Where those follow closely, one large read is far cheaper than many system calls.
// The window grows only while reads keep to it, so scattered reads cost little more than they
// would.

#ifndef KIWICHECK_VALIDATOR_INPUT_READ_AHEAD_H_
#define KIWICHECK_VALIDATOR_INPUT_READ_AHEAD_H_

#include <algorithm>
#include <utility>
#include <vector>

#include "validator/input/file.h"

namespace kiwicheck {

class ReadAhead {
 public:
  // Not for several threads.
  absl::Status Read(const File& file, uint64_t offset, std::span<uint8_t> out) {
    if (out.size() > kLeast || !file.Has(offset, out.size())) return file.Read(offset, out);
    const bool ahead = &file == file_ && offset >= start_;
    if (!ahead || offset + out.size() > start_ + size_) {
      const bool close = ahead && offset < start_ + size_ + kCloseBy;
      size_ = std::min({close ? std::max(size_ * 2, kLeast) : kLeast, kMost, file.size() - offset});
      start_ = offset;
      if (window_.size() < size_) window_.resize(size_);
      // A fault in bytes that nobody asked for is no reason to fail.
      file_ = file.Read(offset, std::span(window_).first(size_)).ok() ? &file : nullptr;
      if (file_ == nullptr) return file.Read(offset, out);
    }
    std::ranges::copy(std::span(window_).subspan(offset - start_, out.size()), out.begin());
    return absl::OkStatus();
  }

  // The system reads ahead by itself where reads follow closely.
  void WillRead(const File& file, uint64_t offset) {
    const bool apart = offset - std::exchange(expected_, offset) > kCloseBy;
    if (std::exchange(apart_, apart) && apart) file.WillRead(offset, kLeast);
  }

 private:
  static constexpr uint64_t kLeast = 256;
  static constexpr uint64_t kMost = 128 << 10;
  static constexpr uint64_t kCloseBy = 8 << 10;

  const File* file_ = nullptr;
  uint64_t start_ = 0;
  uint64_t size_ = 0;
  uint64_t expected_ = 0;
  bool apart_ = false;
  std::vector<uint8_t> window_;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INPUT_READ_AHEAD_H_
