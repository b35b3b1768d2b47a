// The parcel management frame: levels, block sets and block tables.

#ifndef KIWICHECK_FUZZ_REFERENCE_MANAGEMENT_H_
#define KIWICHECK_FUZZ_REFERENCE_MANAGEMENT_H_

#include "fuzz/reference/release.h"

namespace reference {

void CheckManagement(Release& release, Spot frame);

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_MANAGEMENT_H_
