// printf-style text.
#ifndef KIWICHECK_RULES_SUPPORT_FORMATTED_H_
#define KIWICHECK_RULES_SUPPORT_FORMATTED_H_

#include <algorithm>
#include <string>

#include "absl/strings/str_format.h"

namespace kiwicheck {

// absl::StrFormat allocates in a destructor, so running out of memory there would end the host.
template <typename... Args>
std::string Formatted(const absl::FormatSpec<Args...>& format, const Args&... args) {
  std::string text(48, '\0');
  const auto print = [&] {
    return static_cast<size_t>(
        std::max(absl::SNPrintF(text.data(), text.size() + 1, format, args...), 0));
  };
  const size_t size = print();
  const bool fits = size <= text.size();
  text.resize(size);
  if (!fits) print();
  return text;
}

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_FORMATTED_H_
