#include "rules/policy/toml_guard.h"

#include <algorithm>
#include <utility>

#include "rules/support/text.h"

namespace kiwicheck {

namespace {

bool IsAscii(char c) { return static_cast<uint8_t>(c) < 0x80; }

// The length of the string that starts `text`, up to where the parser would end it or give up.
size_t StringLength(std::string_view text) {
  const char quote = text[0];
  const std::string three(3, quote);
  const bool multiline = text.starts_with(three);
  for (size_t at = multiline ? 3 : 1; at < text.size(); ++at) {
    if (quote == '"' && text[at] == '\\') {
      ++at;
    } else if (multiline && text.substr(at).starts_with(three)) {
      return std::min({text.find_first_not_of(quote, at), at + 5, text.size()});
    } else if (!multiline && (text[at] == quote || text[at] == '\n')) {
      return at + (text[at] == quote ? 1 : 0);
    }
  }
  return text.size();
}

}  // namespace

std::optional<TomlRefusal> GuardToml(std::string_view text) {
  uint32_t depth = 0;
  uint32_t dots = 0;
  for (size_t at = 0; at < text.size(); ++at) {
    const char c = text[at];
    const auto refuse = [&](std::string why) {
      return TomlRefusal{static_cast<uint32_t>(std::ranges::count(text.substr(0, at), '\n') + 1),
                         std::move(why)};
    };
    if (c == '#') {
      at = std::min(text.find('\n', at), text.size()) - 1;
    } else if (c == '"' || c == '\'') {
      at += StringLength(text.substr(at)) - 1;
    } else if (!IsAscii(c)) {
      return refuse(
          "a character outside ASCII stands outside a string; check for curly quotes and wide "
          "spaces");
    } else if (c == '[' || c == '{') {
      ++depth;
    } else if (c == ']' || c == '}') {
      depth -= depth > 0 ? 1 : 0;
    } else if (c == '.') {
      ++dots;
    } else if (c == '\n' || c == '=' || c == ',') {
      dots = 0;
    }
    if (depth + dots > kMaxPolicyNesting)
      return refuse(
          Cat("values or keys nest more than ", kMaxPolicyNesting, " deep, which is the limit"));
  }
  return std::nullopt;
}

}  // namespace kiwicheck
