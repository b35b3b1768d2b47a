// The ways in which a legal release can grow.

#ifndef KIWICHECK_CORPUS_SUITE_LADDERS_H_
#define KIWICHECK_CORPUS_SUITE_LADDERS_H_

#include <cstdint>
#include <string_view>
#include <vector>

#include "corpus/suite/fields.h"
#include "corpus/suite/plan.h"

namespace kiwicorpus {

struct Ladder {
  std::string_view name;  // If it has a dot, it names the field that climbs. Otherwise `n` climbs.
  void (*grow)(Plan& plan, uint32_t n);  // Each count, size and offset must be linear in `n`.
  uint32_t least = 1;
  // Only needed where something else than the width of a field sets the limit, or where a field
  // overflows before `n` is 257.
  uint32_t most = UINT32_MAX;
  Section section = Section::kManagement;  // If it names no field.
};

std::vector<Ladder> ReleaseLadders();
std::vector<Ladder> GuidanceLadders();
std::vector<Ladder> PatternLadders();

}  // namespace kiwicorpus

#endif  // KIWICHECK_CORPUS_SUITE_LADDERS_H_
