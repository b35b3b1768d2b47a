// An order in which the first few items come from all over a list.
// Numbers that are sorted by this come as 0, 4, 2, 6, 1, 5, 3, 7: it reverses their bits.
#ifndef KIWICHECK_RULES_SUPPORT_SPREAD_H_
#define KIWICHECK_RULES_SUPPORT_SPREAD_H_

#include <cstdint>

namespace kiwicheck {

inline uint32_t SpreadRank(uint32_t number) {
  uint32_t rank = 0;
  for (int bit = 0; bit < 32; ++bit) rank = rank << 1 | (number >> bit & 1);
  return rank;
}

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_SUPPORT_SPREAD_H_
