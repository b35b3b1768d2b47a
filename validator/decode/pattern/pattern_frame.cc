#include "validator/decode/pattern/pattern_frame.h"

#include <algorithm>
#include <array>
#include <optional>
#include <span>

#include "validator/decode/core/directory.h"
#include "validator/decode/pattern/color_tables.h"
#include "validator/decode/pattern/image_header.h"
#include "validator/decode/pattern/images.h"
#include "validator/decode/pattern/palette_sets.h"
#include "validator/decode/pattern/pattern_parts.h"

namespace kiwicheck {
namespace {

using namespace pattern_entry;

constexpr uint64_t kFullHeaderSize = 28;
constexpr uint64_t kEntriesAt = 10;
constexpr uint64_t kEntrySize = 6;

enum Subframe : uint8_t { kPaletteSets, kColorTables, kImages };
constexpr std::array kSteps = {"palette-sets", "color-tables", "images"};

// The header's size in bytes, if it is usable.
std::optional<uint64_t> ReadHeaderSize(Context& context, const Path& path, const ByteView& frame) {
  if (!frame.Has(pattern_header::kSize)) {
    context.Report("PAT001", path, frame.location(),
                   "the frame has {} byte{s}; the smallest header has 2", frame.size());
    return std::nullopt;
  }
  const Words size = frame[pattern_header::kSize];
  context.Observe(path, pattern_header::kLayout, frame.UpTo(std::max<uint64_t>(size.bytes(), 2)));
  // Reading 6: "2 is set" may mean 2 words or 2 bytes.
  if (size.stored() == 1 || size.stored() == 2)
    return frame.Has(0, size.bytes()) ? size.bytes() : 2;
  if (size.bytes() < kFullHeaderSize) {
    context.Report("PAT002", path, frame.At(pattern_header::kSize),
                   "the stored header size is {}; allowed: 1, 2, or 14 and more", size.stored());
  } else if (size.bytes() > frame.size()) {
    context.Report("PAT001", path, frame.At(pattern_header::kSize),
                   "the header claims {} bytes; the frame has {}", size.bytes(), frame.size());
  } else {
    return size.bytes();
  }
  return std::nullopt;
}

void CoverTail(Context& context, const Path& path, const ByteView& tail, bool damaged) {
  if (damaged || tail.IsPadding()) {
    context.Leftover(path, tail, damaged);
  } else {
    context.Opaque(Unchecked::kExtendedData, path, tail);
  }
}

ByteView EntryOf(const ByteView& header, uint32_t index) {
  return header.Sub(kEntriesAt + index * kEntrySize, kEntrySize);
}

// False if something follows the header.
bool CheckHeaderOnly(Context& context, const Path& path, const ByteView& frame,
                     uint64_t header_size) {
  constexpr uint64_t kLargestHeader = 4;
  context.Checked(header_size);
  const ByteView rest = frame.From(std::min(kLargestHeader, frame.size()));
  if (rest.IsZero()) {
    CoverTail(context, path, frame.From(header_size), false);
    return true;
  }
  context.Report("PAT007", path, frame.At(pattern_header::kSize),
                 "the stored header size is {}, which says that nothing follows, but the frame has "
                 "{} bytes and byte {} is not zero",
                 frame[pattern_header::kSize].stored(), frame.size(),
                 kLargestHeader + rest.FirstNonZero());
  context.Unreadable(path, frame.From(header_size));
  return false;
}

void CheckSubframes(Context& context, const Path& path, const ByteView& frame,
                    const ByteView& header, Pattern& pattern) {
  Directory directory(context, {"sub-frame", "PAT004", "PAT005", false}, frame, header.size());
  std::array<bool, kSteps.size()> absent{};
  for (uint32_t i = 0; i < kSteps.size(); ++i) {
    const ByteView entry = EntryOf(header, i);
    const Path entry_path(path, kSteps[i]);
    context.Count(Subject::kPatternEntry);
    context.Observe(entry_path, kEntry, entry, frame.position());
    if (entry[kOffset].null() != (entry[kSize].stored() == 0)) {
      context.Report("PAT003", entry_path, entry.location(),
                     "the offset is {x} and the size {}; an absent sub-frame has both 0xFFFFFFFF "
                     "and 0, a present one neither",
                     entry[kOffset].stored(), entry[kSize].stored());
      directory.AddFaulty();
    } else if (entry[kOffset].null()) {
      absent[i] = true;
    } else {
      directory.Add(i, entry_path, entry, entry[kOffset], entry[kSize]);
    }
  }
  std::array<ByteView, kSteps.size()> parts;
  for (const Directory::Part& part : directory.Resolve())
    parts[part.index] = directory.BytesOf(part);
  for (const ByteView& gap : directory.gaps())
    CheckPatternLeftover(context, path, gap, directory.damaged());
  const ByteView tail = directory.tail();
  if (absent[kImages] && !directory.damaged() && IsImageFrame(context.format(), frame, tail)) {
    context.Report("PAT008", Path(path, kSteps[kImages]), EntryOf(header, kImages).location(),
                   "the image data frame is marked absent, but the {} bytes from byte {} of the "
                   "pattern frame are one",
                   tail.size(), tail.position() - frame.position());
    context.Unreadable(path, tail);
  } else {
    CoverTail(context, path, tail, directory.damaged());
    pattern.images_known = absent[kImages];
  }

  pattern.head_set = header[pattern_header::kHeadSet];
  pattern.head_table = header[pattern_header::kHeadTable];
  pattern.head_image = header[pattern_header::kHeadImage];
  pattern.tables_known = absent[kColorTables];
  pattern.sets_known = absent[kPaletteSets];
  if (!parts[kColorTables].empty()) CheckColorTables(context, path, parts[kColorTables], pattern);
  if (!parts[kPaletteSets].empty())
    CheckPaletteSets(context, path, header, parts[kPaletteSets], pattern);
  if (!parts[kImages].empty()) CheckImages(context, path, frame, parts[kImages], pattern);
}

}  // namespace

void CheckPatternFrame(Context& context, const Path& path, const ByteView& frame,
                       Pattern& pattern) {
  pattern.Clear();
  context.Count(Subject::kPatternFrame);
  const std::optional<uint64_t> header_size = ReadHeaderSize(context, path, frame);
  if (!header_size) {
    context.Unreadable(path, frame);
  } else if (*header_size < kFullHeaderSize) {
    pattern.images_known = CheckHeaderOnly(context, path, frame, *header_size);
  } else {
    const ByteView header = frame.Sub(0, *header_size);

    context.Checked(kFullHeaderSize);
    context.Opaque(Unchecked::kExtendedData, path, header.From(kFullHeaderSize));
    CheckSubframes(context, path, frame, header, pattern);
  }
}

bool LooksLikePattern(const ByteView& bytes) {
  if (!bytes.Has(0, kFullHeaderSize)) return false;
  const uint64_t header_size = bytes[pattern_header::kSize].bytes();
  if (header_size < kFullHeaderSize || header_size > bytes.size()) return false;
  std::array<ByteView, kSteps.size()> parts;
  for (uint32_t i = 0; i < parts.size(); ++i) {
    const Words offset = EntryOf(bytes, i)[kOffset];
    const Words size = EntryOf(bytes, i)[kSize];
    if (offset.null() != (size.stored() == 0)) return false;
    if (offset.null()) continue;
    if (offset.bytes() < header_size || !bytes.Has(offset.bytes(), size.bytes())) return false;
    parts[i] = bytes.Sub(offset.bytes(), size.bytes());
    for (const ByteView& earlier : std::span(parts).first(i)) {
      if (parts[i].position() < earlier.location().end() &&
          earlier.position() < parts[i].location().end())
        return false;
    }
  }
  const ByteView& images = parts[kImages];
  const uint64_t entry_size = image_entry::kOffset.width + image_entry::kSize.width;
  if (images.empty() ||
      !images.Has(image_entry::kCount.width, images[image_entry::kCount] * entry_size))
    return false;
  for (uint64_t i = 0; i < images[image_entry::kCount]; ++i) {
    if (images.From(image_entry::kCount.width + i * entry_size)[image_entry::kSize].stored() != 0)
      return true;
  }
  return false;
}

}  // namespace kiwicheck
