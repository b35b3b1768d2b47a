#include "validator/inspect/drawings/drawing.h"

#include <algorithm>
#include <string>
#include <utility>
#include <vector>

#include "rules/support/text.h"
#include "validator/decode/guidance/layouts.h"
#include "validator/decode/pattern/clut.h"
#include "validator/decode/pattern/color_tables.h"
#include "validator/decode/pattern/embedded.h"
#include "validator/decode/pattern/route.h"
#include "validator/decode/pattern/shape.h"

namespace kiwicheck {

namespace {

using ImageRecord = Pattern::ImageRecord;

struct Run {
  uint32_t color = 0;
  uint32_t dots = 0;
};

uint64_t RunCount(const ImageRecord& image) {
  return image.run_size == 0 ? 0 : image.data.size() / image.run_size;
}

Run RunAt(const ImageRecord& image, uint64_t index) {
  const ByteView run = image.data.From(index * image.run_size);
  if (image.run_size == 1) return {run[clut::kShortColor], run[clut::kShortLength] + 1};
  return {run[clut::kLongColor], run[clut::kLongLength] + 1};
}

uint32_t RgbaOf(uint32_t code, const Pattern::ColorTable* table) {
  constexpr uint32_t kMagenta = 0xFF00FFFF;
  if (table == nullptr) return (code * 53 % 200 + 40) * 0x01010100 | 0xFF;  // A grey.
  if (code == table->bytes[color_table::kTransparent]) return 0;
  if (code >= table->colors) return kMagenta;
  return table->bytes.U32(color_table::kHeaderSize + code * color_table::kColorSize) << 8 | 0xFF;
}

Raster::Palette PaletteOf(const Pattern::ColorTable* table) {
  Raster::Palette palette{};
  for (uint32_t code = 0; code < Raster::kNoRun; ++code) palette[code] = RgbaOf(code, table);
  return palette;
}

// Takes every `step`th dot of every `step`th row.
Raster Rasterize(const ImageRecord& image, uint32_t width, uint32_t height, uint32_t most_side) {
  // A few runs in an image that claims billions of dots must not cost as much as those would.
  constexpr uint32_t kSideOfSparse = 256;
  uint64_t covered = 0;
  for (uint64_t i = 0; i < RunCount(image); ++i) covered += RunAt(image, i).dots;
  if (covered * 4 < uint64_t{width} * height) most_side = std::min(most_side, kSideOfSparse);
  const uint32_t step = (std::max(width, height) + most_side - 1) / most_side;
  Raster raster = {(width + step - 1) / step, (height + step - 1) / step, {}};
  raster.codes.assign(size_t{raster.width} * raster.height, Raster::kNoRun);
  // How many of the raster's dots come before a dot of the image.
  const auto dots_before = [&](uint64_t dot) {
    const uint64_t row = dot / width;
    const uint64_t count = step == 1 ? dot
                                     : (row + step - 1) / step * raster.width +
                                           (row % step == 0 ? (dot % width + step - 1) / step : 0);
    return static_cast<std::ptrdiff_t>(std::min<uint64_t>(count, raster.codes.size()));
  };
  uint64_t reached = 0;
  std::ptrdiff_t filled = 0;
  for (uint64_t i = 0; i < RunCount(image); ++i) {
    const Run run = RunAt(image, i);
    reached += run.dots;
    const std::ptrdiff_t start = std::exchange(filled, dots_before(reached));
    std::fill(raster.codes.begin() + start, raster.codes.begin() + filled,
              static_cast<uint8_t>(run.color));
  }
  return raster;
}

// A shape or the route of an image.
struct Line : Pattern::Outline {
  bool is_route = false;
};

// The route, if there is one, comes last.
std::vector<Line> LinesOf(const Pattern& pattern, const ImageRecord& image) {
  std::vector<Line> lines;
  for (const Pattern::Outline& shape : image.shapes.Of(pattern.shapes)) lines.push_back({shape});
  if (image.route) lines.push_back({*image.route, true});
  return lines;
}

// The start, and where each offset leads.
std::vector<Point> PointsOf(const Line& line) {
  const ByteView& header = line.header;
  const bool route = line.is_route;
  const int32_t scale = route ? 1 : 1 << header[shape_record::kScale];
  std::vector<Point> points = {
      route ? Point{header.Signed(route_record::kStartX), header.Signed(route_record::kStartY)}
            : Point{static_cast<int32_t>(header[shape_record::kStartX]),
                    static_cast<int32_t>(header[shape_record::kStartY])}};
  for (uint64_t at = 0; at < line.offsets.size(); at += offset_record::kSize) {
    const ByteView offset = line.offsets.From(at);
    points.push_back({points.back().x + offset.Signed(offset_record::kX) * scale,
                      points.back().y + offset.Signed(offset_record::kY) * scale});
  }
  return points;
}

Figure FigureOf(const Line& shape) {
  const bool route = shape.is_route;
  const std::vector<Point> points = PointsOf(shape);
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

Mark MarkOnShape(const Line& line, const Picture& picture, Drawn::Kind kind, size_t index) {
  const std::vector<Point> points = PointsOf(line);
  const auto figure = static_cast<int32_t>(index);
  if (kind == Drawn::kGap)
    return {Mark::Kind::kGap, figure, points.back(), points[0],
            Cat("The gap: the outline starts at ", Text(points[0]), " and ends at ",
                Text(points.back()), ".")};
  if (kind == Drawn::kEndPoint)
    return {Mark::Kind::kPoint,
            figure,
            points.back(),
            {},
            Cat("The shape ends at ", Text(points.back()), " with the pen up.")};
  const auto outside = std::ranges::find_if(points, [&](Point p) {
    return p.x < 0 || p.y < 0 || p.x > picture.width || p.y > picture.height;
  });
  if (kind == Drawn::kFirstPointOutside && outside != points.end())
    return {Mark::Kind::kPoint,
            figure,
            *outside,
            {},
            Cat("The first point outside the image, ", Text(*outside), ".")};
  return {
      kind == Drawn::kStartPoint ? Mark::Kind::kPoint : Mark::Kind::kFigure,
      figure,
      points[0],
      {},
      Cat("The faulty ", line.is_route ? "route" : "shape", " starts at ", Text(points[0]), ".")};
}

Mark MarkOnRuns(const ImageRecord& image, const Picture& picture, Drawn::Kind kind,
                uint64_t offset) {
  uint64_t dots = 0;
  for (uint64_t i = 0; i < RunCount(image); ++i) {
    if (kind == Drawn::kEndOfRuns || image.data.position() + i * image.run_size < offset)
      dots += RunAt(image, i).dots;
  }
  const auto width = static_cast<uint64_t>(picture.width);
  const uint64_t all = width * static_cast<uint64_t>(picture.height);
  const uint64_t dot = std::min(dots, all - 1);
  const std::string where = Cat("column ", dot % width, ", row ", dot / width, " from the top.");
  std::string caption = Cat("The run with the missing color starts at ", where);
  if (kind == Drawn::kEndOfRuns)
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

const Pattern::ColorTable* ColorsOf(const Pattern& pattern, const ImageRecord& image,
                                    bool at_night) {
  const Pattern::PaletteSet* const set =
      pattern.SetNumbered(image.record[image_header::kPaletteSet]);
  // 8.7.2.1.1: a set of two is day and night. A set of four has each of them twice, for driving and
  // for standing.
  const uint32_t index = !at_night ? 0 : set != nullptr && set->numbers.size() >= 4 ? 2 : 1;
  const Pattern::ColorTable* const table = set == nullptr || !set->numbers.Has(index, 1)
                                               ? nullptr
                                               : pattern.TableNumbered(set->numbers.U8(index));
  return table != nullptr && table->colors != Pattern::kAnyColors && table->colors > 0 ? table
                                                                                       : nullptr;
}

void Embed(const ImageRecord& image, Picture& picture) {
  constexpr int64_t kMostDots = 4'000'000;
  const auto type = static_cast<ImageType>(image.record[image_header::kType]);
  if (type != ImageType::kGif && type != ImageType::kBmp && type != ImageType::kJpeg) return;
  const Dimensions own = EmbeddedSize(type, image.data).value_or(Dimensions{});
  if (own.width != picture.width || own.height != picture.height ||
      own.width * own.height > kMostDots)
    return;
  picture.media_type = type == ImageType::kGif   ? "image/gif"
                       : type == ImageType::kBmp ? "image/bmp"
                                                 : "image/jpeg";
  picture.embedded.assign(image.data.bytes().begin(), image.data.bytes().end());
  picture.remark.clear();
}

Picture Draw(const Pattern& pattern, const ImageRecord& image, uint32_t most_side) {
  const uint32_t width = image.record[image_header::kWidth];
  const uint32_t height = image.record[image_header::kHeight];
  Picture picture = {static_cast<int32_t>(width), static_cast<int32_t>(height), "", {}, {}};
  picture.reference = {image.record.Signed(image_header::kReferenceX),
                       image.record.Signed(image_header::kReferenceY)};
  if (RunCount(image) > 0) {
    const Pattern::ColorTable* const table = ColorsOf(pattern, image, false);
    picture.raster = Rasterize(image, width, height, most_side);
    picture.raster.day = PaletteOf(table);
    if (const Pattern::ColorTable* const night = ColorsOf(pattern, image, true))
      picture.raster.night = PaletteOf(night);
    if (table == nullptr) picture.remark = "Its colors are not in the frame, so greys stand in.";
  } else if (image.shapes.count == 0) {
    picture.remark = "Its content is opaque or unreadable, so only its outline is drawn.";
  }
  for (const Line& line : LinesOf(pattern, image)) picture.figures.push_back(FigureOf(line));
  return picture;
}

Mark MarkOn(const Pattern& pattern, const ImageRecord& image, const Picture& picture,
            Drawn::Kind kind, uint64_t offset) {
  if (kind == Drawn::kEndOfRuns || kind == Drawn::kRun)
    return MarkOnRuns(image, picture, kind, offset);
  const std::vector<Line> lines = LinesOf(pattern, image);
  for (size_t i = 0; i < lines.size(); ++i) {
    const Location bytes = lines[i].header.location();
    if (bytes.Contains(bytes.file, offset)) return MarkOnShape(lines[i], picture, kind, i);
  }
  if (kind == Drawn::kOwnSize) {
    const Dimensions own =
        EmbeddedSize(static_cast<ImageType>(image.record[image_header::kType]), image.data)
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
