#include "rules/support/suggest.h"

#include <algorithm>
#include <numeric>
#include <string>
#include <string_view>
#include <vector>

#include "rules/support/text.h"

namespace kiwicheck {

namespace {

size_t EditDistance(std::string_view a, std::string_view b) {
  std::vector<size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), size_t{0});
  for (const char letter : a) {
    size_t diagonal = row[0]++;
    for (size_t j = 1; j <= b.size(); ++j) {
      const size_t best =
          std::min({row[j] + 1, row[j - 1] + 1, diagonal + (letter == b[j - 1] ? 0 : 1)});
      diagonal = row[j];
      row[j] = best;
    }
  }
  return row.back();
}

}  // namespace

std::string DidYouMean(std::string_view typed, const std::vector<std::string_view>& candidates) {
  const std::string upper = ToUpper(typed.substr(0, 64));
  // A short word with two other letters is another word, not a slip: "file" is no mistyped "rule".
  size_t least = std::max<size_t>(1, upper.size() / 3) + 1;
  std::string_view nearest;
  for (const std::string_view candidate : candidates) {
    const std::string other = ToUpper(candidate);
    size_t distance = EditDistance(upper, other);
    const bool is_part = upper.size() >= 4 && other.find(upper) != std::string::npos;
    if (is_part || std::is_permutation(upper.begin(), upper.end(), other.begin(), other.end()))
      distance = std::min<size_t>(distance, upper.size() < 6 ? 1 : 2);
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest.empty() ? "" : Cat("; did you mean \"", nearest, "\"?");
}

}  // namespace kiwicheck
