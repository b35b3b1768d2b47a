#include "validator/inspect/drawing.h"

#include <algorithm>

#include "rules/text/text.h"
#include "validator/decode/pattern/clut.h"
#include "validator/decode/pattern/embedded.h"
#include "validator/decode/pattern/route.h"
#include "validator/decode/pattern/shape.h"

namespace kiwicheck {

namespace {

constexpr uint32_t kMaxRasterSide = 256;

struct Run {
  uint32_t color;
  uint32_t dots;
};

Run RunOf(const ByteView& run) {
  if (run.size() == 1) return {run[clut::kShortColor], run[clut::kShortLength] + 1};
  return {run[clut::kLongColor], run[clut::kLongLength] + 1};
}

uint32_t RgbaOf(uint32_t code, const Palette* palette) {
  if (palette == nullptr || palette->colors.empty())
    return (code * 53 % 200 + 40) * 0x01010100 | 0xFF;
  if (code == palette->transparent) return 0;
  return code < palette->colors.size() ? palette->colors[code] << 8 | 0xFF : 0xFF00FFFF;
}

// Samples every `step`th dot. Dots that no run reaches stay transparent.
Raster Rasterize(const ImageParts& image, uint32_t width, uint32_t height, const Palette* palette) {
  const uint32_t step = (std::max(width, height) + kMaxRasterSide - 1) / kMaxRasterSide;
  Raster raster = {(width + step - 1) / step, (height + step - 1) / step, {}};
  raster.rgba.reserve(size_t{raster.width} * raster.height * 4);
  size_t next = 0;
  uint64_t reached = 0;
  uint32_t color = 0;
  for (uint64_t y = 0; y < height; y += step) {
    for (uint64_t x = 0; x < width; x += step) {
      for (; reached <= y * width + x && next < image.runs.size(); ++next) {
        reached += RunOf(image.runs[next]).dots;
        color = RgbaOf(RunOf(image.runs[next]).color, palette);
      }
      for (int shift = 24; shift >= 0; shift -= 8)
        raster.rgba.push_back(reached > y * width + x ? static_cast<uint8_t>(color >> shift) : 0);
    }
  }
  return raster;
}

bool IsRoute(const ImageParts& image, size_t shape) {
  return image.has_route && shape + 1 == image.shapes.size();
}

// The start, and where each offset leads.
std::vector<Point> PointsOf(const ImageParts& image, size_t index) {
  const ByteView& header = image.shapes[index].header;
  const bool route = IsRoute(image, index);
  const int32_t scale = route ? 1 : 1 << header[shape_record::kScale];
  std::vector<Point> points = {
      route ? Point{header.Signed(route_record::kStartX), header.Signed(route_record::kStartY)}
            : Point{static_cast<int32_t>(header[shape_record::kStartX]),
                    static_cast<int32_t>(header[shape_record::kStartY])}};
  for (const ByteView& offset : image.shapes[index].offsets) {
    points.push_back({points.back().x + offset.Signed(offset_record::kX) * scale,
                      points.back().y + offset.Signed(offset_record::kY) * scale});
  }
  return points;
}

Figure FigureOf(const ImageParts& image, size_t index) {
  const ImageParts::Shape& shape = image.shapes[index];
  const bool route = IsRoute(image, index);
  const std::vector<Point> points = PointsOf(image, index);
  Figure figure = {route ? Figure::Kind::kRoute
                   : shape.header[shape_record::kClass] == shape_record::kArea
                       ? Figure::Kind::kArea
                       : Figure::Kind::kLine,
                   shape.layer,
                   {{points[0]}}};
  if (figure.kind == Figure::Kind::kArea) figure.fill = points;
  bool pen_down = true;
  for (size_t i = 1; i < points.size(); ++i) {
    if (points[i] == points[i - 1] && !route) {
      pen_down = !pen_down;
      if (pen_down) figure.strokes.push_back({points[i]});
    } else if (pen_down) {
      figure.strokes.back().push_back(points[i]);
    }
  }
  return figure;
}

std::string Text(Point point) { return Cat("(", point.x, ", ", point.y, ")"); }

Mark MarkOnShape(const ImageParts& image, const Picture& picture, RuleId rule, size_t index) {
  const std::vector<Point> points = PointsOf(image, index);
  const auto figure = static_cast<int32_t>(index);
  if (rule == "VEC011")
    return {Mark::Kind::kGap, figure, points.back(), points[0],
            Cat("The gap: the outline starts at ", Text(points[0]), " and ends at ",
                Text(points.back()), ".")};
  if (rule == "VEC012")
    return {Mark::Kind::kPoint,
            figure,
            points.back(),
            {},
            Cat("The shape ends at ", Text(points.back()), " with the pen up.")};
  const auto outside = std::ranges::find_if(points, [&](Point p) {
    return p.x < 0 || p.y < 0 || p.x > picture.width || p.y > picture.height;
  });
  if ((rule == "VEC014" || rule == "RTE004") && outside != points.end())
    return {Mark::Kind::kPoint,
            figure,
            *outside,
            {},
            Cat("The first point outside the image, ", Text(*outside), ".")};
  return {rule == "VEC010" || rule == "VEC013" ? Mark::Kind::kPoint : Mark::Kind::kFigure,
          figure,
          points[0],
          {},
          Cat("The faulty ", IsRoute(image, index) ? "route" : "shape", " starts at ",
              Text(points[0]), ".")};
}

Mark MarkOnRuns(const ImageParts& image, const Picture& picture, RuleId rule, uint64_t offset) {
  uint64_t dots = 0;
  for (const ByteView& run : image.runs)
    dots += rule == "IMG011" || run.position() < offset ? RunOf(run).dots : 0;
  const auto width = static_cast<uint64_t>(picture.width);
  const uint64_t all = width * static_cast<uint64_t>(picture.height);
  const uint64_t dot = std::min(dots, all - 1);
  const std::string where = Cat("column ", dot % width, ", row ", dot / width, " from the top.");
  std::string caption = Cat("The run with the missing color starts at ", where);
  if (rule == "IMG011")
    caption = dots < all
                  ? Cat("The runs stop at ", where)
                  : Cat("The runs go on for ", Counted(dots - all, "dot"), " after the last one.");
  return {Mark::Kind::kPoint,
          -1,
          {static_cast<int32_t>(dot % width), picture.height - static_cast<int32_t>(dot / width)},
          {},
          caption};
}

}  // namespace

Picture Draw(const ImageParts& image, const Palette* palette) {
  const uint32_t width = image.record[image_header::kWidth];
  const uint32_t height = image.record[image_header::kHeight];
  Picture picture = {static_cast<int32_t>(width), static_cast<int32_t>(height), "", {}, {}};
  if (!image.runs.empty()) {
    picture.raster = Rasterize(image, width, height, palette);
    if (palette == nullptr || palette->colors.empty())
      picture.remark = "Its colors are not in the frame, so greys stand in.";
  } else if (image.shapes.size() == (image.has_route ? 1 : 0)) {
    picture.remark = "Its content is opaque or unreadable, so only its outline is drawn.";
  }
  for (size_t i = 0; i < image.shapes.size(); ++i) picture.figures.push_back(FigureOf(image, i));
  return picture;
}

Mark MarkOn(const ImageParts& image, const Picture& picture, RuleId rule, uint64_t offset) {
  if (rule == "IMG011" || rule == "IMG012") return MarkOnRuns(image, picture, rule, offset);
  for (size_t i = 0; i < image.shapes.size(); ++i) {
    const Location bytes = image.shapes[i].header.location();
    if (bytes.Contains(bytes.file, offset)) return MarkOnShape(image, picture, rule, i);
  }
  if (rule == "IMG014") {
    const ByteView data =
        image.record.From(image.record[image_header::kHasRoute] != 0 ? image_header::kSizeWithRoute
                                                                     : image_header::kSize);
    const Dimensions own =
        EmbeddedSize(static_cast<ImageType>(image.record[image_header::kType]), data)
            .value_or(Dimensions{});
    const auto side = [](int64_t dots) {
      return static_cast<int32_t>(std::clamp<int64_t>(dots, 0, 1 << 20));
    };
    return {Mark::Kind::kExtent,
            -1,
            {side(own.width), side(own.height)},
            {},
            Cat("The embedded data's own size, ", own.width, " x ", own.height, ".")};
  }
  return {Mark::Kind::kWhole, -1, {}, {}, "The fault is in the image's record, not at a point."};
}

}  // namespace kiwicheck
