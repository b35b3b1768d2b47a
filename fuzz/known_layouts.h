// Two layouts that kiwicheck knows by itself, written as a user would declare them. They show that
// the language is enough for real records.

#ifndef KIWICHECK_FUZZ_KNOWN_LAYOUTS_H_
#define KIWICHECK_FUZZ_KNOWN_LAYOUTS_H_

#include "fuzz/common/require.h"

namespace kiwicheck::fuzz {

// Each aborts if the declared and the built-in decoder differ in a record, a value, a truncation or
// a reserved bit. They return how many records they have compared.
size_t CompareTowardNames(Input guidance_frame);
size_t CompareShapes(Input pattern_frame);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_KNOWN_LAYOUTS_H_
