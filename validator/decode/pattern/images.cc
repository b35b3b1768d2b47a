#include "validator/decode/pattern/images.h"

#include <algorithm>
#include <cstdint>

#include "rules/support/text.h"
#include "validator/decode/pattern/clut.h"
#include "validator/decode/pattern/embedded.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/pattern/pattern_frame.h"
#include "validator/decode/pattern/pattern_parts.h"
#include "validator/decode/pattern/route.h"
#include "validator/decode/pattern/vector_pattern.h"

namespace kiwicheck {
namespace {

namespace header = image_header;

using image_entry::kCount;
constexpr Layout kDirectory{"image directory", {kCount}};
constexpr CountedDirectory kFormat = {kDirectory,
                                      image_entry::kLayout,
                                      image_entry::kOffset,
                                      image_entry::kSize,
                                      "images",
                                      "image",
                                      Subject::kImageEntry,
                                      "IMG001",
                                      {"image record", "IMG002", "IMG003", true}};

void CheckPaletteSet(Context& context, const Path& path, const ByteView& record,
                     const Pattern& pattern) {
  const uint32_t number = record[header::kPaletteSet];
  if (pattern.SetNumbered(number) != nullptr) return;
  if (number == 0 || number < pattern.head_set) {
    context.Skip(Unchecked::kOutsidePalettes);
  } else if (pattern.sets_known && number != header::kPaletteSet.max()) {
    context.Report("IMG008", path, record.At(header::kPaletteSet),
                   "the image names palette set {}; the frame holds {} set{s}, numbered from {}",
                   number, pattern.sets.size(), pattern.head_set);
  }
}

// False if the header leaves the image data without a meaning.
bool CheckAttributes(Context& context, const Path& path, const ByteView& record) {
  bool usable = true;
  context.RequireZero("IMG005", path, record, header::kReserved);
  const uint32_t type = record[header::kType];
  if (type > static_cast<uint32_t>(ImageType::kJpeg)) {
    context.Report("IMG006", path, record.At(header::kType),
                   "the image type is {}; allowed: 0 to 7", type);
    usable = false;
  } else if (type == static_cast<uint32_t>(ImageType::kClut)) {
    context.Count(Subject::kClutImage);
    const uint32_t segments = record[header::kSegments];
    const uint32_t two_bytes =
        context.format().two_byte_segment_is_001 ? 1 : header::kTwoByteSegments;
    if (segments != header::kOneByteSegments && segments != two_bytes) {
      context.Report("IMG007", path, record.At(header::kSegments),
                     "the segment size code is {}; allowed: 0 (one byte) and {} (two bytes)",
                     segments, two_bytes);
      usable = false;
    }
    if (record[header::kPaletteSet] == header::kPaletteSet.max()) {
      context.Report("IMG009", path, record.At(header::kPaletteSet),
                     "the palette set is null (0xFFFFFFFF); a CLUT image needs one to have colors");
    }
  }
  if (record[header::kWidth] == 0 || record[header::kHeight] == 0) {
    context.Report("IMG010", path, record.At(header::kDimensions),
                   "the image is {} x {} dots; both must be 1 or more", record[header::kWidth],
                   record[header::kHeight]);
    usable = false;
  }
  return usable;
}

// Checks the data of the pattern's last image.
void CheckData(Context& context, const Path& path, const Image& image, Pattern& pattern) {
  Pattern::ImageRecord& summary = pattern.images.back();
  const auto type = static_cast<ImageType>(image.header[header::kType]);
  if (type == ImageType::kClut) {
    summary.run_size = image.header[header::kSegments] == header::kOneByteSegments ? 1 : 2;
    CheckClutRuns(context, path, image, summary.run_size,
                  pattern.SetNumbered(image.header[header::kPaletteSet]));
  } else if (type == ImageType::kVector) {
    summary.shapes.first = static_cast<uint32_t>(pattern.shapes.size());
    CheckVectorPatterns(context, path, image, pattern.shapes);
    summary.shapes.count = static_cast<uint32_t>(pattern.shapes.size()) - summary.shapes.first;
  } else {
    CheckEmbeddedImage(context, path, image, type);
  }
}

uint64_t HeaderSizeOf(const ByteView& record) {
  return record[header::kHasRoute] != 0 ? header::kSizeWithRoute : header::kSize;
}

// A wrong head number would make every image's colors pass as stored elsewhere.
void CheckSetsAreUsed(Context& context, const Path& path, const ByteView& whole,
                      const Pattern& pattern) {
  bool clut_looks_elsewhere = false;
  for (const Pattern::ImageRecord& image : pattern.images) {
    if (!image.record.Has(0, HeaderSizeOf(image.record))) return;
    const uint32_t set = image.record[header::kPaletteSet];
    if (set == 0 || set == header::kPaletteSet.max()) continue;
    if (set >= pattern.head_set) return;
    clut_looks_elsewhere |= image.record[header::kType] == static_cast<uint32_t>(ImageType::kClut);
  }
  if (clut_looks_elsewhere && !pattern.sets.empty())
    context.Report("PAL012", path, whole.At(pattern_header::kHeadSet),
                   "the frame's palette sets are numbered from {}, but its images name only lower "
                   "numbers; expected an image that uses a set of this frame",
                   pattern.head_set);
}

// Into its data and its route. A faulty route offset splits it at the nearest byte that it has.
void SplitRecord(Pattern::ImageRecord& image) {
  const ByteView& record = image.record;
  if (!record.Has(0, header::kSize)) return;
  image.data = record.From(header::kSize);
  if (record[header::kHasRoute] == 0 || !record.Has(0, header::kSizeWithRoute)) return;
  const uint64_t end =
      std::clamp(image.data[header::kRouteOffset].bytes(), header::kSizeWithRoute, record.size());
  image.data = record.Sub(header::kSizeWithRoute, end - header::kSizeWithRoute);
  image.route_bytes = record.From(end);
}

void CheckImage(Context& context, const Directory::Part& part, const ByteView& record,
                Pattern& pattern) {
  const Path& path = part.path;
  const auto place = static_cast<uint32_t>(pattern.images.size());
  pattern.ids.push_back({part.index, pattern.head_image + part.index, place});
  for (const uint32_t index : part.sharers)
    pattern.ids.push_back({index, pattern.head_image + index, place});
  Pattern::ImageRecord& summary = pattern.images.emplace_back();
  summary.index = part.index;
  summary.id = static_cast<uint32_t>(path.step().second);
  summary.record = record;
  SplitRecord(summary);
  context.Count(Subject::kImage);
  context.Observe(path, header::kLayout, record);
  const bool has_route = record[header::kHasRoute] != 0;
  const uint64_t header_size = HeaderSizeOf(record);
  if (record.size() < header_size) {
    context.Report("IMG004", path, record.location(),
                   "the record has {} bytes; its attribute header needs {}", record.size(),
                   header_size);
    context.Unreadable(path, record);
    return;
  }
  context.Checked(header_size);
  const bool usable = CheckAttributes(context, path, record);
  CheckPaletteSet(context, path, record, pattern);

  if (has_route) {
    const ByteView entry = record.Sub(header::kSize, header::kRouteOffset.width);
    context.Count(Subject::kRouteOffset);
    context.Observe(path, header::kRouteEntry, entry, record.position());
    const uint64_t data_end = entry[header::kRouteOffset].bytes();
    if (data_end < header_size || data_end >= record.size()) {
      context.Report(
          "IMG015", path, entry.location(),
          "the route offset {t}; it must lead to a byte of the record from {} and below {}",
          entry[header::kRouteOffset].null() ? "is null (0xFFFFFFFF)"
                                             : Cat("leads to byte ", data_end),
          header_size, record.size());
      context.Unreadable(path, record.From(header_size));
      return;
    }
  }

  const Image image = {record.Sub(0, header_size), summary.data,
                       static_cast<int32_t>(record[header::kWidth]),
                       static_cast<int32_t>(record[header::kHeight])};
  if (usable) {
    CheckData(context, path, image, pattern);
  } else {
    context.Unreadable(path, image.data);
  }
  if (has_route)
    summary.route = CheckRoute(context, Path(path, "route"), summary.route_bytes, image);
}

// Reading 8.
ByteView BaseOf(const FormatOptions& format, const ByteView& pattern, const ByteView& frame) {
  return format.image_offsets_from_pattern
             ? pattern.Sub(0, frame.location().end() - pattern.position())
             : frame;
}

}  // namespace

void CheckImages(Context& context, const Path& path, const ByteView& whole, const ByteView& frame,
                 Pattern& pattern) {
  context.Count(Subject::kImageFrame);
  const ByteView base = BaseOf(context.format(), whole, frame);
  const DirectoryContents contents =
      ReadCountedDirectory(context, path, frame, kFormat, base, pattern.head_image);
  for (const Directory::Part& part : contents.records)
    CheckImage(context, part, base.Sub(part.start, part.size), pattern);
  pattern.images_known = contents.whole;
  if (contents.whole) CheckSetsAreUsed(context, path, whole, pattern);
}

bool IsImageFrame(const FormatOptions& format, const ByteView& pattern, const ByteView& bytes) {
  if (!bytes.Has(kCount)) return false;
  Context trial(format);
  return !ReadCountedDirectory(trial, kRootPath, bytes, kFormat, BaseOf(format, pattern, bytes), 0)
              .records.empty() &&
         trial.tally().Findings() == 0;
}

}  // namespace kiwicheck
