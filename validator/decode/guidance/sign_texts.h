// The bytes of each guidance point's string. The string frame's layout is not public, so a string
// is taken to end where the next string in use starts.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SIGN_TEXTS_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SIGN_TEXTS_H_

#include <algorithm>
#include <cstdint>
#include <string>
#include <vector>

#include "rules/support/encoding.h"
#include "validator/decode/guidance/guidance.h"

namespace kiwicheck {

class SignTexts {
 public:
  explicit SignTexts(const Guidance& guidance)
      : strings_(guidance.strings), starts_(strings_.size() / 2) {
    for (const Guidance::Point& point : guidance.points) {
      if (point.string_word < starts_.size()) starts_[point.string_word] = 1;
    }
  }

  // Empty if the point's offset does not lead into the string frame.
  ByteView Of(const Guidance::Point& point) const { return At(point.string_word); }
  ByteView At(size_t word) const {
    if (word >= starts_.size()) return {};
    const auto first = starts_.begin() + static_cast<std::ptrdiff_t>(word);
    const auto words = static_cast<uint64_t>(std::find(first + 1, starts_.end(), 1) - first);
    return strings_.Sub(word * 2, words * 2);
  }

  // The point's text, printable. It is a guess: only the first run of characters is taken.
  std::string TextOf(const Guidance::Point& point, const TextEncoding& encoding) const;

  // Calls `test` with each word at which a string starts, until it returns true.
  template <typename Test>
  bool AnyStart(Test test) const {
    for (size_t word = 0; word < starts_.size(); ++word) {
      if (starts_[word] != 0 && test(word)) return true;
    }
    return false;
  }

 private:
  ByteView strings_;
  std::vector<uint8_t> starts_;  // 1 for each word at which a string starts.
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SIGN_TEXTS_H_
