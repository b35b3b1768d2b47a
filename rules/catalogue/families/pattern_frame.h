// PAT: the pattern frame and its header.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_PATTERN_FRAME_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_PATTERN_FRAME_H_

#include <array>

#include "rules/catalogue/rule.h"
#include "rules/catalogue/traits.h"

namespace kiwicheck {

inline constexpr auto kPatternFrameRules = std::to_array<Rule>({
    {"PAT001", "pattern-truncated", Severity::kError, Basis::kLayout, Subject::kPatternFrame,
     "8.7.1",
     Traits(Stage::kFrame, Hides::kImages, Repair::WordCounts(0, 2), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A pattern frame must be long enough for the header size that it states.",
     "The frame was cut, or its offset leads to other data.", "6"},
    {"PAT002", "pattern-header-size", Severity::kError, Basis::kLayout, Subject::kPatternFrame,
     "8.7.1",
     Traits(Stage::kFrame, Hides::kImages, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The stored header size must be 14 words or more. A frame with no content may store 1 or 2.",
     "The fields of absent sub-frames were left out of the header.", "6"},
    {"PAT003", "pattern-null-mismatch", Severity::kError, Basis::kText, Subject::kPatternEntry,
     "8.7.1",
     Traits(Stage::kFrame, Hides::kImages, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "An absent sub-frame must have both the offset FFFFFFFF and the size 0. A sub-frame that is "
     "present must have neither value.",
     "An absent sub-frame was given offset 0, or only one field was cleared."},
    {"PAT004", "pattern-subframe-bounds", Severity::kError, Basis::kLayout, Subject::kPatternEntry,
     "8.7.1",
     Traits(Stage::kFrame, Hides::kImages, Repair::WordCounts(4, 2), Alike::kBytes,
            Suspect::kPatternOffsets, {Drawn::kPlain}),
     "The palette set frame, the color table frame and the image data frame must start after the "
     "header, and end inside the pattern frame.",
     "The offset is in bytes instead of words, or counts from the route guidance frame."},
    {"PAT005", "pattern-subframe-overlap", Severity::kError, Basis::kLayout, Subject::kPatternEntry,
     "8.7.1",
     Traits(Stage::kFrame, Hides::kImages, Repair::WordCounts(4, 2), Alike::kBytes,
            Suspect::kPatternOffsets, {Drawn::kPlain}),
     "The palette set frame, the color table frame and the image data frame must not share bytes.",
     "A sub-frame grew after the offsets had been worked out."},
    {"PAT006", "pattern-bytes-unreferenced", Severity::kWarning, Basis::kAdvice,
     Subject::kPatternEntry, "8.7",
     Traits(Stage::kFrame, Hides::kImages, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Every byte up to the end of the last sub-frame should belong to a record. Up to 3 zero bytes "
     "of padding are allowed.",
     "A count is too low, or a removed image left its bytes behind.", "6"},
    {"PAT007", "header-only-with-content", Severity::kError, Basis::kText, Subject::kPatternFrame,
     "8.7.1",
     Traits(Stage::kFrame, Hides::kImages, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "If the header size says that the pattern frame has no content, all bytes after the first 4 "
     "must be zero.",
     "The size was written before the frame got its content, and never corrected.", "6"},
    {"PAT008", "images-unlisted", Severity::kError, Basis::kAdvice, Subject::kPatternEntry, "8.7.1",
     Traits(Stage::kFrame, Hides::kImages, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "If the pattern frame holds an image data frame, the header must list it.",
     "The images were appended and their entry was left absent.", "6 8"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_PATTERN_FRAME_H_
