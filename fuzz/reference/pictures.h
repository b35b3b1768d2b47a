// IMG013, IMG014, and IMG016 for the pictures that need no decoding: BMP and TIFF.

#ifndef KIWICHECK_FUZZ_REFERENCE_PICTURES_H_
#define KIWICHECK_FUZZ_REFERENCE_PICTURES_H_

#include "fuzz/reference/data.h"

namespace reference {

// `header` is where the image record starts, and `data` the start and end of its picture.
void CheckPicture(Judge judge, Number header, Spot data);

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_PICTURES_H_
