// The rules about the offsets and counts in a record's header, and about the bytes that they leave.
#include <algorithm>
#include <utility>
#include <vector>

#include "validator/decode/guidance/judge.h"

namespace kiwicheck {

namespace {

using Record = Guidance::Record;
using Table = Guidance::Table;
using table_entry::kCount;
using table_entry::kOffset;

// Whether the offset is in bounds, or leads into a frame that is not known.
bool CheckExtendedOffset(const Judge& judge, const Record& record) {
  const ByteView entry = basic_data::ExtendedEntryOf(judge.BytesOf(record), record.header_size);
  const Words offset = entry[basic_data::kExtendedOffset];
  const Surroundings& around = judge.around;
  const ItemPath path = judge.PathOf(record);
  judge.ListAt(record.at);
  if (offset.null()) {
    judge.context.Report("GUI011", path.get(), entry.location(),
                         "the extended offset is null (0xFFFF), though the extended flag is set");
  } else if (around.extended_frame == Presence::kAbsent) {
    judge.context.Report(
        "GUI011", path.get(), entry.location(),
        "the extended offset leads to byte {}, but the parcel has no extended frame",
        offset.bytes());
  } else if (around.extended_frame == Presence::kPresent &&
             offset.bytes() >= around.largest_extended) {
    judge.context.Report(
        "GUI011", path.get(), entry.location(),
        "the extended offset leads to byte {}; the largest extended frame has {} bytes",
        offset.bytes(), around.largest_extended);
  } else {
    return true;
  }
  return false;
}

// Names the two mistakes that a map compiler makes with a table's offset.
const char* OffsetHint(const Judge& judge, const Record& record, Words offset) {
  const auto in_body = [&record](uint64_t at) {
    return at >= record.at + record.header_size && at < record.at + record.size;
  };
  const bool from_record = judge.context.format().table_offsets_from_record;
  if (from_record && in_body(offset.bytes()))
    return "; the value would be right counted from the frame, but the policy counts from the "
           "record";
  if (!from_record && in_body(record.at + offset.bytes()))
    return "; the value would be right counted from the record, but offsets count from the frame";
  if (offset.stored() % 2 == 0 && in_body((from_record ? record.at : 0) + offset.stored()))
    return "; the value would be right counted in bytes, but offsets count 16-bit words";
  return "";
}

// The ranges of a record that nothing accounts for.
std::vector<ByteView> StrayBytesOf(const Guidance& guidance, const Record& record) {
  std::vector<ByteView> strays;
  for (const auto* range =
           std::ranges::lower_bound(guidance.ranges, record.at, {}, &Guidance::Range::at);
       range != guidance.ranges.end() && range->at < record.at + record.size; ++range) {
    if (range->use == Use::kUnreferenced)
      strays.push_back(guidance.frame.Sub(range->at, range->size));
  }
  return strays;
}

// Whether the offset of a table that counts no record leads to data that nothing else claims.
bool LeadsToData(const Judge& judge, const Record& record, const Table& table) {
  uint32_t end = record.at + record.size;
  if (judge.BytesOf(table)[kOffset].null() || table.start < record.at + record.header_size ||
      table.start >= end)
    return false;
  for (const Table& other : record.tables.Of(judge.guidance.tables)) {
    if (!other.located()) continue;
    if (other.start > table.start) {
      end = std::min(end, other.start);
    } else if (table.start < other.start + std::max(other.used, 1U)) {
      return false;
    }
  }
  return !judge.guidance.frame.Sub(table.start, end - table.start).IsZero();
}

// The table whose count of 0 hides data of the record, or null.
const Table* UncountedTableOf(const Judge& judge, const Record& record) {
  const Table* first = nullptr;
  for (const Table& table : record.tables.Of(judge.guidance.tables)) {
    if (table.state != Table::State::kNoRecords) continue;
    if (LeadsToData(judge, record, table)) return &table;
    if (first == nullptr) first = &table;
  }
  return first == nullptr ||
                 std::ranges::all_of(StrayBytesOf(judge.guidance, record), &ByteView::IsZero)
             ? nullptr
             : first;
}

void ReportEntry(const Judge& judge, const Table& table) {
  const Record& record = judge.guidance.records[table.record];
  if (table.state == Table::State::kNoRecords && &table == UncountedTableOf(judge, record)) {
    judge.Report("GUI017", table, kCount,
                 "the table counts 0 records, but the record holds data that belongs to no other "
                 "table; expected the number of its records");
  } else if (table.state == Table::State::kNoRecords) {
    judge.Report(
        "GUI005", table, kCount,
        "the table's flag is set and it counts 0 records; expected 1 or more, or a clear flag");
  } else if (table.state == Table::State::kShared) {
    judge.Report(
        "GUI018", table, kOffset,
        "the table's offset and count are those of the earlier record of node {n}; expected "
        "a table inside this record",
        judge.guidance.RecordAt(table.start).node());
  } else if (table.state == Table::State::kNullOffset) {
    judge.Report("GUI006", table, kOffset,
                 "the table's offset is null (0xFFFF), though its flag is set");
  } else {
    const bool in_frame = table.state == Table::State::kOutsideRecord;
    judge.Report(in_frame ? RuleId("GUI007") : RuleId("GUI006"), table, kOffset,
                 "the table's offset leads to byte {} of a guidance frame of {} bytes; its "
                 "record's body runs from {} to {}{t}",
                 table.start, judge.guidance.frame.size(), record.at + record.header_size,
                 record.at + record.size, OffsetHint(judge, record, judge.BytesOf(table)[kOffset]));
  }
}

// Blames the first table that starts where an earlier one does, or else before it.
void ReportOrder(const Judge& judge, const Record& record) {
  std::vector<uint32_t> starts;
  judge.ListAt(record.at + record.header_size - 1);
  for (const Table& table : record.tables.Of(judge.guidance.tables)) {
    if (!table.located()) continue;
    const Spot where = judge.BytesOf(table).At(kOffset);
    if (std::ranges::count(starts, table.start) > 0)
      return judge.context.Report("GUI009", judge.PathOf(table).get(), where,
                                  "the table starts at byte {} of the frame, as an earlier table "
                                  "of the record does; each needs its own start",
                                  table.start);
    if (record.order == Guidance::TableOrder::kOther && !starts.empty() &&
        table.start < starts.back())
      return judge.context.Report("GUI008", judge.PathOf(table).get(), where,
                                  "the table starts at byte {} of the frame, before the one that "
                                  "the header lists ahead of it, at {}",
                                  table.start, starts.back());
    starts.push_back(table.start);
  }
}

// An opaque table starts a range of the frame.
void CheckOpaqueTables(const Judge& judge) {
  for (const Guidance::Range& range : judge.guidance.ranges) {
    if (range.table == Guidance::Range::kNone) continue;
    const Table& table = judge.guidance.tables[range.table];
    if (range.at != table.start || table.used > 0 || table.space >= table.count * 2U ||
        table.state == Table::State::kTruncated)
      continue;
    judge.ListAt(table.start);
    judge.context.Report(
        "GUI010", judge.PathOf(table).get(), judge.BytesOf(table).At(kCount),
        "the table counts {} records in {} bytes; at one word each, at most {} fit", table.count,
        table.space, table.space / 2);
  }
}

void ReportCutList(const Judge& judge, const Guidance::CutList& list) {
  const Table& table = judge.guidance.tables[list.table];
  judge.ListAt(table.start);
  judge.context.Report(
      "TWD001",
      Path(judge.PathOf(judge.guidance.records[table.record]).get(), "toward", list.whole_names),
      judge.guidance.frame.Sub(table.start, table.space).location(),
      "toward name {} of the {} counted ends at byte {} of the list or later, but the list has {} "
      "bytes",
      list.whole_names, table.count, list.needed, table.space);
}

// A flag left clear strands bytes in two places, so a record gets one finding for all of them.
void CheckStrayBytes(const Judge& judge) {
  const Guidance& guidance = judge.guidance;
  uint32_t reported = Guidance::Range::kNone;
  for (const Guidance::Range& range : guidance.ranges) {
    if (range.use != Use::kUnreferenced || range.record == Guidance::Range::kNone ||
        std::exchange(reported, range.record) == range.record)
      continue;
    const Record& record = guidance.records[range.record];
    if (UncountedTableOf(judge, record) != nullptr) continue;
    const std::vector<ByteView> strays = StrayBytesOf(guidance, record);
    uint64_t bytes = 0;
    for (const ByteView& stray : strays) bytes += stray.size();
    judge.ListAt(record.at + record.size - 1, UINT32_MAX);
    judge.context.Report("GUI014", judge.PathOf(record).get(), strays[0].location(),
                         "no header or table accounts for {} byte{s} of the record; padding is at "
                         "most 3 zero bytes",
                         bytes);
  }
}

}  // namespace

void CheckTables(const Judge& judge) {
  const Guidance& guidance = judge.guidance;
  for (const Record& record : guidance.whole_records()) {
    if (record.has_extended_offset() && CheckExtendedOffset(judge, record))
      judge.context.Count(Subject::kRecordData);
    if (record.order != Guidance::TableOrder::kAsListed) ReportOrder(judge, record);
  }
  for (const Table& table : guidance.tables) {
    if (!table.located()) ReportEntry(judge, table);
  }
  judge.context.Count(Subject::kRecordData,
                      static_cast<uint64_t>(std::ranges::count_if(
                          guidance.tables, [](const Table& table) { return table.located(); })));
  CheckOpaqueTables(judge);

  for (const Guidance::CutList& list : guidance.cut_lists) ReportCutList(judge, list);
  CheckStrayBytes(judge);
}

}  // namespace kiwicheck
