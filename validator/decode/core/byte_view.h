// The one way to read input: a bounded view that knows where in which file it lies, and hands out
// smaller views.
//
// A decoder asks Has() before it reads. A read that it did not ask about is a bug in the decoder;
// it traps in every build, so it can neither touch other memory nor yield a verdict.
#ifndef KIWICHECK_VALIDATOR_DECODE_CORE_BYTE_VIEW_H_
#define KIWICHECK_VALIDATOR_DECODE_CORE_BYTE_VIEW_H_

#include <algorithm>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string>
#include <string_view>

#include "rules/results/finding.h"
#include "validator/decode/core/layout.h"

namespace kiwicheck {

class ByteView {
 public:
  static constexpr uint64_t kMaxPadding = 3;

  ByteView() = default;
  explicit ByteView(std::span<const uint8_t> bytes, uint32_t file = 0, uint64_t position = 0)
      : data_(bytes.data()), size_(bytes.size()), position_(position), file_(file) {}

  uint64_t size() const { return size_; }
  bool empty() const { return size_ == 0; }
  uint64_t position() const { return position_; }
  Location location() const { return {file_, position_, size_}; }
  std::span<const uint8_t> bytes() const { return {data_, size_}; }

  bool Has(uint64_t at, uint64_t count) const {
    uint64_t end = 0;
    return !__builtin_add_overflow(at, count, &end) && end <= size_;
  }
  bool Has(const Field& field) const { return Has(field.at, field.width); }

  ByteView Sub(uint64_t at, uint64_t count) const {
    Require(at, count);
    return ByteView({data_ + at, count}, file_, position_ + at);
  }
  ByteView From(uint64_t at) const { return Sub(at, size_ - at); }
  ByteView UpTo(uint64_t count) const { return Sub(0, std::min(count, size_)); }
  ByteView Sub(const Field& field) const { return Sub(field.at, field.width); }
  Spot At(const Field& field) const { return {Sub(field).location(), {field.name, field.mask()}}; }

  uint32_t U8(uint64_t at) const { return Read<uint8_t>(at); }
  uint32_t U16(uint64_t at) const { return Read<uint16_t>(at); }
  uint32_t U32(uint64_t at) const { return Read<uint32_t>(at); }
  uint64_t U64(uint64_t at) const { return Read<uint64_t>(at); }
  uint32_t Little16(uint64_t at) const { return Swapped(Read<uint16_t>(at)); }
  uint32_t Little32(uint64_t at) const { return Swapped(Read<uint32_t>(at)); }

  // All the bits of the word that holds the field.
  [[gnu::always_inline]] uint32_t WordOf(const Field& field) const {
    switch (field.width) {
      case 1: return U8(field.at);
      case 2: return U16(field.at);
      case 3: return U16(field.at) << 8 | U8(field.at + 2U);
      default: return U32(field.at);
    }
  }
  [[gnu::always_inline]] uint32_t operator[](const Field& field) const {
    return field.Of(WordOf(field));
  }
  [[gnu::always_inline]] Words operator[](const WordsField& field) const {
    const uint32_t stored = WordOf(field);
    return {stored, stored == field.max()};
  }
  int32_t Signed(const Field& field) const {
    const int unused = 31 - (field.high - field.low);
    return static_cast<int32_t>((*this)[field] << unused) >> unused;
  }

  // Calls `visit` with each whole big-endian number.
  template <typename Number, typename Visit>
  void ForEach(Visit visit) const {
    for (uint64_t i = 0; i < size_ / sizeof(Number); ++i)
      visit(BigEndianAt<Number>(data_ + i * sizeof(Number)));
  }

  // Up to the first NUL, without the blanks and line ends that pad it.
  std::string Text() const {
    std::string text(data_, std::find(data_, data_ + size_, 0));
    text.erase(text.find_last_not_of(" \r\n") + 1);
    return text;
  }
  bool StartsWith(std::string_view text) const {
    return Has(0, text.size()) &&
           std::equal(text.begin(), text.end(), data_,
                      [](char a, uint8_t b) { return static_cast<uint8_t>(a) == b; });
  }

  // The index of the first byte that is not zero, or size().
  uint64_t FirstNonZero() const {
    uint64_t at = 0;
    while (at < size_ && data_[at] == 0) ++at;
    return at;
  }
  ByteView WithoutEndZeros() const {
    uint64_t size = size_;
    while (size > 0 && data_[size - 1] == 0) --size;
    return Sub(0, size);
  }
  bool IsZero() const { return FirstNonZero() == size_; }
  bool IsPadding() const { return size_ <= kMaxPadding && IsZero(); }

 private:
  static uint8_t Swapped(uint8_t number) { return number; }
  static uint16_t Swapped(uint16_t number) { return __builtin_bswap16(number); }
  static uint32_t Swapped(uint32_t number) { return __builtin_bswap32(number); }
  static uint64_t Swapped(uint64_t number) { return __builtin_bswap64(number); }

  template <typename Number>
  static Number BigEndianAt(const uint8_t* bytes) {
    Number number = 0;
    std::memcpy(&number, bytes, sizeof(Number));
    return std::endian::native == std::endian::big ? number : Swapped(number);
  }
  template <typename Number>
  Number Read(uint64_t at) const {
    Require(at, sizeof(Number));
    return BigEndianAt<Number>(data_ + at);
  }
  void Require(uint64_t at, uint64_t count) const {
    if (!Has(at, count)) __builtin_trap();
  }

  const uint8_t* data_ = nullptr;
  uint64_t size_ = 0;
  uint64_t position_ = 0;
  uint32_t file_ = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_CORE_BYTE_VIEW_H_
