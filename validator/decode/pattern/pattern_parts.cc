#include "validator/decode/pattern/pattern_parts.h"

#include <vector>

namespace kiwicheck {
namespace {

void ReportUnreferenced(Context& context, const Path& path, const Location& first, uint64_t bytes) {
  context.Report("PAT006", path, first,
                 "no record accounts for {} byte{s}; padding is at most 3 zero bytes", bytes);
}

// A count that is too low strands entries after the directory and their records further on. That is
// one fault, so it gets one finding.
void CheckGaps(Context& context, const Path& path, const Directory& directory,
               uint64_t entry_size) {
  std::vector<ByteView> gaps = directory.gaps();
  gaps.push_back(directory.tail());
  if (directory.damaged() || gaps[0].size() < entry_size || gaps[0].IsZero()) {
    for (const ByteView& gap : gaps) CheckPatternLeftover(context, path, gap, directory.damaged());
    return;
  }
  uint64_t stranded = 0;
  for (const ByteView& gap : gaps) {
    if (context.Leftover(path, gap)) stranded += gap.size();
  }
  ReportUnreferenced(context, path, gaps[0].location(), stranded);
}

}  // namespace

void CheckPatternLeftover(Context& context, const Path& path, const ByteView& bytes, bool damaged) {
  if (context.Leftover(path, bytes, damaged))
    ReportUnreferenced(context, path, bytes.location(), bytes.size());
}

DirectoryContents ReadCountedDirectory(Context& context, const Path& pattern, const ByteView& frame,
                                       const CountedDirectory& format, const ByteView& base,
                                       uint32_t head) {
  const Path path(pattern, format.step);
  const Field& count_field = format.header.fields()[0];
  const uint32_t count = frame[count_field];
  const uint64_t entry_size = uint64_t{format.offset.width} + format.size.width;
  const uint64_t end = count_field.width + count * entry_size;
  context.Observe(path, format.header, frame.Sub(count_field));
  if (end > frame.size()) {
    context.Report(format.truncated, path, frame.At(count_field),
                   "the directory counts {} entries, which need {} bytes; its frame has {}", count,
                   end, frame.size());
    context.Unreadable(path, frame);
    return {};
  }
  context.Count(format.entries, count);
  context.Checked(end);

  DirectoryContents contents = {true, std::vector<bool>(count), {}};
  Directory directory(context, format.rules, base, frame.position() - base.position() + end);
  for (uint32_t i = 0; i < count; ++i) {
    const ByteView entry = frame.Sub(count_field.width + i * entry_size, entry_size);
    const Path entry_path(pattern, Step::Entry(format.entry_step, i, head + i));
    context.Observe(entry_path, format.entry, entry, base.position());
    contents.empty[i] = entry[format.offset].null() && entry[format.size].stored() == 0;
    if (!contents.empty[i])
      directory.Add(i, entry_path, entry, entry[format.offset], entry[format.size]);
  }
  contents.records = directory.Resolve();
  contents.whole = !directory.damaged();
  CheckGaps(context, path, directory, entry_size);
  return contents;
}

}  // namespace kiwicheck
