// What the three sub-frames of a pattern frame have in common.
#ifndef KIWICHECK_VALIDATOR_DECODE_PATTERN_PATTERN_PARTS_H_
#define KIWICHECK_VALIDATOR_DECODE_PATTERN_PATTERN_PARTS_H_

#include <cstdint>
#include <vector>

#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/context.h"
#include "validator/decode/core/directory.h"

namespace kiwicheck {

// Covers bytes that no record claims, and reports them as PAT006 unless they are padding.
void CheckPatternLeftover(Context& context, const Path& path, const ByteView& bytes,
                          bool damaged = false);

// The color table frame and the image data frame: a count, that many entries, and the records.
struct CountedDirectory {
  const Layout& header;  // The header's one field is the count.
  const Layout& entry;
  WordsField offset;
  WordsField size;
  const char* step;        // The frame's step in a path.
  const char* entry_step;  // Each record's step in a path.
  Subject entries;
  RuleId truncated;
  Directory::Rules rules;
};

struct DirectoryContents {
  bool readable = false;
  std::vector<bool> empty;  // For each entry.
  std::vector<Directory::Part> records;
  bool whole = false;  // Every entry that is not empty has its record.
};

// Judges the directory, and covers all of the frame but the records that it returns. Offsets
// count from the start of `base`, which ends with `frame`. The first entry has the number `head`.
DirectoryContents ReadCountedDirectory(Context& context, const Path& pattern, const ByteView& frame,
                                       const CountedDirectory& format, const ByteView& base,
                                       uint32_t head);

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_PATTERN_PATTERN_PARTS_H_
