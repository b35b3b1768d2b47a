// Reads the labelled numbers of a baseline's lines.

#ifndef KIWICHECK_VALIDATOR_SUCCESSION_SCANNER_H_
#define KIWICHECK_VALIDATOR_SUCCESSION_SCANNER_H_

#include <charconv>
#include <string_view>

namespace kiwicheck {

// Takes `label` and a number off the start of a text. If they are not there, the text stays. A
// whole number may have a base.
template <typename Number>
bool TakeNumber(std::string_view& text, std::string_view label, Number& number, auto... base) {
  if (!text.starts_with(label)) return false;
  const auto [end, error] =
      std::from_chars(text.begin() + label.size(), text.end(), number, base...);
  if (error != std::errc()) return false;
  text.remove_prefix(static_cast<size_t>(end - text.begin()));
  return true;
}

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_SUCCESSION_SCANNER_H_
