#ifndef KIWICHECK_REPORTS_WRAP_H_
#define KIWICHECK_REPORTS_WRAP_H_

#include <string>
#include <string_view>

#include "rules/support/text.h"

namespace kiwicheck {

// Breaks `text` between words, into lines of at most 100 bytes where it can. The first line starts
// with `lead`, and the rest with as many spaces.
inline std::string Wrap(std::string_view lead, std::string_view text) {
  std::string out(lead);
  size_t column = lead.size();
  for (const std::string_view word : Split(text, ' ')) {
    if (column > lead.size()) {
      const bool fits = column + 1 + word.size() <= 100;
      out += fits ? " " : Cat("\n", std::string(lead.size(), ' '));
      column = fits ? column + 1 : lead.size();
    }
    out += word;
    column += word.size();
  }
  return out + "\n";
}

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_WRAP_H_
