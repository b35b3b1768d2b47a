// Speeds up the search in a long list that is sorted by a hash. It keeps where the elements start
// for each value of the hash's top bits, so a search touches only a few.
#ifndef KIWICHECK_RULES_SUPPORT_HASH_INDEX_H_
#define KIWICHECK_RULES_SUPPORT_HASH_INDEX_H_

#include <algorithm>
#include <bit>
#include <cstdint>
#include <functional>
#include <numeric>
#include <span>
#include <vector>

namespace kiwicheck {

class HashIndex {
 public:
  HashIndex() = default;
  template <typename List, typename HashOf>
  HashIndex(const List& sorted, HashOf hash_of)
      : shift_(std::countl_zero(uint64_t{sorted.size() / 2 + 1})),
        starts_((size_t{1} << (64 - shift_)) + 1) {
    for (const auto& element : sorted) ++starts_[(std::invoke(hash_of, element) >> shift_) + 1];
    std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
  }

  // As std::lower_bound, in the same list.
  template <typename List, typename HashOf>
  auto Seek(List& sorted, uint64_t hash, HashOf hash_of) const {
    const size_t top = hash >> shift_;
    return std::ranges::lower_bound(sorted.begin() + starts_[top],
                                    sorted.begin() + starts_[top + 1], hash, {}, hash_of);
  }

 private:
  int shift_ = 63;
  std::vector<uint32_t> starts_ = {0, 0, 0};
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_HASH_INDEX_H_
