#include "rules/support/suggest.h"

#include <algorithm>
#include <numeric>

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
  size_t least = std::max<size_t>(2, upper.size() / 3) + 1;
  std::string_view nearest;
  for (const std::string_view candidate : candidates) {
    const std::string other = ToUpper(candidate);
    size_t distance = EditDistance(upper, other);
    if (upper.size() >= 4 && other.find(upper) != std::string::npos)
      distance = std::min<size_t>(distance, 2);
    if (distance < least) {
      least = distance;
      nearest = candidate;
    }
  }
  return nearest.empty() ? "" : Cat("; did you mean \"", nearest, "\"?");
}

}  // namespace kiwicheck
