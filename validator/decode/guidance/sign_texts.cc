#include "validator/decode/guidance/sign_texts.h"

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

std::string SignTexts::TextOf(const Guidance::Point& point, const TextEncoding& encoding) const {
  constexpr uint64_t kMostBytes = 512;
  const std::span<const uint8_t> bytes = Of(point).UpTo(kMostBytes).bytes();
  return FirstRun(Decoded(std::string(bytes.begin(), bytes.end()), encoding));
}

}  // namespace kiwicheck
