#include "validator/decode/guidance/declared_tables.h"

#include <cstdint>
#include <optional>
#include <utility>
#include <vector>

#include "validator/decode/core/context.h"
#include "validator/decode/declared/coverage.h"
#include "validator/decode/declared/reader.h"

namespace kiwicheck {
namespace {

using Range = Guidance::Range;
using Read = DeclaredCoverage::Read;
using Table = Guidance::Table;

// Cuts each range where a layout has read a part of it.
void GiveNewUses(Guidance& guidance) {
  DeclaredCoverage coverage(guidance.declared, guidance.frame);
  const std::vector<Range> before(guidance.ranges.begin(), guidance.ranges.end());
  guidance.ranges.ShrinkTo(0);
  for (const Range& range : before) {
    const bool in_table = range.table != Range::kNone;
    const bool is_unclaimed = in_table
                                  ? guidance.tables[range.table].used > 0
                                  : range.use == Use::kPadding || range.use == Use::kUnreferenced;
    if (in_table && guidance.tables[range.table].state == Table::State::kTruncated) {
      guidance.ranges.Add() = {range.at, range.size, range.record, range.table, Use::kUnreadable};
      continue;
    }
    coverage.ForEachRun(range.at, range.at + range.size, [&](const ByteView& bytes, Read read) {
      Range run = {static_cast<uint32_t>(bytes.position() - guidance.frame.position()),
                   static_cast<uint32_t>(bytes.size()), range.record, range.table, range.use};
      if (read == Read::kChecked) {
        guidance.checked_bytes += run.size;
      } else if (read == Read::kOpaque) {
        guidance.ranges.Add() = {run.at, run.size, run.record, run.table, Use::kOpaque, true};
      } else if (is_unclaimed) {
        guidance.ranges.Add() = {run.at, run.size, run.record, Range::kNone,
                                 UseOfLeftover(bytes, range.use == Use::kUnreadable)};
      } else {
        guidance.ranges.Add() = run;
      }
    });
  }
}

}  // namespace

void ReadDeclared(const FormatOptions& format, const Surroundings& around, Guidance& guidance) {
  const DeclaredLayouts& layouts = *format.layouts.get();
  DeclaredReader reader(layouts, format.text_encoding,
                        {guidance.frame, around.strings, around.shapes}, guidance.declared);
  for (const Range& range : guidance.ranges) {
    if (range.table == Range::kNone) continue;
    Table& table = guidance.tables[range.table];
    const std::optional<uint32_t> use = layouts.of_tables[table.kind];
    if (!use) continue;
    const Declared::List& list =
        reader.ReadTable(*use, guidance.frame.Sub(table.start, table.space), table.count,
                         range.table, guidance.records[table.record].at);
    table.used = list.used;
    if (list.cut) table.state = Table::State::kTruncated;
  }
  if (layouts.of_strings) {
    std::vector<uint32_t> words;
    words.reserve(guidance.points.size());
    for (const Guidance::Point& point : guidance.points) words.push_back(point.string_word);
    reader.ReadStrings(std::move(words));
  }
  GiveNewUses(guidance);
}

}  // namespace kiwicheck
