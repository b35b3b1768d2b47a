// Adds, drops and swaps records, and keeps the counts, sizes and offsets around them right.

#ifndef KIWICHECK_FUZZ_MUTATOR_SPLICE_H_
#define KIWICHECK_FUZZ_MUTATOR_SPLICE_H_

#include <cstddef>
#include <vector>

#include "fuzz/mutator/anatomy.h"

namespace kiwicheck::fuzz {

// `records` is the anatomy of `data`, and is stale afterwards. Each returns false, and changes
// nothing, if the record does not stand in a sequence.
bool DuplicateRecord(Buffer& data, const std::vector<Record>& records, size_t index);
bool DropRecord(Buffer& data, const std::vector<Record>& records, size_t index);
bool SwapWithNextRecord(Buffer& data, const std::vector<Record>& records, size_t index);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_MUTATOR_SPLICE_H_
