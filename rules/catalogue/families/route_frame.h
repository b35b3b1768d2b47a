// RGF: the route guidance frame and its directory of sub-frames.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTE_FRAME_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTE_FRAME_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kRouteFrameRules = std::to_array<Rule>({
    {"RGF001", "parcel-truncated", Severity::kError, Basis::kSecondary, Subject::kRouteFrame, "8.1",
     Traits(Stage::kFrame, Hides::kFrame, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A route guidance frame must be long enough for the 20 fixed bytes of its header.",
     "The frame was cut short when it was exported."},
    {"RGF002", "parcel-header-size", Severity::kError, Basis::kSecondary, Subject::kRouteFrame,
     "8.1",
     Traits(Stage::kFrame, Hides::kFrame, Repair::WordCounts(0, 2), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The header must fit in the frame. It must have a 6-byte entry for each sub-frame that the "
     "level record counts.",
     "The size is in bytes instead of words, or the level record and the frame disagree on the "
     "number of sub-frames."},
    {"RGF003", "subframe-bounds", Severity::kError, Basis::kSecondary, Subject::kSubframe, "8.1",
     Traits(Stage::kFrame, Hides::kFrame, Repair::WordCounts(4, 2), Alike::kBytes,
            Suspect::kSubframeOffsets, {Drawn::kPlain}),
     "A sub-frame must start after the header, and end inside the frame.",
     "The offset or size is in bytes instead of words, or the slot's size was rounded down.", "1"},
    {"RGF004", "subframe-null-with-size", Severity::kError, Basis::kSecondary, Subject::kSubframe,
     "8.1",
     Traits(Stage::kFrame, Hides::kFrame, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "If a sub-frame's offset is null, its size must be 0.",
     "The sub-frame was dropped and its size was kept, or its offset was never filled in.", "1"},
    {"RGF005", "subframe-overlap", Severity::kError, Basis::kSecondary, Subject::kSubframe, "8.1",
     Traits(Stage::kFrame, Hides::kFrame, Repair::WordCounts(4, 2), Alike::kBytes,
            Suspect::kSubframeOffsets, {Drawn::kPlain}),
     "Two sub-frames must not share bytes.",
     "A sub-frame grew after the offsets had been worked out.", "1"},
    {"RGF006", "parcel-position", Severity::kWarning, Basis::kSecondary, Subject::kListedFrame,
     "8.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The frame should state the row and the column of the first guidance slot that names it. In a "
     "divided parcel, it should state those of the whole parcel.",
     "Row and column are swapped, or the slot names another parcel's frame."},
    {"RGF007", "frame-bytes-unowned", Severity::kError, Basis::kSecondary, Subject::kRouteFrame,
     "8.1",
     Traits(Stage::kFrame, Hides::kFrame, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "All data of a route guidance frame must belong to a sub-frame. Zeros are allowed, and so are "
     "gaps of up to 3 bytes. At the end, less than one logical sector may be unused (256 bytes in "
     "a frame that is checked alone).",
     "A sub-frame's size is 0 or too small, or the level record counts too few sub-frames."},
    {"RGF008", "subframe-order-suspect", Severity::kError, Basis::kAdvice, Subject::kOpaqueSubframe,
     "8.1",
     Traits(Stage::kFrame, Hides::kFrame, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A sub-frame that is read neither as guidance nor as pattern must not be a pattern frame with "
     "an image. Its images would pass without any check.",
     "The release stores its sub-frames in another order than the policy says.", "1"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_ROUTE_FRAME_H_
