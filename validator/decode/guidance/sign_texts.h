// The bytes of each guidance point's text. Unless the policy declares the layout of strings, a
// string is taken to end where the next string in use starts.
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SIGN_TEXTS_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SIGN_TEXTS_H_

#include <algorithm>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/encoding.h"
#include "validator/decode/guidance/guidance.h"

namespace kiwicheck {

class SignTexts {
 public:
  explicit SignTexts(const Guidance& guidance)
      : declared_(guidance.declared), strings_(guidance.strings), starts_(strings_.size() / 2) {
    for (const Guidance::Point& point : guidance.points) {
      if (point.string_word < starts_.size()) starts_[point.string_word] = 1;
    }
  }

  // Empty if the point's offset does not lead into the string frame.
  ByteView Of(const Guidance::Point& point) const { return At(point.string_word); }
  ByteView At(size_t word) const {
    if (word >= starts_.size()) return {};
    if (declared_.has_strings) return DeclaredAt(word);
    const auto first = starts_.begin() + static_cast<std::ptrdiff_t>(word);
    const auto words = static_cast<uint64_t>(std::find(first + 1, starts_.end(), 1) - first);
    return strings_.Sub(word * 2, words * 2);
  }

  // Whether there is a text at the offset, which may be an empty one if strings are declared.
  bool Has(size_t word) const {
    return declared_.has_strings ? declared_.StringAt(word) != nullptr : word < starts_.size();
  }
  bool are_declared() const { return declared_.has_strings; }

  // Printable. Unless strings are declared, it is a guess: the first run of characters.
  std::string TextAt(size_t word, const TextEncoding& encoding) const;
  std::string TextOf(const Guidance::Point& point, const TextEncoding& encoding) const {
    return TextAt(point.string_word, encoding);
  }

  // Calls `test` with each word at which a string starts, until it returns true.
  template <typename Test>
  bool AnyStart(Test test) const {
    for (size_t word = 0; word < starts_.size(); ++word) {
      if (starts_[word] != 0 && test(word)) return true;
    }
    return false;
  }

 private:
  ByteView DeclaredAt(size_t word) const;

  const Declared& declared_;
  ByteView strings_;
  std::vector<uint8_t> starts_;  // 1 for each word at which a string starts.
};

// A declared text, printable.
std::string PrintableText(const ByteView& record, const DeclaredValue& text,
                          const TextEncoding& by_default);

// What to tell of a guess that shows bytes as \xNN; else empty.
std::string_view EncodingHint(std::string_view guess, const TextEncoding& encoding);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_SIGN_TEXTS_H_
