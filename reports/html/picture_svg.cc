#include "reports/html/picture_svg.h"

#include <algorithm>
#include <string>
#include <string_view>
#include <vector>

#include "absl/strings/escaping.h"
#include "reports/html/paint.h"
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
  Markup path("<path", Paint(style), " d=\"");
  for (const std::vector<Point>& stroke : figure.strokes) {
    path.Add("M");
    for (const Point& point : stroke) path.Add(" ", point.x, " ", -point.y);
  }
  return Markup(path, "\"/>");
}

// An area has its fill, and the parts of its outline that the pen has drawn.
Markup PathsOf(const Figure& figure, size_t number) {
  constexpr size_t kAreaColors = 5;
  const Markup lines = PathOf(figure, figure.kind == Figure::Kind::kRoute ? "route" : "line");
  return figure.fill.empty() ? lines
                             : Markup(PathOf({figure.kind, figure.layer, {figure.fill}},
                                             Cat("area a", number % kAreaColors)),
                                      lines);
}

// Reading 11: an image's pattern records take one another's place, so each gets a panel.
std::vector<uint32_t> LayersOf(const Picture& picture) {
  std::vector<uint32_t> layers;
  for (const Figure& figure : picture.figures) {
    if (figure.kind != Figure::Kind::kRoute && (layers.empty() || layers.back() != figure.layer))
      layers.push_back(figure.layer);
  }
  return layers.empty() ? std::vector<uint32_t>{0} : layers;
}

int64_t StepOfPanels(const Picture& picture) { return picture.width + picture.width / 16 + 1; }

Markup Ring(Point at, double radius, std::string_view style) {
  return Markup("<circle", Paint(style), " cx=\"", at.x, "\" cy=\"", -at.y, "\" r=\"",
                Formatted("%.2f", radius), "\"/>");
}

Markup Box(Point corner, std::string_view style) {
  return Markup("<rect", Paint(style), " y=\"", -corner.y, "\" width=\"", corner.x, "\" height=\"",
                corner.y, "\"/>");
}

// The paper, and the dots and figures on it, as far as these fit into `most_bytes`.
Markup PanelOf(const Picture& picture, uint32_t layer, bool at_night, size_t most_bytes) {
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
  const auto [first, last] =
      std::ranges::equal_range(picture.figures, layer, {}, [](const Figure& figure) {
        return figure.kind == Figure::Kind::kRoute ? UINT32_MAX : figure.layer;
      });
  for (auto figure = first; figure != last && figures.size() < most_bytes; ++figure)
    figures.Add(PathsOf(*figure, static_cast<size_t>(figure - first)));
  if (!picture.figures.empty() && picture.figures.back().kind == Figure::Kind::kRoute)
    figures.Add(PathsOf(picture.figures.back(), 0));
  const int32_t arm = std::max(picture.width, picture.height) / 40 + 1;
  return Markup(svg, figures, "<path", Paint("reference"), " d=\"M", picture.reference.x - arm, " ",
                -picture.reference.y, "h", 2 * arm, "m", -arm, " ", -arm, "v", 2 * arm, "\"/>");
}

// Beyond these, a picture has no room for more panels.
constexpr size_t kMostPanels = 16;

int64_t WidthOfPanels(const Picture& picture) {
  return StepOfPanels(picture) *
             static_cast<int64_t>(std::min(LayersOf(picture).size(), kMostPanels) - 1) +
         picture.width;
}

Markup ContentOf(const Picture& picture, bool at_night, size_t most_bytes) {
  const std::vector<uint32_t> layers = LayersOf(picture);
  const size_t panels = std::min(layers.size(), kMostPanels);
  Markup svg;
  for (size_t i = 0; i < panels; ++i) {
    svg.Add("<g transform=\"translate(", StepOfPanels(picture) * static_cast<int64_t>(i),
            ")\"><title>Pattern record ", i + 1, " of ", layers.size(), "</title>",
            PanelOf(picture, layers[i], at_night, most_bytes / panels), "</g>");
  }
  return svg;
}

Markup ViewBoxOf(const Picture& picture) {
  return Markup("viewBox=\"0 ", -picture.height, " ", WidthOfPanels(picture), " ", picture.height,
                "\"");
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
  return Markup("<svg role=\"img\" aria-label=\"", label, "\" width=\"272\" ", ViewBoxOf(picture),
                ">", ContentOf(picture, at_night, kMaxFigureBytes), "</svg>");
}

std::string SvgFileOf(const Picture& picture) {
  return Markup("<svg xmlns=\"http://www.w3.org/2000/svg\" width=\"", WidthOfPanels(picture),
                "\" height=\"", picture.height, "\" ", ViewBoxOf(picture), ">",
                ContentOf(picture, false, SIZE_MAX), "</svg>\n")
      .text();
}

Markup PictureSvg(const Picture& picture, const Mark& mark) {
  const int32_t left = std::min({0, mark.at.x, mark.from.x});
  const int32_t bottom = std::min({0, mark.at.y, mark.from.y});
  const int32_t width = std::max({picture.width, mark.at.x, mark.from.x}) - left;
  const int32_t height = std::max({picture.height, mark.at.y, mark.from.y}) - bottom;
  const int32_t margin = std::max(width, height) / 16 + 1;
  Markup svg("<svg role=\"img\" aria-label=\"", mark.caption, "\" width=\"272\" viewBox=\"",
             left - margin, " ", -(bottom + height + margin), " ", width + 2 * margin, " ",
             height + 2 * margin, "\">");
  const Figure* const marked =
      mark.figure < 0 ? nullptr : &picture.figures[static_cast<size_t>(mark.figure)];
  const uint32_t layer = marked != nullptr && marked->kind != Figure::Kind::kRoute
                             ? marked->layer
                             : LayersOf(picture)[0];
  svg.Add(PanelOf(picture, layer, false, kMaxFigureBytes),
          MarkOf(picture, mark, (std::max(width, height) + 2 * margin) / 26.0), "</svg>");
  return svg;
}

}  // namespace kiwicheck
