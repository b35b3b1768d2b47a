// Bytes, printing, and the bugs that can be switched on.
//
// The decoder is sound as it is. BUG=N in the environment gives it one bug:
//    1 to 45  a bounds check is missing; with BUG=-N it accepts one word too many
//   51 to 64  an array has a fixed size, which legal data overflows
//   71 to 73  a number is kept in 16 bits
//   76 to 77  a loop or a recursion does not end
//   81 to 91  a value is wrong

#ifndef KIWICHECK_DOCS_FUZZ_EXAMPLE_PART_H_
#define KIWICHECK_DOCS_FUZZ_EXAMPLE_PART_H_

#include <cstddef>
#include <cstdint>
#include <cstdio>
#include <cstdlib>
#include <initializer_list>
#include <stdexcept>
#include <vector>

namespace example {

inline bool Bug(long number) {
  static const char* const kText = std::getenv("BUG");
  static const long kBug = kText == nullptr ? 0 : std::strtol(kText, nullptr, 10);
  return number == kBug;
}

// Each part is copied to a buffer of its own size, so that ASan sees a read past its end.
struct Part {
  size_t size() const { return bytes.size(); }
  size_t At(size_t at, size_t width) const {
    size_t value = 0;
    for (size_t i = 0; i < width; ++i) {
      const volatile uint8_t& byte = bytes[at + i];
      value = value << 8 | byte;
    }
    return value;
  }
  size_t Words(size_t at, size_t width) const { return 2 * At(at, width); }
  Part Copy(size_t at, size_t count) const {
    if (count == 0) return {};
    At(at + count - 1, 1);
    return {{&bytes[at], &bytes[at] + count}};
  }

  std::vector<uint8_t> bytes;
};

// These are inlined, so that a fuzzer sees each check as a branch of its own.
[[gnu::always_inline]] inline void Require(bool holds) {
  if (!holds) throw std::runtime_error("the data cannot be used");
}

[[gnu::always_inline]] inline void Need(long check, const Part& part, size_t end) {
  Require(Bug(check) || end <= part.size() + (Bug(-check) ? 2 : 0));
}

[[gnu::always_inline]] inline Part Inside(long check, const Part& whole, size_t at, size_t size) {
  Need(check, whole, at + size);
  return whole.Copy(at, size);
}

// The part that an offset of `width` bytes and a size of two lead to. It is empty if there is none.
[[gnu::always_inline]] inline Part Listed(long check, const Part& whole, size_t entry,
                                          size_t width) {
  const size_t size = whole.Words(entry + width, 2);
  return size == 0 ? Part() : Inside(check, whole, whole.Words(entry, width), size);
}

// What the decoder keeps of `count` things. With the bug it has room for `fixed` of them.
class Array {
 public:
  Array(long bug, size_t count, size_t fixed) : items_(Bug(bug) ? fixed : count) {}
  volatile size_t& operator[](size_t index) { return items_[index]; }

 private:
  std::vector<size_t> items_;
};

inline size_t Whole(long bug, size_t number) { return Bug(bug) ? number & 0xFFFF : number; }

inline long long Signed(size_t number, int bits) {
  const long long range = 1LL << bits;
  const auto value = static_cast<long long>(number) & (range - 1);
  return value < range / 2 ? value : value - range;
}

struct Value {
  template <typename Number>
  Value(const char* key, Number number, const char* word = nullptr)
      : key(key), number(static_cast<long long>(number)), word(word) {}

  const char* key;
  long long number;
  const char* word;  // In place of the number.
};

inline bool prints = false;

inline void Print(const char* kind, std::initializer_list<Value> values) {
  if (!prints) return;
  std::fputs(kind, stdout);
  for (const Value& value : values) {
    if (value.word != nullptr) {
      std::printf(" %s=%s", value.key, value.word);
    } else {
      std::printf(" %s=%lld", value.key, value.number);
    }
  }
  std::fputs("\n", stdout);
}

inline Value Distance(size_t word) {
  const size_t metres[] = {5, Bug(81) ? 50U : 10U, Bug(81) ? 10U : 50U, 100};
  const size_t count = word >> 7 & 0x7F;
  return {"distance_m", count * metres[word >> 14],
          count == 0x7F && !Bug(82) ? "unknown" : nullptr};
}

}  // namespace example

#endif  // KIWICHECK_DOCS_FUZZ_EXAMPLE_PART_H_
