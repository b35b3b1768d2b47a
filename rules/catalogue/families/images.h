// IMG: image records, CLUT runs and embedded images.
#ifndef KIWICHECK_RULES_CATALOGUE_FAMILIES_IMAGES_H_
#define KIWICHECK_RULES_CATALOGUE_FAMILIES_IMAGES_H_

#include <array>

#include "rules/catalogue/rule.h"

namespace kiwicheck {

inline constexpr auto kImageRules = std::to_array<Rule>({
    {"IMG001", "image-directory-truncated", Severity::kError, Basis::kLayout, Subject::kImageFrame,
     "8.7.4", "The counted 6-byte entries fit in the image data frame.",
     "The count is too high or little-endian."},
    {"IMG002", "image-bounds", Severity::kError, Basis::kLayout, Subject::kImageEntry, "8.7.4.1",
     "An image record has a size, and lies between the end of the directory and the end of the "
     "image data frame.",
     "The offset counts from the pattern frame, or the frame outgrew its 16-bit size.", "8"},
    {"IMG003", "image-overlap", Severity::kError, Basis::kLayout, Subject::kImageEntry, "8.7.4.1",
     "Two image records are either the same record or have no byte in common.",
     "An image was replaced by a larger one in place.", "8"},
    {"IMG004", "image-header-truncated", Severity::kError, Basis::kLayout, Subject::kImage,
     "8.7.4.2.1",
     "An image record has room for its attribute header: 14 bytes, or 18 with route data.",
     "The 12 bytes printed in section 8.7.4.2 were taken for the header's size.", "7"},
    {"IMG005", "image-type-reserved", Severity::kError, Basis::kLayout, Subject::kImage,
     "8.7.4.2.1", "Bits 15-8 of the image type word are zero.", "The word is little-endian.", "14"},
    {"IMG006", "image-type-undefined", Severity::kError, Basis::kText, Subject::kImage, "8.7.4.2.1",
     "The image type is 0 to 7: CLUT, vector, GIF, BMP, TIFF, EPSF, RIB or JPEG.",
     "A private code was used for another format, such as PNG."},
    {"IMG007", "segment-size-undefined", Severity::kError, Basis::kLayout, Subject::kClutImage,
     "8.7.4.2.1", "A CLUT image's segment size is 000 (one byte) or 010 (two bytes).",
     "001 was written for two bytes.", "9"},
    {"IMG008", "palette-set-missing", Severity::kError, Basis::kText, Subject::kImage, "8.7.4.2.1",
     "An image's palette set is in the frame, unless it is 0, null, or below the head palette set "
     "number.",
     "The image was copied from another parcel without its palette set.", "9"},
    {"IMG009", "clut-without-palette", Severity::kWarning, Basis::kAdvice, Subject::kClutImage,
     "8.7.4.2.1",
     "A CLUT image names a palette set, since its color codes mean nothing without one.",
     "The default for vector images was kept."},
    {"IMG010", "image-empty", Severity::kError, Basis::kLayout, Subject::kImage, "8.7.4.2.1",
     "An image's width and height are at least 1.", "The size was not filled in."},
    {"IMG011", "pixel-count", Severity::kError, Basis::kLayout, Subject::kClutImage, "8.7.4.2.2",
     "A CLUT image's runs cover exactly width x height dots, apart from padding. A run stores its "
     "length less one.",
     "Lengths were stored without subtracting 1, the last run was not flushed, or the size is "
     "stale.",
     "9"},
    {"IMG012", "color-code", Severity::kError, Basis::kLayout, Subject::kLocalClutImage,
     "8.7.4.2.2",
     "Each color code of a CLUT image must be in every color table of its palette set that the "
     "frame holds: as a color, as the clear code or as the transparent code.",
     "The night table has fewer colors than the day table.", "9"},
    {"IMG013", "embedded-image-unreadable", Severity::kError, Basis::kLayout,
     Subject::kEmbeddedImage, "8.7.4.2.1",
     "GIF, BMP, TIFF, EPSF and JPEG data must start with the signature of that format. All but "
     "EPSF must also state their size. RIB data must not be empty, and must not start with one of "
     "those signatures.",
     "The type code names another format than the data has, or the file header was stripped."},
    {"IMG014", "embedded-image-size", Severity::kError, Basis::kText, Subject::kSizedImage,
     "8.7.4.2.1",
     "The width and height in the attribute header are those that the GIF, BMP, TIFF or JPEG data "
     "itself states.",
     "The picture was rescaled after the header was written, or width and height are swapped."},
    {"IMG015", "route-offset-bounds", Severity::kError, Basis::kLayout, Subject::kRouteOffset,
     "8.7.4.2.1",
     "The route offset leads past the 18-byte header to a byte of the same image record.",
     "The offset is in bytes instead of words, or the route flag is set on an image without a "
     "route.",
     "7"},
    {"IMG016", "embedded-image-corrupt", Severity::kError, Basis::kLayout, Subject::kWholePicture,
     "8.7.4.2.1",
     "A GIF or JPEG decodes to its last pixel. A BMP's pixels, and a TIFF's strips or tiles, end "
     "within the data. A TIFF has at least one of them. Bytes may follow a whole picture.",
     "The picture was cut to fit the record, or its size was taken before it was complete."},
});

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_CATALOGUE_FAMILIES_IMAGES_H_
