// Entries that each claim some bytes of a frame.

#ifndef KIWICHECK_FUZZ_REFERENCE_PARTS_H_
#define KIWICHECK_FUZZ_REFERENCE_PARTS_H_

#include <map>
#include <vector>

#include "fuzz/reference/data.h"

namespace reference {

using Claims = std::map<Number, Spot>;  // By where the entry lies.

struct Parts {
  Claims sound;
  std::vector<Spot> gaps;  // Before each distinct sound part, and after the last.
  bool damaged = false;
};

Parts Arrange(Judge judge, const Claims& claims, Spot body, const char* bounds_rule,
              const char* overlap_rule, bool may_share);

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_PARTS_H_
