#include "validator/decode/pattern/route.h"

#include <algorithm>
#include <optional>

namespace kiwicheck {
namespace {

namespace record = route_record;

// Reading 12: the count may include the start point.
std::optional<ByteView> StoredOffsets(const ByteView& rest, uint32_t points) {
  for (const uint32_t count : {points, std::max(points, 1U) - 1}) {
    const uint64_t size = count * offset_record::kSize;
    if (rest.Has(0, size) && rest.From(size).IsPadding()) return rest.Sub(0, size);
  }
  return std::nullopt;
}

}  // namespace

std::optional<Pattern::Outline> CheckRoute(Context& context, const Path& path,
                                           const ByteView& route, const Image& image) {
  context.Count(Subject::kRoute);
  context.Observe(path, record::kLayout, route);
  if (!route.Has(0, record::kHeaderSize)) {
    context.Report("RTE001", path, route.location(),
                   "the record has {} bytes left for the route; its header needs 6", route.size());
    context.Unreadable(path, route);
    return std::nullopt;
  }
  context.Checked(record::kHeaderSize);
  if (route[record::kDistance] == kUnknownDistance) {
    context.Report(
        "RTE003", path, route.At(record::kDistance),
        "the distance between points is 0x7F (undefined); known distances are 0 to 126 units");
  }
  const ByteView rest = route.From(record::kHeaderSize);
  const std::optional<ByteView> offsets = StoredOffsets(rest, route[record::kPoints]);
  if (!offsets) {
    context.Report("RTE002", path, route.At(record::kPoints),
                   "the route counts {} point{s} and stores {} offset{s}; expected as many offsets "
                   "as points, or one fewer",
                   route[record::kPoints], rest.size() / offset_record::kSize);
    context.Unreadable(path, rest);
    return Pattern::Outline{0, route, {}};
  }
  ObserveOffsets(context, path, record::kOffset, *offsets);
  context.Checked(offsets->size());
  context.Cover(Use::kPadding, path, rest.From(offsets->size()));

  const Trace trace =
      Follow({route.Signed(record::kStartX), route.Signed(record::kStartY)}, *offsets, 1, image);
  if (route[record::kDistance] == 0) {
    context.Report("RTE005", path, route.At(record::kDistance),
                   "the distance between the route's points is 0; expected 1 or more");
  } else if (trace.moves == 0) {
    context.Report(
        "RTE005", path, route.location(),
        "the route has no offset other than (0,0), so it goes nowhere; expected 1 or more");
  }
  if (trace.leaves && image.width > 0 && image.height > 0) {  // An empty image has IMG010.
    context.Report("RTE004", path, route.location(),
                   "the route reaches ({}, {}); allowed: X 0 to {}, Y 0 to {}", trace.outside.x,
                   trace.outside.y, image.width, image.height);
  }
  return Pattern::Outline{0, route, *offsets};
}

}  // namespace kiwicheck
