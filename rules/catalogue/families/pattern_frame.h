// PAT: the pattern frame and its header.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_PATTERN_FRAME_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_PATTERN_FRAME_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kPatternFrameRules = std::to_array<Rule>({
    {"PAT001", "pattern-truncated", Severity::kError, Basis::kLayout, Subject::kPatternFrame,
     "8.7.1", "A pattern frame is at least as long as its header says the header is.",
     "The frame was cut, or its offset leads to other data.", "6"},
    {"PAT002", "pattern-header-size", Severity::kError, Basis::kLayout, Subject::kPatternFrame,
     "8.7.1",
     "The stored header size is 1 or 2 for a frame with no content, and otherwise 14 words or "
     "more.",
     "The fields of absent sub-frames were left out of the header.", "6"},
    {"PAT003", "pattern-null-mismatch", Severity::kError, Basis::kText, Subject::kPatternEntry,
     "8.7.1", "An absent sub-frame has offset FFFFFFFF and size 0. A present one has neither.",
     "An absent sub-frame was given offset 0, or only one field was cleared."},
    {"PAT004", "pattern-subframe-bounds", Severity::kError, Basis::kLayout, Subject::kPatternEntry,
     "8.7.1",
     "The palette set, color table and image frames lie between the end of the header and the end "
     "of the pattern frame.",
     "The offset is in bytes instead of words, or counts from the route guidance frame."},
    {"PAT005", "pattern-subframe-overlap", Severity::kError, Basis::kLayout, Subject::kPatternEntry,
     "8.7.1", "No byte belongs to two of the palette set, color table and image frames.",
     "A sub-frame grew after the offsets had been worked out."},
    {"PAT006", "pattern-bytes-unreferenced", Severity::kWarning, Basis::kAdvice,
     Subject::kPatternEntry, "8.7",
     "Apart from up to 3 zero bytes of padding, every byte up to the end of the last sub-frame is "
     "part of a record.",
     "A count is too low, or a removed image left its bytes behind.", "6"},
    {"PAT007", "header-only-with-content", Severity::kError, Basis::kText, Subject::kPatternFrame,
     "8.7.1",
     "A pattern frame whose header size says that nothing follows has only zeros after its first 4 "
     "bytes.",
     "The size was written before the frame got its content, and never corrected.", "6"},
    {"PAT008", "images-unlisted", Severity::kError, Basis::kAdvice, Subject::kPatternEntry, "8.7.1",
     "If the header lists no image data frame, the bytes after the last sub-frame are not one.",
     "The images were appended and their entry was left absent.", "6 8"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_PATTERN_FRAME_H_
