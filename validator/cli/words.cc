#include "validator/cli/words.h"

#include <algorithm>
#include <utility>

#include "rules/support/text.h"

namespace kiwicheck {

namespace {

constexpr std::string_view kMark = "\x01";

}  // namespace

std::vector<std::string> Marked(CommandWords words) {
  std::vector<std::string> marked;
  bool options_ended = false;
  for (const std::string_view word : words) {
    if (word == "--" && !marked.empty() && !std::exchange(options_ended, true)) continue;
    const bool plain = marked.empty() || (word.starts_with('-') && !options_ended);
    marked.push_back(Cat(plain ? "" : kMark, word));
  }
  std::ranges::reverse(marked);
  return marked;
}

std::string Unmarked(std::string_view word) {
  return std::string(word.substr(word.starts_with(kMark) ? kMark.size() : 0));
}

std::string WithoutMarks(std::string text) {
  std::erase(text, kMark[0]);
  return text;
}

}  // namespace kiwicheck
