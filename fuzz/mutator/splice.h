// Adds, drops and swaps records, and keeps the counts, sizes and offsets around them right.

#ifndef KIWICHECK_FUZZ_MUTATOR_SPLICE_H_
#define KIWICHECK_FUZZ_MUTATOR_SPLICE_H_

#include <cstddef>
#include <vector>

#include "fuzz/mutator/anatomy.h"

namespace kiwicheck::fuzz {

uint64_t AddressOf(const Sectors& sectors, uint64_t position);

// `records` is the anatomy of `data`, and is stale afterwards. Each returns false, and changes
// nothing, if the record does not stand in a sequence.
// RepeatRecord adds fewer copies where their count's field or `max_size` has no room for all. In a
// release, the frame that grows moves to the end of the file.
bool RepeatRecord(Buffer& data, const std::vector<Record>& records, size_t index, size_t copies,
                  size_t max_size);
bool DropRecord(Buffer& data, const std::vector<Record>& records, size_t index);
bool SwapWithNextRecord(Buffer& data, const std::vector<Record>& records, size_t index);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_MUTATOR_SPLICE_H_
