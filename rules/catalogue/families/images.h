// IMG: image records, CLUT runs and embedded images.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_IMAGES_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_IMAGES_H_

#include <array>

#include "rules/catalogue/rule.h"
#include "rules/catalogue/traits.h"

namespace kiwicheck {

inline constexpr auto kImageRules = std::to_array<Rule>({
    {"IMG001", "image-directory-truncated", Severity::kError, Basis::kLayout, Subject::kImageFrame,
     "8.7.4",
     Traits(Stage::kFrame, Hides::kImages, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The image directory must fit in the image data frame: 6 bytes for each image that it counts.",
     "The count is too high or little-endian."},
    {"IMG002", "image-bounds", Severity::kError, Basis::kLayout, Subject::kImageEntry, "8.7.4.1",
     Traits(Stage::kFrame, Hides::kImages, Repair::WordCounts(4, 2), Alike::kBytes,
            Suspect::kImageOffsets, {Drawn::kPlain}),
     "An image record must not be empty. It must start after the image directory, and end inside "
     "the image data frame.",
     "The offset counts from the pattern frame, or the frame outgrew its 16-bit size.", "8"},
    {"IMG003", "image-overlap", Severity::kError, Basis::kLayout, Subject::kImageEntry, "8.7.4.1",
     Traits(Stage::kFrame, Hides::kImages, Repair::WordCounts(4, 2), Alike::kBytes,
            Suspect::kImageOffsets, {Drawn::kPlain}),
     "Two image records must not share bytes, unless they are exactly the same record.",
     "An image was replaced by a larger one in place.", "8"},
    {"IMG004", "image-header-truncated", Severity::kError, Basis::kLayout, Subject::kImage,
     "8.7.4.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "An image record must be long enough for its attribute header: 14 bytes, or 18 bytes with "
     "route data.",
     "The 12 bytes printed in section 8.7.4.2 were taken for the header's size.", "7"},
    {"IMG005", "image-type-reserved", Severity::kError, Basis::kLayout, Subject::kImage,
     "8.7.4.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::ZeroBits("image type word", 0xFF00),
            Alike::kBytes, Suspect::kNone, {Drawn::kPlain}),
     "Bits 15-8 of the image type word must be zero.", "The word is little-endian.", "14"},
    {"IMG006", "image-type-undefined", Severity::kError, Basis::kText, Subject::kImage, "8.7.4.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The image type must be 0 to 7: CLUT, vector, GIF, BMP, TIFF, EPSF, RIB or JPEG.",
     "A private code was used for another format, such as PNG."},
    {"IMG007", "segment-size-undefined", Severity::kError, Basis::kLayout, Subject::kClutImage,
     "8.7.4.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kSegmentSize,
            {Drawn::kPlain}),
     "A CLUT image's segment size must be 000 (one byte) or 010 (two bytes).",
     "001 was written for two bytes.", "9"},
    {"IMG008", "palette-set-missing", Severity::kError, Basis::kText, Subject::kImage, "8.7.4.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "The frame must hold the palette set that an image names. This does not apply to set 0, to a "
     "null set, or to a set below the head palette set number.",
     "The image was copied from another parcel without its palette set.", "9"},
    {"IMG009", "clut-without-palette", Severity::kWarning, Basis::kAdvice, Subject::kClutImage,
     "8.7.4.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "A CLUT image should name a palette set. Without a palette set, its color codes have no "
     "meaning.",
     "The default for vector images was kept."},
    {"IMG010", "image-empty", Severity::kError, Basis::kLayout, Subject::kImage, "8.7.4.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "An image's width and height must be at least 1.", "The size was not filled in."},
    {"IMG011", "pixel-count", Severity::kError, Basis::kLayout, Subject::kClutImage, "8.7.4.2.2",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kEndOfRuns}),
     "The runs of a CLUT image must cover exactly width x height dots; padding may follow. A run "
     "stores its length minus 1.",
     "Lengths were stored without subtracting 1, the last run was not flushed, or the size is "
     "stale.",
     "9"},
    {"IMG012", "color-code", Severity::kError, Basis::kLayout, Subject::kLocalClutImage,
     "8.7.4.2.2",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kRun}),
     "Each color code of a CLUT image must be in every color table of its palette set that the "
     "frame holds: as a color, as the clear code or as the transparent code.",
     "The night table has fewer colors than the day table.", "9"},
    {"IMG013", "embedded-image-unreadable", Severity::kError, Basis::kLayout,
     Subject::kEmbeddedImage, "8.7.4.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "GIF, BMP, TIFF, EPSF and JPEG data must start with the signature of that format. All but "
     "EPSF must also state their size. RIB data must not be empty, and must not start with one of "
     "those signatures.",
     "The type code names another format than the data has, or the file header was stripped."},
    {"IMG014", "embedded-image-size", Severity::kError, Basis::kText, Subject::kSizedImage,
     "8.7.4.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kOwnSize}),
     "The width and height in the attribute header must be the same as in the GIF, BMP, TIFF or "
     "JPEG data itself.",
     "The picture was rescaled after the header was written, or width and height are swapped."},
    {"IMG015", "route-offset-bounds", Severity::kError, Basis::kLayout, Subject::kRouteOffset,
     "8.7.4.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::WordCounts(4, 0), Alike::kBytes,
            Suspect::kRouteOffsets, {Drawn::kPlain}),
     "The route offset must lead to a byte inside the same image record, after its 18-byte header.",
     "The offset is in bytes instead of words, or the route flag is set on an image without a "
     "route.",
     "7"},
    {"IMG016", "embedded-image-corrupt", Severity::kError, Basis::kLayout, Subject::kWholePicture,
     "8.7.4.2.1",
     Traits(Stage::kFrame, Hides::kNothing, Repair::None(), Alike::kBytes, Suspect::kNone,
            {Drawn::kPlain}),
     "An embedded picture must be complete. A GIF or JPEG must decode to its last pixel. A BMP's "
     "pixels must end inside the data. A TIFF must have strips or tiles, and they must end inside "
     "the data. Other bytes may follow a complete picture.",
     "The picture was cut to fit the record, or its size was taken before it was complete."},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_IMAGES_H_
