// The records of each junction in the old release and in the new, and what is the same in them
// although the roads have moved a little.
#ifndef KIWICHECK_VALIDATOR_INSPECT_DIFF_JUNCTION_PAIRS_H_
#define KIWICHECK_VALIDATOR_INSPECT_DIFF_JUNCTION_PAIRS_H_

#include <cmath>
#include <span>
#include <utility>
#include <vector>

#include "validator/engine/visit.h"
#include "validator/inspect/diff/content.h"
#include "validator/succession/junctions.h"

namespace kiwicheck {

// The records of one junction on both sides. One side may have none.
struct JunctionPair {
  std::span<const RecordContent> olds;
  std::span<const RecordContent> news;
};

// Leaves most junctions out that are exactly the same, and uses the records up. The rest pair by
// their place, and then nearest first.
std::vector<JunctionPair> PairJunctions(ParcelContent& before, ParcelContent& now,
                                        const Geometry& geometry, const Tolerance& tolerance);

// The tokens of each new record of a pair. A place that has only moved, and a text that only has
// another length, are given as the old records have them.
std::vector<std::vector<Token>> AlignedTokens(const ParcelContent& before, const ParcelContent& now,
                                              const JunctionPair& pair, const Tolerance& tolerance);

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

#endif  // KIWICHECK_VALIDATOR_INSPECT_DIFF_JUNCTION_PAIRS_H_
