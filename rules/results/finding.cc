#include "rules/results/finding.h"

#include <string>
#include <string_view>

#include "rules/support/hash.h"
#include "rules/support/text.h"

namespace kiwicheck {

std::string Message::Text() const {
  std::string text;
  size_t next = 0;
  int64_t number = 0;
  for (std::string_view rest = format_; !rest.empty();) {
    const size_t open = rest.find('{');
    text += rest.substr(0, open);
    if (open == std::string_view::npos) break;
    const char hole = rest[open + 1];
    rest.remove_prefix(rest.find('}', open) + 1);
    if (hole != 's' && hole != 't') number = numbers_.at(next++);
    switch (hole) {
      case 's': text += number == 1 ? "" : "s"; break;
      case 't': text += Printable(text_); break;
      case 'x': text += Hex(static_cast<uint64_t>(number)); break;
      case 'n': text += NodeText(static_cast<uint32_t>(number)); break;
      case '+': Append(text, number > 0 ? "+" : "", number); break;
      default: text += Cat(number);
    }
  }
  return text;
}

std::string Finding::Text() const {
  const std::optional<Locus::Image> image = path.locus().image;
  if (!image) return message.Text();
  return Cat(message.Text(), " (image ", image->index, ", ID ", image->id, ")");
}

uint64_t FingerprintOf(RuleId rule, std::string_view key_or_path) {
  return StableHash(Cat(rule->code, " ", key_or_path));
}

}  // namespace kiwicheck
