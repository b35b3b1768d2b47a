// A junction picture as plain geometry and dots, for reports to draw. Y counts up from the bottom.

#ifndef KIWICHECK_RULES_RESULTS_PICTURE_H_
#define KIWICHECK_RULES_RESULTS_PICTURE_H_

#include <array>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace kiwicheck {

struct Point {
  int32_t x = 0;
  int32_t y = 0;
  friend bool operator==(const Point&, const Point&) = default;
};

struct Figure {
  enum class Kind : uint8_t { kLine, kArea, kRoute };
  Kind kind = Kind::kLine;
  uint32_t layer = 0;                       // The index of the shape's pattern record.
  std::vector<std::vector<Point>> strokes;  // Broken where the pen is up.
  std::vector<Point> fill =
      {};  // An area's whole outline, whatever the pen does (8.7.4.2.2.1.1.1.1).
};

// A CLUT image, thinned out if it is large. Rows run from the top.
struct Raster {
  static constexpr uint8_t kNoRun = 32;              // The code of a dot that no run reaches.
  using Palette = std::array<uint32_t, kNoRun + 1>;  // As 0xRRGGBBAA.

  uint32_t width = 0;
  uint32_t height = 0;
  std::vector<uint8_t> codes;  // A color code for each dot.
  Palette day = {};
  std::optional<Palette> night = {};
};

struct Picture {
  int32_t width = 0;
  int32_t height = 0;
  std::string remark;  // What could not be drawn as stored.
  Raster raster;
  std::vector<Figure> figures;
  // A GIF, BMP or JPEG that a browser is to show, if that is asked for.
  std::string_view media_type = {};
  std::string embedded = {};
  Point reference = {};
};

// How one finding shows on its picture.
struct Mark {
  enum class Kind : uint8_t { kWhole, kFigure, kGap, kPoint, kExtent };
  Kind kind = Kind::kWhole;
  int32_t figure = -1;
  Point at;
  Point from;  // For a gap.
  std::string caption;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_RULES_RESULTS_PICTURE_H_
