// std::stable_sort of libstdc++ 12 calls a deprecated function, which clang reports.

#ifndef KIWICHECK_RULES_SUPPORT_STABLE_SORT_H_
#define KIWICHECK_RULES_SUPPORT_STABLE_SORT_H_

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

namespace kiwicheck {

template <typename Element, typename Key>
void StableSortBy(std::vector<Element>& elements, Key key) {
  if (std::ranges::is_sorted(elements, {}, key)) return;
  std::vector<size_t> order(elements.size());
  std::iota(order.begin(), order.end(), 0);
  std::ranges::sort(order, {}, [&](size_t i) { return std::pair(key(elements[i]), i); });
  std::vector<Element> sorted;
  sorted.reserve(order.size());
  for (const size_t i : order) sorted.push_back(std::move(elements[i]));
  elements = std::move(sorted);
}

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_STABLE_SORT_H_
