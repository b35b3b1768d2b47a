// PAL: palette sets and color tables.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_PALETTES_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_PALETTES_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kPaletteRules = std::to_array<Rule>({
    {"PAL001", "palette-record-size", Severity::kError, Basis::kLayout, Subject::kPaletteFrame,
     "8.7.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "If a frame has palette sets, its header must give their record size.",
     "The header field was left at 0."},
    {"PAL002", "palette-table-truncated", Severity::kError, Basis::kLayout, Subject::kPaletteFrame,
     "8.7.2",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "All palette sets that are counted must fit in the palette set frame.",
     "The record size is in bytes instead of words, or the count is too high."},
    {"PAL003", "color-table-missing", Severity::kError, Basis::kLayout, Subject::kPaletteChoice,
     "8.7.2.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The frame must hold each color table that a palette set names. This does not apply to a "
     "table below the head color table number.",
     "The night table was left out, or the head number is wrong.", "8 9"},
    {"PAL004", "color-directory-truncated", Severity::kError, Basis::kLayout, Subject::kColorFrame,
     "8.7.3",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The color table directory must fit in the color table frame: 4 bytes for each table that it "
     "counts.",
     "The count is too high or little-endian."},
    {"PAL005", "color-table-bounds", Severity::kError, Basis::kLayout, Subject::kColorEntry,
     "8.7.3.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::WordCounts(2, 2), Alike::kBytes,
            Suspect::kColorOffsets, {Drawn::kPlain}),
     "A color table must not be empty. It must start after the directory, and end inside the color "
     "table frame.",
     "The offset counts from the pattern frame or from the end of the directory.", "8"},
    {"PAL006", "color-table-overlap", Severity::kError, Basis::kLayout, Subject::kColorEntry,
     "8.7.3.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::WordCounts(2, 2), Alike::kBytes,
            Suspect::kColorOffsets, {Drawn::kPlain}),
     "Two color tables must not share bytes, unless they are exactly the same table.",
     "A table gained colors and the next one was not moved."},
    {"PAL007", "color-table-size", Severity::kError, Basis::kText, Subject::kColorTable,
     "8.7.3.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A color table must have 6 bytes, and 4 more for each color; padding may follow.",
     "Colors were written as 3 bytes, or the count is the highest code instead of the number of "
     "codes."},
    {"PAL008", "special-color-code", Severity::kWarning, Basis::kAdvice, Subject::kColorTable,
     "8.7.3.2",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The clear and transparent color codes should be FFFF, or name a color of the table.",
     "The palette was reduced, or 00FF was written for none."},
    {"PAL009", "rgb-reserved", Severity::kError, Basis::kLayout, Subject::kColorTable,
     "8.7.3.2.1.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("first byte", 0xFF), Alike::kBytes,
            Suspect::kNone, {Drawn::kPlain}),
     "The first byte of each RGB value must be zero.", "Colors were written with an alpha byte.",
     "14"},
    {"PAL010", "color-table-empty", Severity::kWarning, Basis::kAdvice, Subject::kColorTable,
     "8.7.3.2",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A color table should have at least one color.",
     "A placeholder was written as a table instead of as an empty entry.", "8"},
    {"PAL011", "color-tables-unused", Severity::kWarning, Basis::kAdvice, Subject::kPaletteFrame,
     "8.7.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "If a frame holds color tables and palette sets, some palette set should name one of those "
     "tables. Otherwise no color of the frame is checked.",
     "The head color table number is too high, or the sets count the tables from 0.", "9"},
    {"PAL012", "palette-sets-unused", Severity::kWarning, Basis::kAdvice, Subject::kImageFrame,
     "8.7.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "If a frame holds palette sets and its CLUT images name palette sets, at least one image "
     "should name a set of this frame. Otherwise no color of the frame is checked.",
     "The head palette set number is too high, or the images count the sets from 1.", "9"},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_PALETTES_H_
