// The GUI and TWD families.

#ifndef KIWICHECK_FUZZ_REFERENCE_GUIDANCE_H_
#define KIWICHECK_FUZZ_REFERENCE_GUIDANCE_H_

#include <optional>

#include "fuzz/reference/exits.h"

namespace reference {

struct GuidanceFrame {
  Spot bytes;  // Start and end.
  // Neither is known of a lone guidance frame.
  std::optional<Spot> strings = {};
  std::optional<Number> largest_extended = {};
};

// `exits` may be null.
void CheckGuidance(Judge judge, const GuidanceFrame& frame, Exits* exits);

}  // namespace reference

#endif  // KIWICHECK_FUZZ_REFERENCE_GUIDANCE_H_
