#include "reports/png.h"

#include <png.h>

#include <new>
#include <string>
#include <vector>

namespace kiwicheck {

std::string PngOf(const Raster& raster, const Raster::Palette& palette) {
  std::vector<uint8_t> colors;
  for (const uint32_t color : palette) {
    for (int shift = 24; shift >= 0; shift -= 8)
      colors.push_back(static_cast<uint8_t>(color >> shift));
  }
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = raster.width;
  image.height = raster.height;
  image.format = PNG_FORMAT_RGBA_COLORMAP;
  image.flags = PNG_IMAGE_FLAG_FAST;
  image.colormap_entries = static_cast<png_uint_32>(palette.size());
  png_alloc_size_t size = PNG_IMAGE_PNG_SIZE_MAX(image);
  std::string png(size, '\0');
  // The buffer is large enough and the sizes are valid, so only memory can be lacking.
  if (png_image_write_to_memory(&image, png.data(), &size, 0, raster.codes.data(), 0,
                                colors.data()) == 0)
    throw std::bad_alloc();
  png.resize(size);
  return png;
}

}  // namespace kiwicheck
