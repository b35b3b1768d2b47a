// Big-endian bytes under construction, with names for the fields that faults are planted in.

#ifndef KIWICHECK_CORPUS_WRITER_BYTES_H_
#define KIWICHECK_CORPUS_WRITER_BYTES_H_

#include <array>
#include <charconv>
#include <cstdint>
#include <map>
#include <string>
#include <string_view>
#include <vector>

namespace kiwicorpus {

using Bytes = std::vector<uint8_t>;

// Not std::to_string, which libc++ has compiled where MSan cannot see it.
template <typename Integer>
std::string Decimal(Integer number) {
  std::array<char, 20> digits{};
  return {digits.data(), std::to_chars(digits.data(), digits.data() + digits.size(), number).ptr};
}

// The bytes that `size` lacks to be a multiple of `unit`.
inline size_t GapTo(size_t unit, size_t size) { return (unit - size % unit) % unit; }

struct Mark {
  uint64_t at = 0;
  uint64_t width = 0;
  uint32_t file = 0;
};
// Every field of each name, in the order written.
using Marks = std::map<std::string, std::vector<Mark>, std::less<>>;

class Builder {
 public:
  // The first byte will lie at `origin` in `file`.
  explicit Builder(Marks* marks = nullptr, uint64_t origin = 0, uint32_t file = 0)
      : marks_(marks), origin_(origin), file_(file) {}

  size_t size() const { return bytes_.size(); }
  Bytes& bytes() { return bytes_; }

  // Names the next `width` bytes.
  void Name(std::string_view name, uint64_t width) { NameAt(size(), name, width); }
  void NameAt(size_t at, std::string_view name, uint64_t width) {
    if (marks_ != nullptr && !name.empty())
      (*marks_)[std::string(name)].push_back({origin_ + at, width, file_});
  }

  // Returns where the value lies.
  size_t Put(size_t width, uint64_t value, std::string_view name = {}) {
    Name(name, width);
    for (size_t i = width; i > 0; --i)
      bytes_.push_back(static_cast<uint8_t>(value >> (8 * (i - 1))));
    return size() - width;
  }
  void PutLittle(size_t width, uint64_t value) {
    for (size_t i = 0; i < width; ++i) Put(1, value >> (8 * i));
  }
  void Patch(size_t at, size_t width, uint64_t value) {
    for (size_t i = 0; i < width; ++i)
      bytes_.at(at + i) = static_cast<uint8_t>(value >> (8 * (width - 1 - i)));
  }

  template <typename Range>
  void Append(const Range& range) {
    for (const auto byte : range) bytes_.push_back(static_cast<uint8_t>(byte));
  }
  void Text(std::string_view text, size_t width, std::string_view name = {}) {
    Name(name, width);
    const size_t end = size() + width;
    Append(text);
    bytes_.resize(end);
  }
  void Fill(size_t count, uint8_t byte = 0) { bytes_.resize(size() + count, byte); }
  // Fills with zeros, or cuts.
  void FillTo(size_t end) { bytes_.resize(end); }
  void Align(size_t unit, uint8_t byte = 0) { Fill(GapTo(unit, size()), byte); }

 private:
  Bytes bytes_;
  Marks* marks_;
  uint64_t origin_;
  uint32_t file_;
};

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_WRITER_BYTES_H_
