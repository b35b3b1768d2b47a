#include "validator/decode/guidance/records.h"

#include <algorithm>
#include <array>
#include <bit>
#include <span>

namespace kiwicheck {

namespace {

using Record = Guidance::Record;
using Table = Guidance::Table;
using TableOrder = Guidance::TableOrder;
constexpr uint32_t kNone = Guidance::Range::kNone;

// How many of the eight table flags are set, for each value of them. std::popcount() would be a
// library call, since not every processor has the instruction.
constexpr auto kTableCounts = [] {
  std::array<uint8_t, 256> counts{};
  for (uint32_t flags = 0; flags < counts.size(); ++flags)
    counts[flags] = static_cast<uint8_t>(std::popcount(flags));
  return counts;
}();

class RecordDecoder {
 public:
  RecordDecoder(const ByteView& frame, const FormatOptions& format, Guidance& guidance)
      : frame_(frame.bytes()), format_(format), out_(guidance) {}

  void Decode() {
    uint32_t at = 0;
    // The records end where only zeros are left. The first 8 bytes nearly always rule that out.
    while (frame_.Has(at, basic_data::kFixedSize) &&
           (frame_.U64(at) != 0 || !frame_.From(at).IsZero())) {
      Record& record = AddRecord(at);
      if (!frame_.Has(at, record.size) || record.size < record.header_size) break;
      out_.checked_bytes += record.header_size;
      if (record.deleted()) {
        AddRange(Use::kOpaque, at + record.header_size, at + record.size, out_.whole_count);
      } else {
        DecodeBody(record);
      }
      ++out_.whole_count;
      at += record.size;
    }
    out_.tail_at = at;
    AddLeftover(at, static_cast<uint32_t>(frame_.size()), kNone, !frame_.From(at).IsZero());
  }

 private:
  Record& AddRecord(uint32_t at) {
    using namespace basic_data;
    const ByteView head = frame_.Sub(at, kFixedSize);
    Record& record = out_.records.Add();
    record.at = at;
    record.size = static_cast<uint32_t>(head[kSize].bytes());
    record.flags = static_cast<uint16_t>(head.WordOf(kTables));
    record.header_size =
        static_cast<uint32_t>(kFixedSize + kTableCounts[head[kTables]] * table_entry::kSize +
                              head[kExtended] * uint64_t{kExtendedOffset.width});
    if (format_.fixed_record_header) record.header_size = kPrintedSize;
    record.node_word = head.WordOf(kLink);
    record.order = TableOrder::kAsListed;
    record.tables = {out_.tables.size(), 0};
    record.names = {out_.names.size(), 0};
    record.points = {out_.points.size(), 0};
    record.own = {};
    record.ring = {};

    return record;
  }

  void AddRange(Use use, uint32_t at, uint32_t end, uint32_t record, uint32_t table = kNone) {
    if (at < end) out_.ranges.Add() = {at, end - at, record, table, use};
  }

  // Bytes that nothing claims. Beside a fault (`damaged`) they may belong to what is faulty.
  void AddLeftover(uint32_t at, uint32_t end, uint32_t record, bool damaged) {
    if (at != end) AddRange(UseOfLeftover(frame_.Sub(at, end - at), damaged), at, end, record);
  }

  Table::State StateOf(const Record& record, const Table& table, Words offset) const {
    if (table.count == 0) return Table::State::kNoRecords;
    if (offset.null()) return Table::State::kNullOffset;
    if (table.start >= frame_.size()) return Table::State::kOutsideFrame;
    const bool in_body =
        table.start >= record.at + record.header_size && table.start < record.at + record.size;
    if (in_body) return Table::State::kLocated;
    return IsShared(record, table) ? Table::State::kShared : Table::State::kOutsideRecord;
  }

  [[gnu::noinline]] bool IsShared(const Record& record, const Table& table) const {
    if (table.start >= record.at) return false;
    const Record& earlier = out_.RecordAt(table.start);
    return std::ranges::any_of(earlier.tables.Of(out_.tables), [&table](const Table& other) {
      return other.space > 0 && other.kind == table.kind && other.start == table.start &&
             other.count == table.count;
    });
  }

  // The tables that start in a record's body, by their start.
  struct Located {
    // Notes in the record if the table does not start after those before it.
    void Add(uint32_t start, uint32_t table, Record& record) {
      size_t place = ++count;
      for (; starts[place - 1] >= start; --place) {
        record.order = std::max(record.order, starts[place - 1] == start ? TableOrder::kSharedStart
                                                                         : TableOrder::kOther);
        starts[place] = starts[place - 1];
        tables[place] = tables[place - 1];
      }
      starts[place] = start;
      tables[place] = table;
    }

    // From index 1 on. Before them stands a 0, and after them the record's end.
    std::array<uint32_t, kTableKinds.size() + 2> starts{};
    std::array<uint32_t, kTableKinds.size() + 2> tables{};
    size_t count = 0;
  };

  void DecodeBody(Record& record) {
    located_.count = 0;
    bool damaged = false;  // A table has records and no usable offset.
    uint32_t at = record.at + basic_data::kFixedSize;
    for (auto flags = static_cast<uint8_t>(basic_data::kTables.Of(record.flags)); flags != 0;
         at += table_entry::kSize) {
      const auto kind = static_cast<uint16_t>(std::countl_zero(flags));
      if (format_.fixed_record_header)
        at = record.at + basic_data::kFixedSize + kind * table_entry::kSize;
      const ByteView entry = frame_.Sub(at, table_entry::kSize);
      Table& table = out_.tables.Add();
      table.at = at;
      table.record = out_.whole_count;
      table.start = (format_.table_offsets_from_record ? record.at : 0) +
                    static_cast<uint32_t>(entry[table_entry::kOffset].bytes());
      table.space = table.used = 0;
      table.count = static_cast<uint16_t>(entry[table_entry::kCount]);
      table.kind = kind;
      table.state = StateOf(record, table, entry[table_entry::kOffset]);
      flags = static_cast<uint8_t>(flags & (0x7FU >> table.kind));
      if (table.located()) {
        located_.Add(table.start, out_.tables.size() - 1, record);
      } else if (table.state == Table::State::kShared) {
        out_.shared_exits += kind == kTowardTable ? out_.RecordAt(table.start).points.count : 0;
      } else {
        damaged |= table.count > 0;
      }
    }
    record.tables.count = out_.tables.size() - record.tables.first;

    const uint32_t end = record.at + record.size;
    at = record.at + record.header_size;
    if (record.order == TableOrder::kSharedStart)
      return AddRange(Use::kUnreadable, at, end, out_.whole_count);
    located_.starts[located_.count + 1] = end;
    for (size_t i = 1; i <= located_.count; ++i) {
      Table& table = out_.tables[located_.tables[i]];
      AddLeftover(at, table.start, out_.whole_count, damaged);
      table.space = located_.starts[i + 1] - table.start;
      at = table.start + DecodeTable(table, damaged);
    }
    AddLeftover(at, end, out_.whole_count, damaged);
    record.names.count = out_.names.size() - record.names.first;
    record.points.count = out_.points.size() - record.points.first;
  }

  // Returns how many bytes of its space the table takes.
  uint32_t DecodeTable(Table& table, bool damaged) {
    // Beside a table with no usable offset, there is no telling where an opaque table ends.
    Use use = damaged ? Use::kUnreadable : Use::kOpaque;
    if (table.kind == kTowardTable) {
      const uint32_t size = DecodeNames(table);
      if (size <= table.space) {
        table.used = size;
        out_.checked_bytes += table.used;
        return table.used;
      }
      table.state = Table::State::kTruncated;
      use = Use::kUnreadable;
    }
    AddRange(use, table.start, table.start + table.space, table.record, out_.tables.IndexOf(table));
    return table.space;
  }

  // Returns the size of the list. If that is more than its space, nothing of it is kept.

  [[gnu::noinline]] uint32_t DecodeNames(const Table& table) {
    const std::array sizes_before = {out_.names.size(), out_.points.size(), out_.nodes.size()};
    const ByteView list = frame_.Sub(0, table.start + table.space);
    uint32_t at = table.start;
    for (uint32_t i = 0; i < table.count; ++i) {
      at = DecodeName(list, at, table.record);
      if (at <= list.size()) continue;
      out_.names.ShrinkTo(sizes_before[0]);
      out_.points.ShrinkTo(sizes_before[1]);
      out_.nodes.ShrinkTo(sizes_before[2]);
      out_.cut_lists.Add() = {out_.tables.IndexOf(table), i, at - table.start};
      break;
    }
    return at - table.start;
  }

  // Returns where the toward name ends. Past the list's end, that is a lower bound.
  uint32_t DecodeName(const ByteView& list, uint32_t at, uint32_t record) {
    if (!list.Has(at, toward::kSize)) return at + toward::kSize;
    const ByteView head = list.Sub(at, toward::kSize);
    out_.names.Add() = {at, record, out_.points.size(),
                        static_cast<uint16_t>(head.WordOf(toward::kPoints)),
                        static_cast<uint16_t>(head.WordOf(toward::kDistance))};
    at += toward::kSize;
    uint32_t points = head[toward::kPoints];
    for (; points > 0 && list.Has(at, point::kSize); --points) at += DecodePoint(list, at);
    return at + points * point::kSize;
  }

  // Returns its size.
  uint32_t DecodePoint(const ByteView& list, uint32_t at) {
    const ByteView head = list.Sub(at, point::kSize);

    Guidance::Point& point = out_.points.Add();
    point.at = at;
    point.name = out_.names.size() - 1;
    point.first_node = out_.nodes.size();
    point.header = static_cast<uint16_t>(head.WordOf(point::kType));
    point.count_word = static_cast<uint16_t>(head.WordOf(point::kNodes));
    point.string_word = static_cast<uint16_t>(head.WordOf(point::kString));
    point.end = Fit::kNoRoads;
    point.skips = false;

    const uint32_t size = point.size();
    if (list.Has(at, size)) AddNodes(at + point::kSize, point.nodes().count);
    return size;
  }

  void AddNodes(uint32_t at, uint32_t count) {
    // Reading 8 bytes for each of a fixed number of nodes, and dropping what is too much, spares a
    // loop whose end the processor cannot predict. That saves more than a twentieth of a dense run.
    constexpr uint32_t kUsual = 8;
    constexpr uint64_t kUsualSize = (kUsual + 1) * connected::kSize;
    const uint32_t end = out_.nodes.size() + count;
    if (count <= kUsual && frame_.Has(at, kUsualSize)) {
      const ByteView records = frame_.Sub(at, kUsualSize);
      const std::span<Guidance::Node> nodes = out_.nodes.Add(kUsual);
      for (uint32_t i = 0; i < kUsual; ++i) {
        const uint64_t bytes = records.U64(i * connected::kSize);
        nodes[i] = {static_cast<uint16_t>(bytes), static_cast<uint16_t>(bytes >> 16),
                    static_cast<uint32_t>(bytes >> 32)};
      }
      return out_.nodes.ShrinkTo(end);
    }
    for (; out_.nodes.size() < end; at += connected::kSize) {
      const ByteView record = frame_.Sub(at, connected::kSize);
      out_.nodes.Add() = {
          .direction_word = static_cast<uint16_t>(record.WordOf(connected::kDirection)),
          .word = record.WordOf(node_info::kLink)};
    }
  }

  const ByteView frame_;
  const FormatOptions& format_;

  Guidance& out_;
  Located located_;  // The tables of the record that is being decoded.
};

}  // namespace

void DecodeRecords(const ByteView& frame, const FormatOptions& format, Guidance& guidance) {
  guidance.Clear();
  guidance.frame = frame;
  RecordDecoder(frame, format, guidance).Decode();
}

}  // namespace kiwicheck
