#include "validator/decode/pattern/shape.h"

#include <cstdlib>

namespace kiwicheck {
namespace {

namespace record = shape_record;

void ReportOpenArea(Context& context, const Path& path, const Location& where, Dot gap,
                    int32_t scale) {
  const Dot sum = {gap.x / scale, gap.y / scale};
  if (gap.x != 0 && gap.y != 0) {
    context.Report("VEC011", path, where,
                   "the outline ends {+} dots across and {+} dots up from its start (offsets sum "
                   "to x={+}, y={+}, scale {}); both sums must be 0",
                   gap.x, gap.y, sum.x, sum.y, scale);
    return;
  }
  const int32_t dots = gap.x != 0 ? gap.x : gap.y;
  const char* const before = gap.x != 0 ? "left of" : "below";
  const char* const beyond = gap.x != 0 ? "right of" : "above";
  context.Report("VEC011", path, where,
                 "the outline ends {} dot{s} {t} its start (offsets sum to x={+}, y={+}, scale "
                 "{}); both sums must be 0",
                 std::abs(dots), dots > 0 ? beyond : before, sum.x, sum.y, scale);
}

void CheckGeometry(Context& context, const Path& path, const ByteView& shape,
                   const ByteView& offsets, const Image& image) {
  const bool is_area = shape[record::kClass] == record::kArea;
  const Dot start = {static_cast<int32_t>(shape[record::kStartX]),
                     static_cast<int32_t>(shape[record::kStartY])};
  const int32_t scale = 1 << shape[record::kScale];
  const Trace trace = Follow(start, offsets, scale, image);
  const Dot gap = {trace.end.x - start.x, trace.end.y - start.y};
  context.Count(Subject::kArea, is_area ? 1 : 0);

  // A wrong start or a wrong outline explains any point outside the image.
  bool explained = start.x >= image.width || start.y >= image.height;
  if (explained) {
    context.Report("VEC010", path,
                   shape.At(start.x >= image.width ? record::kStartX : record::kStartY),
                   "the shape starts at ({}, {}); allowed: X 0 to {}, Y 0 to {}", start.x, start.y,
                   image.width - 1, image.height - 1);
  }
  if (is_area && (gap.x != 0 || gap.y != 0)) {
    ReportOpenArea(context, path, shape.location(), gap, scale);
    explained = true;
  } else if (trace.moves < (is_area ? 3U : 1U)) {
    context.Report("VEC013", path, shape.location(), "the {t} has {} move{s}; it needs at least {}",
                   is_area ? "area" : "line", trace.moves, is_area ? 3 : 1);
    explained = true;
  }
  const uint32_t pen_changes = shape[record::kOffsets] - trace.moves;
  if (pen_changes % 2 != 0) {
    context.Report(
        "VEC012", path, shape.location(),
        "the shape has {} offset{s} of (0,0), so it ends with the pen up; expected an even number",
        pen_changes);
  }
  if (trace.leaves && !explained) {
    context.Report("VEC014", path, shape.location(),
                   "the shape reaches ({}, {}); allowed: X 0 to {}, Y 0 to {}", trace.outside.x,
                   trace.outside.y, image.width, image.height);
  }
}

}  // namespace

void CheckShape(Context& context, const Path& path, const ByteView& shape, const Image& image) {
  const ByteView offsets = OffsetsOf(shape);
  context.Count(Subject::kShape);
  context.Scanned(offsets.size());
  context.Observe(path, record::kLayout, shape);
  ObserveOffsets(context, path, record::kOffset, offsets);
  if (shape[record::kHasCategory] != 0)
    context.Observe(path, record::kCategory, shape.From(record::kHeaderSize + offsets.size()));

  context.RequireZero("VEC008", path, shape, record::kReserved);
  context.RequireZero("VEC009", path, shape, record::kStartReserved);
  const uint32_t shape_class = shape[record::kClass];
  if (shape_class == record::kLine || shape_class == record::kArea) {
    CheckGeometry(context, path, shape, offsets, image);
  } else {
    context.Report("VEC007", path, shape.At(record::kClass),
                   "the shape class is {}; allowed: 1 (line) and 2 (area)", shape_class);
  }
}

}  // namespace kiwicheck
