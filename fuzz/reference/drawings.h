// The VEC and RTE families.

#ifndef KIWICHECK_FUZZ_REFERENCE_DRAWINGS_H_
#define KIWICHECK_FUZZ_REFERENCE_DRAWINGS_H_

#include "fuzz/reference/data.h"

namespace reference {

// `size` is the image's width and height.
void CheckVectors(Judge judge, Spot data, Spot size);
void CheckRoute(Judge judge, Spot route, Spot size);

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_DRAWINGS_H_
