#include "validator/decode/pattern/color_tables.h"

#include "validator/decode/pattern/pattern_parts.h"

namespace kiwicheck {
namespace {

namespace table = color_table;

constexpr CountedDirectory kFormat = {
    table::kDirectory,    table::kEntry,  table::kOffset,
    table::kSize,         "color-tables", "color-table",
    Subject::kColorEntry, "PAL004",       {"color table", "PAL005", "PAL006", true}};

void CheckColors(Context& context, const Path& path, const ByteView& colors) {
  bool reported = false;
  context.Scanned(colors.size());
  for (uint64_t i = 0; i < colors.size() / table::kColorSize; ++i) {
    const ByteView color = colors.Sub(i * table::kColorSize, table::kColorSize);
    context.Observe(Path(path, "color", i), table::kColor, color);
    if (color[table::kReserved] == 0 || reported ||
        !context.HasForbiddenBits("PAL009", color, table::kReserved))
      continue;
    context.Report("PAL009", path, color.At(table::kReserved),
                   "the first byte of color {} is {x}; it is reserved and must be 0", i,
                   color[table::kReserved]);
    reported = true;
  }
}

// Returns the number of colors.
uint32_t CheckTable(Context& context, const Path& path, const ByteView& bytes) {
  context.Count(Subject::kColorTable);
  context.Observe(path, table::kLayout, bytes);
  if (!bytes.Has(0, table::kHeaderSize)) {
    context.Report("PAL007", path, bytes.location(),
                   "the table has {} bytes; its header alone needs 6", bytes.size());
    context.Unreadable(path, bytes);
    return Pattern::kAnyColors;
  }
  const uint32_t colors = bytes[table::kColors];
  const uint64_t size = table::kHeaderSize + colors * table::kColorSize;
  if (size > bytes.size() || !bytes.From(size).IsPadding()) {
    context.Report("PAL007", path, bytes.At(table::kColors),
                   "the table has {} bytes; with {} color{s} it must have {}", bytes.size(), colors,
                   size);
    context.Unreadable(path, bytes);
    return Pattern::kAnyColors;
  }
  for (const Field& code : {table::kClear, table::kTransparent}) {
    if (bytes[code] == code.max() || bytes[code] < colors) continue;
    context.Report("PAL008", path, bytes.At(code),
                   "the {t} is {}; expected 0xFFFF, or a code below {}", code.name, bytes[code],
                   colors);
  }
  if (colors == 0)
    context.Report("PAL010", path, bytes.At(table::kColors),
                   "the table has 0 colors; expected 1 or more");
  CheckColors(context, path, bytes.Sub(table::kHeaderSize, size - table::kHeaderSize));
  context.Checked(size);
  context.Cover(Use::kPadding, path, bytes.From(size));
  return colors;
}

// A table has a code for each color, and its clear and transparent codes.
uint32_t CodesOf(const ByteView& bytes, uint32_t colors) {
  constexpr uint32_t kCodes = 32;
  if (colors >= kCodes) return Pattern::kAnyColors;
  uint32_t codes = (1U << colors) - 1;
  for (const Field& code : {table::kClear, table::kTransparent})
    codes |= bytes[code] < kCodes ? 1U << bytes[code] : 0;
  return codes;
}

}  // namespace

void CheckColorTables(Context& context, const Path& path, const ByteView& frame, Pattern& pattern) {
  context.Count(Subject::kColorFrame);
  const DirectoryContents contents =
      ReadCountedDirectory(context, path, frame, kFormat, frame, pattern.head_table);
  pattern.tables_known = contents.readable;
  for (const bool empty : contents.empty) pattern.tables.push_back({!empty, {}});
  for (const Directory::Part& part : contents.records) {
    const ByteView bytes = frame.Sub(part.start, part.size);
    const uint32_t colors = CheckTable(context, part.path, bytes);
    pattern.tables[part.index] = {true, bytes, colors, CodesOf(bytes, colors)};
    for (const uint32_t index : part.sharers) pattern.tables[index] = pattern.tables[part.index];
  }
}

}  // namespace kiwicheck
