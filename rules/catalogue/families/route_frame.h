// RGF: the route guidance frame and its directory of sub-frames.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTE_FRAME_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTE_FRAME_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kRouteFrameRules = std::to_array<Rule>({
    {"RGF001", "parcel-truncated", Severity::kError, Basis::kSecondary, Subject::kRouteFrame, "8.1",
     "A route guidance frame has room for the 20 fixed bytes of its header.",
     "The frame was cut short when it was exported."},
    {"RGF002", "parcel-header-size", Severity::kError, Basis::kSecondary, Subject::kRouteFrame,
     "8.1",
     "The header fits in the frame and has a 6-byte entry for each sub-frame that the level record "
     "counts.",
     "The size is in bytes instead of words, or the level record and the frame disagree on the "
     "number of sub-frames."},
    {"RGF003", "subframe-bounds", Severity::kError, Basis::kSecondary, Subject::kSubframe, "8.1",
     "A sub-frame lies between the end of the header and the end of the frame.",
     "The offset or size is in bytes instead of words, or the slot's size was rounded down.", "1"},
    {"RGF004", "subframe-null-with-size", Severity::kError, Basis::kSecondary, Subject::kSubframe,
     "8.1", "A sub-frame whose offset is null has size 0.",
     "The sub-frame was dropped and its size was kept, or its offset was never filled in.", "1"},
    {"RGF005", "subframe-overlap", Severity::kError, Basis::kSecondary, Subject::kSubframe, "8.1",
     "No byte belongs to two sub-frames.",
     "A sub-frame grew after the offsets had been worked out.", "1"},
    {"RGF006", "parcel-position", Severity::kWarning, Basis::kSecondary, Subject::kListedFrame,
     "8.1",
     "The frame's row and column are those of the first guidance slot that names it, or of that "
     "slot's parent if the parcel is divided.",
     "Row and column are swapped, or the slot names another parcel's frame."},
    {"RGF007", "frame-bytes-unowned", Severity::kError, Basis::kSecondary, Subject::kRouteFrame,
     "8.1",
     "All data of a route guidance frame belongs to a sub-frame. Zeros, gaps of up to 3 bytes and "
     "slack under one logical sector (256 bytes in a lone frame) are allowed.",
     "A sub-frame's size is 0 or too small, or the level record counts too few sub-frames."},
    {"RGF008", "subframe-order-suspect", Severity::kError, Basis::kAdvice, Subject::kOpaqueSubframe,
     "8.1",
     "A sub-frame that is read as strings or shapes is not a sound pattern frame with an image. If "
     "it is, its pictures would pass unchecked.",
     "The release stores its sub-frames in another order than the policy says.", "1"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTE_FRAME_H_
