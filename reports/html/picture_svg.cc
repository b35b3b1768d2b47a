#include "reports/html/picture_svg.h"

#include <png.h>

#include <algorithm>
#include <string>
#include <vector>

#include "absl/strings/escaping.h"
#include "absl/strings/str_format.h"

namespace kiwicheck {

Markup PngDataUri(uint32_t width, uint32_t height, const uint8_t* rgba) {
  png_image image{};
  image.version = PNG_IMAGE_VERSION;
  image.width = width;
  image.height = height;
  image.format = PNG_FORMAT_RGBA;
  png_alloc_size_t size = size_t{width} * height * 5 + 1024;
  std::string png(size, '\0');
  png.resize(png_image_write_to_memory(&image, png.data(), &size, 0, rgba, 0, nullptr) != 0 ? size
                                                                                            : 0);
  Markup uri("data:image/png;base64,");
  uri.text_ += absl::Base64Escape(png);
  return uri;
}

namespace {

// The faulty figure is drawn whatever the rest has used up.
constexpr size_t kMaxFigureBytes = 24'000;

// SVG's Y counts down, so every Y is negated.
Markup PathOf(const Figure& figure, std::string_view style) {
  Markup path("<path class=\"", style, "\" d=\"");
  for (const std::vector<Point>& stroke : figure.strokes) {
    path.Add("M");
    for (const Point& point : stroke) path.Add(" ", point.x, " ", -point.y);
  }
  return Markup(path, "\"/>");
}

std::string StyleOf(const Figure& figure) {
  if (figure.kind == Figure::Kind::kArea) return Cat("area a", figure.layer % 4);
  return figure.kind == Figure::Kind::kRoute ? "route" : "line";
}

Markup Ring(Point at, double radius, std::string_view style) {
  return Markup("<circle class=\"", style, "\" cx=\"", at.x, "\" cy=\"", -at.y, "\" r=\"",
                absl::StrFormat("%.2f", radius), "\"/>");
}

Markup Box(Point corner, std::string_view style) {
  return Markup("<rect class=\"", style, "\" y=\"", -corner.y, "\" width=\"", corner.x,
                "\" height=\"", corner.y, "\"/>");
}

Markup MarkOf(const Picture& picture, const Mark& mark, double radius) {
  Markup svg;
  if (mark.figure >= 0)
    svg.Add(PathOf(picture.figures[static_cast<size_t>(mark.figure)], "faulty"));
  switch (mark.kind) {
    case Mark::Kind::kWhole: svg.Add(Box({picture.width, picture.height}, "gap")); break;
    case Mark::Kind::kExtent: svg.Add(Box(mark.at, "gap")); break;
    case Mark::Kind::kGap:
      svg.Add(PathOf({Figure::Kind::kLine, 0, {{mark.from, mark.at}}}, "gap"),
              Ring(mark.from, radius / 3, "dot"));
      [[fallthrough]];
    default:
      svg.Add(Ring(mark.at, radius, "halo"), Ring(mark.at, radius, "ring"),
              Ring(mark.at, radius / 3, "dot"));
  }
  return svg;
}

}  // namespace

Markup PictureSvg(const Picture& picture, const Mark& mark) {
  const int32_t left = std::min({0, mark.at.x, mark.from.x});
  const int32_t bottom = std::min({0, mark.at.y, mark.from.y});
  const int32_t width = std::max({picture.width, mark.at.x, mark.from.x}) - left;
  const int32_t height = std::max({picture.height, mark.at.y, mark.from.y}) - bottom;
  const int32_t margin = std::max(width, height) / 16 + 1;
  Markup svg("<svg role=\"img\" aria-label=\"", mark.caption, "\" viewBox=\"", left - margin, " ",
             -(bottom + height + margin), " ", width + 2 * margin, " ", height + 2 * margin, "\">",
             Box({picture.width, picture.height}, "paper"));
  if (const Raster& raster = picture.raster; !raster.rgba.empty()) {
    svg.Add("<image y=\"", -picture.height, "\" width=\"", picture.width, "\" height=\"",
            picture.height, "\" preserveAspectRatio=\"none\" href=\"",
            PngDataUri(raster.width, raster.height, raster.rgba.data()), "\"/>");
  }
  Markup figures;
  for (const Figure& figure : picture.figures) {
    if (figures.size() >= kMaxFigureBytes) break;
    figures.Add(
        PathOf(figure.fill.empty() ? figure : Figure{figure.kind, figure.layer, {figure.fill}},
               StyleOf(figure)));
  }
  svg.Add(figures, MarkOf(picture, mark, (std::max(width, height) + 2 * margin) / 26.0), "</svg>");
  return svg;
}

}  // namespace kiwicheck
