// What a fuzzing engine calls. It is compiled once for each target: FUZZ_TARGET is the function,
// FUZZ_MOST_BYTES what it reads of an input, and FUZZ_FRAME, where the input is KIWI data, what the
// mutator takes it for.

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <cstdlib>

#include "fuzz/mutator/mutator.h"
#include "fuzz/targets.h"

extern "C" int LLVMFuzzerTestOneInput(const uint8_t* data, size_t size) {
  // Not every engine keeps to the length in targets.txt, and some oracles are slow on purpose.
  kiwicheck::fuzz::FUZZ_TARGET({data, std::min<size_t>(size, FUZZ_MOST_BYTES)});
  return 0;
}

#ifdef FUZZ_FRAME
extern "C" size_t LLVMFuzzerMutate(uint8_t* data, size_t size, size_t max_size);

extern "C" size_t LLVMFuzzerCustomMutator(uint8_t* data, size_t size, size_t max_size,
                                          unsigned int seed) {
  static const bool kPlainOnly = std::getenv("KIWICHECK_PLAIN_MUTATION") != nullptr;
  if (kPlainOnly) return LLVMFuzzerMutate(data, size, max_size);
  kiwicheck::fuzz::Buffer buffer(data, data + size);
  static kiwicheck::fuzz::AnatomyMemory memory(true);
  kiwicheck::fuzz::Mutate(buffer, max_size, {FUZZ_FRAME}, seed, LLVMFuzzerMutate, memory);
  std::copy(buffer.begin(), buffer.end(), data);
  return buffer.size();
}
#endif
