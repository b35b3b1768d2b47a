// The changes of one parcel.

#ifndef KIWICHECK_VALIDATOR_INSPECT_DIFF_PARCEL_DIFF_H_
#define KIWICHECK_VALIDATOR_INSPECT_DIFF_PARCEL_DIFF_H_

#include <vector>

#include "rules/results/difference.h"
#include "validator/inspect/diff/content.h"

namespace kiwicheck {

// A parcel of one release.
struct ParcelSide {
  const OpenedTarget* target = nullptr;
  const PlannedFrame* frame = nullptr;  // Its first. Null if the release has none there.
  ParcelContent* content = nullptr;
};

// The parcel's own change first, if it has any. It uses the sides' records up.
void CompareParcels(const ParcelSide& before, const ParcelSide& now, std::vector<Change>& changes);

// Calls `visit` with the elements of both sorted lists that have one key, for each key in order.
template <typename Element, typename Key, typename Visit>
void ForEachKey(const std::vector<Element>& before, const std::vector<Element>& now, Key key,
                Visit visit) {
  std::span<const Element> olds = before;
  std::span<const Element> news = now;
  while (!olds.empty() || !news.empty()) {
    const auto least = news.empty() || (!olds.empty() && key(olds[0]) < key(news[0]))
                           ? key(olds[0])
                           : key(news[0]);
    const auto take = [&](std::span<const Element>& rest) {
      size_t count = 0;
      while (count < rest.size() && key(rest[count]) == least) ++count;
      return std::exchange(rest, rest.subspan(count)).first(count);
    };
    const std::span<const Element> taken = take(olds);
    visit(taken, take(news));
  }
}

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_DIFF_PARCEL_DIFF_H_
