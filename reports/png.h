// A CLUT image as a PNG file.
#ifndef KIWICHECK_REPORTS_PNG_H_
#define KIWICHECK_REPORTS_PNG_H_

#include <string>

#include "rules/results/picture.h"

namespace kiwicheck {

// Throws std::bad_alloc if libpng has no memory.
std::string PngOf(const Raster& raster, const Raster::Palette& palette);

}  // namespace kiwicheck

#endif  // KIWICHECK_REPORTS_PNG_H_
