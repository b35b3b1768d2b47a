// VEC: vector pattern records and their shapes.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_VECTORS_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_VECTORS_H_

#include <array>

#include "rules/catalogue/rule.h"
#include "rules/catalogue/traits.h"

namespace kiwicheck {

inline constexpr auto kVectorRules = std::to_array<Rule>({
    {"VEC001", "pattern-record-size", Severity::kError, Basis::kLayout, Subject::kVectorImage,
     "8.7.4.2.2.3",
     Traits(Stage::kFrame, Hides::kNothing, Repair::WordCounts(0, 4), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Vector data must have at least one pattern record. Each record must have at least 14 bytes, "
     "and must end inside the image's data.",
     "The size is in bytes instead of words, or was written as 2 bytes instead of 4.", "11"},
    {"VEC002", "pattern-id-reserved", Severity::kError, Basis::kLayout, Subject::kPatternRecord,
     "8.7.4.2.2.3",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("pattern identification", 0xFF00),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "Bits 15-8 of the pattern identification must be zero.",
     "The operation number is in the high byte.", "14"},
    {"VEC003", "operation-number", Severity::kError, Basis::kText, Subject::kPatternRecord,
     "8.7.4.2.2.3",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The operation number must be 0 to 254.", "255 was written for none."},
    {"VEC004", "operation-order", Severity::kWarning, Basis::kAdvice, Subject::kPatternRecord,
     "8.7.4.2.2.3",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "Each pattern record of an image should have a higher operation number than the record before "
     "it.",
     "Every record was numbered 0, or the records were not sorted."},
    {"VEC005", "pattern-header-reserved", Severity::kWarning, Basis::kLayout,
     Subject::kPatternRecord, "8.7.4.2.2.3",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("reserved field", 0xFFFFFFFFFFFF),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "Bytes 8-13 of a pattern record should be zero.",
     "A pattern width and height were stored there, as the section's notes mention them.", "11 14"},
    {"VEC006", "shapes-truncated", Severity::kError, Basis::kLayout, Subject::kPatternRecord,
     "8.7.4.2.2.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "All shapes that a pattern record counts must end inside that record, with their offsets and "
     "category codes.",
     "A count includes the start point, or a category flag is set without its code."},
    {"VEC007", "shape-class", Severity::kError, Basis::kLayout, Subject::kShape, "8.7.4.2.2.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A shape's class must be 01 (line) or 10 (area).",
     "Classes were numbered from 0, or a point symbol was exported."},
    {"VEC008", "shape-reserved", Severity::kError, Basis::kLayout, Subject::kShape, "8.7.4.2.2.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("shape word", 0x3800), Alike::kBytes,
            Suspect::kNone, {Drawn::kPlain}),
     "Bits 13-11 of the shape word must be zero.",
     "The shape has more than 2,047 offsets and its count overflowed.", "14"},
    {"VEC009", "start-y-reserved", Severity::kError, Basis::kLayout, Subject::kShape,
     "8.7.4.2.2.1.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("start Y word", 0xC000), Alike::kBytes,
            Suspect::kNone, {Drawn::kPlain}),
     "Bits 15-14 of the start Y word must be zero.",
     "A negative Y was stored, or the multiplication constant was put in both words.", "14"},
    {"VEC010", "start-outside-image", Severity::kError, Basis::kText, Subject::kShape,
     "8.7.4.2.2.1.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kStartPoint}),
     "A shape must start inside the image: X from 0 to width - 1, and Y from 0 to height - 1.",
     "The Y axis was flipped as height - y, or the image was cropped.", "11"},
    {"VEC011", "area-not-closed", Severity::kError, Basis::kText, Subject::kArea,
     "8.7.4.2.2.1.1.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kGap}),
     "An area must end where it starts: its X offsets must add up to 0, and so must its Y offsets. "
     "Moves with the pen up count too.",
     "The closing edge was left out, or each offset was rounded by itself when it was scaled.",
     "10"},
    {"VEC012", "pen-left-up", Severity::kWarning, Basis::kAdvice, Subject::kShape,
     "8.7.4.2.2.1.1.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kEndPoint}),
     "An offset of (0,0) lifts the pen. A later offset of (0,0) in the same shape should lower the "
     "pen again.",
     "A repeated point, or a short move rounded to nothing, became a pen-up."},
    {"VEC013", "shape-degenerate", Severity::kWarning, Basis::kAdvice, Subject::kShape,
     "8.7.4.2.2.1.1.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kStartPoint}),
     "A line should have at least one move, and a closed area at least three moves.",
     "Simplifying or scaling collapsed a small shape."},
    {"VEC014", "shape-leaves-image", Severity::kWarning, Basis::kAdvice, Subject::kShape,
     "8.7.4.2.2.1.1.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kFirstPointOutside}),
     "Every point of a shape should lie inside the image: X from 0 to the width, and Y from 0 to "
     "the height.",
     "The shape was not clipped, or its multiplication constant is too large.", "10 11"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_VECTORS_H_
