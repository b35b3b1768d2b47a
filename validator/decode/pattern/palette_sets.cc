#include "validator/decode/pattern/palette_sets.h"

#include <algorithm>

#include "validator/decode/pattern/pattern_frame.h"
#include "validator/decode/pattern/pattern_parts.h"

namespace kiwicheck {
namespace {

Pattern::PaletteSet CheckSet(Context& context, const Path& path, const ByteView& set,
                             const Pattern& pattern) {
  const uint32_t head = pattern.head_table;
  context.Observe(path, palette_set::kLayout, set);
  context.Count(Subject::kPaletteChoice, set.size());
  Pattern::PaletteSet summary = {set};
  for (uint64_t i = 0; i < set.size(); ++i) {
    const uint32_t number = set.U8(i);
    if (number < head) {
      context.Skip(Unchecked::kOutsidePalettes);
    } else if (const Pattern::ColorTable* const table = pattern.TableNumbered(number)) {
      summary.fewest_colors = std::min(summary.fewest_colors, table->colors);
      summary.codes &= table->codes;
    } else if (pattern.tables_known) {
      context.Report("PAL003", path, set.Sub(i, 1).location(),
                     "the set names color table {}, which is not held: the directory has {} "
                     "place{s}, numbered from {}{t}",
                     number, pattern.tables.size(), head,
                     number - head < pattern.tables.size() ? ", and this one is empty" : "");
    }
  }
  return summary;
}

}  // namespace

void CheckPaletteSets(Context& context, const Path& parent, const ByteView& header,
                      const ByteView& frame, Pattern& pattern) {
  const Path path(parent, "palette-sets");
  context.Count(Subject::kPaletteFrame);
  context.Observe(path, palette_set::kDirectory, frame.Sub(palette_set::kCount));
  const uint32_t count = frame[palette_set::kCount];
  const uint64_t set_size = header[pattern_header::kSetSize].bytes();
  const uint64_t end = palette_set::kCount.width + count * set_size;

  if (count > 0 && set_size == 0) {
    context.Report(
        "PAL001", parent, header.At(pattern_header::kSetSize),
        "the palette set record size is 0, with {} palette set{s}; expected 1 word or more", count);
  } else if (end > frame.size()) {
    context.Report("PAL002", path, frame.At(palette_set::kCount),
                   "the table counts {} set{s} of {} bytes and so needs {}; its frame has {}",
                   count, set_size, end, frame.size());
  } else {
    pattern.sets_known = true;
  }
  if (!pattern.sets_known) return context.Unreadable(path, frame);
  for (uint32_t i = 0; i < count; ++i) {
    const ByteView set = frame.Sub(palette_set::kCount.width + i * set_size, set_size);
    pattern.sets.push_back(CheckSet(context, Path(parent, "palette-set", i), set, pattern));
  }
  const auto is_elsewhere = [&pattern](uint8_t table) { return table < pattern.head_table; };
  if (count > 0 && std::ranges::any_of(pattern.tables, &Pattern::ColorTable::held) &&
      std::ranges::all_of(frame.Sub(palette_set::kCount.width, count * set_size).bytes(),
                          is_elsewhere))
    context.Report("PAL011", parent, header.At(pattern_header::kHeadTable),
                   "the frame's color tables are numbered from {}, but its palette sets name only "
                   "lower numbers; expected a set that uses a table of this frame",
                   pattern.head_table);
  context.Checked(end);
  CheckPatternLeftover(context, path, frame.From(end));
}

}  // namespace kiwicheck
