#include "validator/decode/pattern/images.h"

#include <cstdint>

#include "rules/text/text.h"
#include "validator/decode/pattern/clut.h"
#include "validator/decode/pattern/embedded.h"
#include "validator/decode/pattern/image_header.h"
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

// Returns how many colors the image may use.
uint32_t CheckPaletteSet(Context& context, const Path& path, const ByteView& record,
                         const PaletteSets& sets) {
  const uint32_t number = record[header::kPaletteSet];
  if (number == header::kPaletteSet.max()) return kAnyColors;
  if (number == 0 || number < sets.head) {
    context.Skip(Unchecked::kOutsidePalettes);
  } else if (number - sets.head < sets.fewest_colors.size()) {
    return sets.fewest_colors[number - sets.head];
  } else if (sets.known) {
    context.Report("IMG008", path, record.At(header::kPaletteSet),
                   "the image names palette set {}; the frame holds {} set{s}, numbered from {}",
                   number, sets.fewest_colors.size(), sets.head);
  }
  return kAnyColors;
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

void CheckData(Context& context, const Path& path, const Image& image, uint32_t colors) {
  const auto type = static_cast<ImageType>(image.header[header::kType]);
  if (type == ImageType::kClut) {
    CheckClutRuns(context, path, image, colors);
  } else if (type == ImageType::kVector) {
    CheckVectorPatterns(context, path, image);
  } else {
    CheckEmbeddedImage(context, path, image, type);
  }
}

void CheckImage(Context& context, const Path& path, const ByteView& record,
                const PaletteSets& sets) {
  context.Count(Subject::kImage);
  context.Observe(path, header::kLayout, record);
  if (context.skims()) return;
  const bool has_route = record[header::kHasRoute] != 0;
  const uint64_t header_size = has_route ? header::kSizeWithRoute : header::kSize;
  if (record.size() < header_size) {
    context.Report("IMG004", path, record.location(),
                   "the record has {} bytes; its attribute header needs {}", record.size(),
                   header_size);
    context.Unreadable(path, record);
    return;
  }
  context.Checked(header_size);
  const bool usable = CheckAttributes(context, path, record);
  const uint32_t colors = CheckPaletteSet(context, path, record, sets);

  uint64_t data_end = record.size();
  if (has_route) {
    const ByteView entry = record.Sub(header::kSize, header::kRouteOffset.width);
    context.Count(Subject::kRouteOffset);
    context.Observe(path, header::kRouteEntry, entry, record.position());
    data_end = entry[header::kRouteOffset].bytes();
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
  const Image image = {record.Sub(0, header_size), record.Sub(header_size, data_end - header_size),
                       static_cast<int32_t>(record[header::kWidth]),
                       static_cast<int32_t>(record[header::kHeight])};
  if (usable) {
    CheckData(context, path, image, colors);
  } else {
    context.Unreadable(path, image.data);
  }
  if (has_route) CheckRoute(context, Path(path, "route"), record.From(data_end), image);
}

// Reading 8.
ByteView BaseOf(const FormatOptions& format, const ByteView& pattern, const ByteView& frame) {
  return format.image_offsets_from_pattern
             ? pattern.Sub(0, frame.location().end() - pattern.position())
             : frame;
}

}  // namespace

void CheckImages(Context& context, const Path& path, const ByteView& pattern, const ByteView& frame,
                 const PaletteSets& sets) {
  context.Count(Subject::kImageFrame);
  const ByteView base = BaseOf(context.format(), pattern, frame);
  const DirectoryContents contents = ReadCountedDirectory(context, path, frame, kFormat, base);
  for (const Directory::Part& part : contents.records)
    CheckImage(context, part.path, base.Sub(part.start, part.size), sets);
}

bool IsImageFrame(const FormatOptions& format, const ByteView& pattern, const ByteView& bytes) {
  if (!bytes.Has(kCount)) return false;
  Context trial(format);
  return !ReadCountedDirectory(trial, kRootPath, bytes, kFormat, BaseOf(format, pattern, bytes))
              .records.empty() &&
         trial.tally().Findings() == 0;
}

}  // namespace kiwicheck
