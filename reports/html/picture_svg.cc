#include "reports/html/picture_svg.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/escaping.h"
#include "reports/html/html_style.h"
#include "reports/png.h"
#include "rules/support/formatted.h"

namespace kiwicheck {

Markup DataUri(std::string_view media_type, const std::string& bytes) {
  Markup uri("data:", media_type, ";base64,");
  uri.text_ += absl::Base64Escape(bytes);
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
                Formatted("%.2f", radius), "\"/>");
}

Markup Box(Point corner, std::string_view style) {
  return Markup("<rect class=\"", style, "\" y=\"", -corner.y, "\" width=\"", corner.x,
                "\" height=\"", corner.y, "\"/>");
}

// The paper, and the dots and figures on it, as far as these fit into `most_bytes`.
Markup ContentOf(const Picture& picture, bool at_night, size_t most_bytes) {
  Markup svg(Box({picture.width, picture.height}, "paper"));
  const Raster& raster = picture.raster;
  if (!raster.codes.empty() || !picture.embedded.empty()) {
    svg.Add("<image y=\"", -picture.height, "\" width=\"", picture.width, "\" height=\"",
            picture.height, "\" preserveAspectRatio=\"none\" href=\"",
            raster.codes.empty()
                ? DataUri(picture.media_type, picture.embedded)
                : DataUri("image/png",
                          PngOf(raster, at_night ? raster.night.value_or(raster.day) : raster.day)),
            "\"/>");
  }
  Markup figures;
  for (const Figure& figure : picture.figures) {
    if (figures.size() >= most_bytes) break;
    figures.Add(
        PathOf(figure.fill.empty() ? figure : Figure{figure.kind, figure.layer, {figure.fill}},
               StyleOf(figure)));
  }
  return Markup(svg, figures);
}

Markup ViewBoxOf(const Picture& picture) {
  return Markup("viewBox=\"0 ", -picture.height, " ", picture.width, " ", picture.height, "\"");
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

Markup PlainPictureSvg(const Picture& picture, std::string_view label, bool at_night) {
  return Markup("<svg role=\"img\" aria-label=\"", label, "\" ", ViewBoxOf(picture), ">",
                ContentOf(picture, at_night, kMaxFigureBytes), "</svg>");
}

std::string SvgFileOf(const Picture& picture) {
  return Markup("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"", picture.width, "\" height=\"",
                picture.height, "\" ", ViewBoxOf(picture),
                "><style>*{vector-effect:non-scaling-stroke;stroke-linejoin:round}", kFigureStyle,
                "</style>", ContentOf(picture, false, SIZE_MAX), "</svg>\n")
      .text();
}

Markup PictureSvg(const Picture& picture, const Mark& mark) {
  const int32_t left = std::min({0, mark.at.x, mark.from.x});
  const int32_t bottom = std::min({0, mark.at.y, mark.from.y});
  const int32_t width = std::max({picture.width, mark.at.x, mark.from.x}) - left;
  const int32_t height = std::max({picture.height, mark.at.y, mark.from.y}) - bottom;
  const int32_t margin = std::max(width, height) / 16 + 1;
  Markup svg("<svg role=\"img\" aria-label=\"", mark.caption, "\" viewBox=\"", left - margin, " ",
             -(bottom + height + margin), " ", width + 2 * margin, " ", height + 2 * margin, "\">");
  svg.Add(ContentOf(picture, false, kMaxFigureBytes),
          MarkOf(picture, mark, (std::max(width, height) + 2 * margin) / 26.0), "</svg>");
  return svg;
}

}  // namespace kiwicheck
