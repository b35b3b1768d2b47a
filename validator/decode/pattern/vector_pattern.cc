#include "validator/decode/pattern/vector_pattern.h"

#include <algorithm>
#include <cstdint>
#include <optional>
#include <vector>

#include "validator/decode/pattern/pattern_parts.h"
#include "validator/decode/pattern/shape.h"

namespace kiwicheck {
namespace {

constexpr uint64_t kHeaderSize = 14;
constexpr uint32_t kInvalidOperation = 255;
constexpr WordsField kSize{{"size", 0, 4, Kind::kOwnSize}};
using pattern_record::kIdReserved;
constexpr Field kOperation = Field{"operation number", 4, 2}.Bits(7, 0);
constexpr Field kShapes = shape_record::kShapeCount;
constexpr Field kReserved{"reserved", 8, 6, Kind::kBytes};
constexpr Layout kRecord =
    Layout{"pattern record", {kSize, kIdReserved, kOperation, kShapes, kReserved}}.Repeated();

// `previous` is the last valid operation number.
void CheckHeader(Context& context, const Path& path, const ByteView& record,
                 std::optional<uint32_t>& previous) {
  context.RequireZero("VEC002", path, record, kIdReserved);
  if (record[kOperation] == kInvalidOperation) {
    context.Report("VEC003", path, record.At(kOperation),
                   "the operation number is 255; allowed: 0 to 254");
  } else {
    const uint32_t operation = record[kOperation];
    if (previous && operation <= *previous) {
      context.Report("VEC004", path, record.At(kOperation),
                     "the operation number is {}; it must be above the previous one, {}", operation,
                     *previous);
    }
    previous = operation;
  }
  const ByteView reserved = record.Sub(kReserved);
  const uint64_t own = context.format().OwnBitsOf("VEC005");
  for (uint64_t i = reserved.FirstNonZero(); i < reserved.size(); ++i) {
    if ((reserved.U8(i) & ~(own >> 8 * (reserved.size() - 1 - i))) == 0) continue;
    context.Report("VEC005", path, reserved.location(),
                   "reserved byte {} of the record is {x}; bytes 8 to 13 must be 0",
                   kReserved.at + i, reserved.U8(i));
    break;
  }
}

void CheckShapes(Context& context, const Path& path, const ByteView& record, const Image& image,
                 std::vector<Pattern::Outline>& shapes) {
  const uint32_t count = record[kShapes];
  uint64_t end = kHeaderSize;
  for (uint32_t i = 0; i < count; ++i) {
    end += record.Has(end, shape_record::kHeaderSize) ? ShapeSize(record.From(end))
                                                      : shape_record::kHeaderSize;
    if (end > record.size()) {
      context.Report("VEC006", path, record.Sub(0, kHeaderSize).location(),
                     "shape {} of the {} counted ends at byte {} of the record or later, but the "
                     "record has {} bytes",
                     i, count, end, record.size());
      context.Unreadable(path, record.From(kHeaderSize));
      return;
    }
  }
  uint64_t at = kHeaderSize;
  for (uint32_t i = 0; i < count; ++i) {
    const ByteView shape = record.Sub(at, ShapeSize(record.From(at)));
    CheckShape(context, Path(path, "shape", i), shape, image);
    shapes.push_back({static_cast<uint32_t>(path.step().first), shape, OffsetsOf(shape)});
    at += shape.size();
  }
  context.Checked(end - kHeaderSize);
  CheckPatternLeftover(context, path, record.From(end));
}

}  // namespace

void CheckVectorPatterns(Context& context, const Path& path, const Image& image,
                         std::vector<Pattern::Outline>& shapes) {
  context.Count(Subject::kVectorImage);
  ByteView rest = image.data;
  std::optional<uint32_t> previous;
  for (uint32_t index = 0; index == 0 || !rest.IsPadding(); ++index) {
    const Path record_path(path, "record", index);
    if (!rest.Has(0, kHeaderSize)) {
      context.Report("VEC001", record_path, rest.empty() ? image.DataLocation() : rest.location(),
                     "the image data has {} bytes left; a pattern record needs at least 14",
                     rest.size());
      context.Unreadable(record_path, rest);
      return;
    }
    const uint64_t size = rest[kSize].bytes();
    context.Observe(record_path, kRecord, rest.UpTo(std::max(size, kHeaderSize)));
    if (size < kHeaderSize || size > rest.size()) {
      context.Report("VEC001", record_path, rest.At(kSize),
                     "the pattern record claims {} bytes; allowed here: 14 to {}", size,
                     rest.size());
      context.Unreadable(record_path, rest);
      return;
    }
    context.Count(Subject::kPatternRecord);
    context.Checked(kHeaderSize);
    CheckHeader(context, record_path, rest, previous);
    CheckShapes(context, record_path, rest.Sub(0, size), image, shapes);
    rest = rest.From(size);
  }
  context.Cover(Use::kPadding, path, rest);
}

}  // namespace kiwicheck
