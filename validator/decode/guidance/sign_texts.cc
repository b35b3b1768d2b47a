#include "validator/decode/guidance/sign_texts.h"

#include <algorithm>
#include <span>
#include <string_view>

#include "rules/support/text.h"

namespace kiwicheck {
namespace {

// Zeros pad a text, and other control characters may be the numbers of a header. A tab belongs to
// route information.
bool IsControl(char c) { return static_cast<uint8_t>(c) < ' ' && c != '\t'; }

std::string FirstRun(std::string_view text) {
  constexpr size_t kMostCharacters = 96;
  while (!text.empty() && (IsControl(text[0]) || text[0] == '\t')) text.remove_prefix(1);
  std::string run;
  for (size_t i = 0; i < kMostCharacters && !text.empty() && !IsControl(text[0]); ++i) {
    const size_t length = std::max<size_t>(Utf8Length(text), 1);
    run += text[0] == '\t' ? " " : text.substr(0, length);
    text.remove_prefix(length);
  }
  return Printable(Trimmed(run));
}

}  // namespace

std::string PrintableText(const ByteView& record, const DeclaredValue& text,
                          const TextEncoding& by_default) {
  const std::span<const uint8_t> bytes = TextIn(record, text).bytes();
  std::string decoded =
      Decoded(std::string(bytes.begin(), bytes.end()), EncodingOf(*text.field, by_default));
  std::ranges::replace(decoded, '\t', ' ');
  return Printable(decoded);
}

std::string_view EncodingHint(std::string_view guess, const TextEncoding& encoding) {
  if (encoding.given() || guess.find("\\x") == std::string_view::npos) return "";
  return "to read the bytes that are shown as \\xNN, set text_encoding under [format] in the "
         "policy";
}

ByteView SignTexts::DeclaredAt(size_t word) const {
  const Declared::Record* const string = declared_.StringAt(word);
  const DeclaredValue* const text = string == nullptr ? nullptr : declared_.TextOf(*string);
  return text == nullptr ? ByteView() : TextIn(string->bytes, *text);
}

std::string SignTexts::TextAt(size_t word, const TextEncoding& encoding) const {
  if (declared_.has_strings) {
    const Declared::Record* const string = declared_.StringAt(word);
    const DeclaredValue* const text = string == nullptr ? nullptr : declared_.TextOf(*string);
    return text == nullptr ? "" : PrintableText(string->bytes, *text, encoding);
  }
  constexpr uint64_t kMostBytes = 512;
  const std::span<const uint8_t> bytes = At(word).UpTo(kMostBytes).bytes();
  return FirstRun(Decoded(std::string(bytes.begin(), bytes.end()), encoding));
}

}  // namespace kiwicheck
