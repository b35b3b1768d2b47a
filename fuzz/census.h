// What an observer hears must agree with what a run counts: `show` and the mutator rest on the
// first, and coverage and budgets on the second.
#ifndef KIWICHECK_FUZZ_CENSUS_H_
#define KIWICHECK_FUZZ_CENSUS_H_

#include <cstdint>
#include <map>

#include "rules/results/tally.h"
#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/layout.h"

namespace kiwicheck::fuzz {

class Census {
 public:
  void AddRecord(const Layout& layout, const ByteView& bytes);
  void AddRange(Use use, const ByteView& bytes);

  // These abort if the tally disagrees. Both take that of a walk that was not refused.
  void Check(const Tally& tally) const;
  void CheckLoneFrame(const Tally& tally) const;

 private:
  std::map<const Layout*, uint64_t> records_;  // Only added up, so the order does not matter.
  uint64_t bits_in_fields_ = 0;
  uint64_t bytes_without_fields_ = 0;
  decltype(Tally::bytes) ranges_;
  decltype(Tally::bytes) bytes_;
};

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_CENSUS_H_
