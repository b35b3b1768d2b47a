// Where the decoding of a release stops making sense, if no reading fits.

#ifndef KIWICHECK_VALIDATOR_INSPECT_PROBE_BREAKDOWN_H_
#define KIWICHECK_VALIDATOR_INSPECT_PROBE_BREAKDOWN_H_

#include <string>
#include <vector>

#include "validator/engine/visit.h"

namespace kiwicheck {

// Sentences, one for each line. None unless half of the frames have bytes that cannot be read or
// that belong to nothing.
std::vector<std::string> WhereDecodingBreaksDown(OpenedTarget& target, const FrameList& frames,
                                                 const FormatOptions& format);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_INSPECT_PROBE_BREAKDOWN_H_
