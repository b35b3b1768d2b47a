// The gate's promise from one quarter to the next, on a generated city.
#ifndef KIWICHECK_FUZZ_SUCCESSION_H_
#define KIWICHECK_FUZZ_SUCCESSION_H_

#include <cstdint>
#include <string>

namespace kiwicheck::fuzz {

// Chooses a city, two quarters of it, a way to accept its faults, and some harm. Returns what the
// gate gets wrong, or nothing.
std::string SuccessionProblem(uint64_t seed);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_SUCCESSION_H_
