// Where on the map a finding is, by the decoder and by the reference. A baseline knows a finding by
// its node's site, so a wrong one would accept another finding.

#ifndef KIWICHECK_FUZZ_PLACE_ORACLE_H_
#define KIWICHECK_FUZZ_PLACE_ORACLE_H_

#include "fuzz/reference/exits.h"
#include "rules/results/finding.h"

namespace kiwicheck::fuzz {

// `home` is the parcel of the finding's frame, and `exits` looks nodes up in it.
void ComparePlace(const Finding& finding, const reference::Atlas& atlas,
                  const reference::Parcel& home, const reference::Exits& exits);

}  // namespace kiwicheck::fuzz

#endif  // KIWICHECK_FUZZ_PLACE_ORACLE_H_
