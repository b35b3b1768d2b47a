#include "validator/decode/guidance/tables.h"

#include <algorithm>
#include <array>
#include <bit>
#include <optional>
#include <span>

#include "validator/decode/guidance/toward_names.h"

namespace kiwicheck {
namespace {

constexpr std::array kTableSteps = {"table:intersection-names", "table:road-names",
                                    "table:toward-names",       "table:spot-guides",
                                    "table:direction-guides",   "table:road-structures",
                                    "table:buildings",          "table:caution-points"};
constexpr uint32_t kTowardTable = 2;

using table_entry::kCount;
using table_entry::kEntry;
using table_entry::kOffset;
using table_entry::kTowardEntry;

// Positions count from the record's start.
struct Table {
  uint32_t start;
  uint16_t entry_at;
  uint16_t kind;
};

class TableChecker {
 public:
  TableChecker(Context& context, const Path& path, const BasicRecord& record)
      : context_(context),
        path_(path),
        record_(record),
        record_at_(record.bytes.position() - record.frame.position()),
        from_record_(context.format().table_offsets_from_record) {}

  void Check(const Surroundings& around, RouteStrings& route_strings) {
    ReadEntries();
    if (!ordered_ && !Arrange()) {
      context_.Unreadable(path_, record_.bytes.From(record_.header_size));
      return;
    }
    NoteLeftover(record_.bytes.Sub(record_.header_size, EndBefore(0) - record_.header_size));
    for (size_t i = 0; i < size_; ++i) {
      const Table& table = tables_[i];
      const ByteView space = record_.bytes.Sub(table.start, EndBefore(i + 1) - table.start);
      if (table.kind == kTowardTable) {
        CheckTowardTable(table, space, around, route_strings);
      } else {
        CheckOpaqueTable(table, space);
      }
    }
    if (first_unreferenced_ && !emptied_) {
      context_.Report("GUI014", path_, *first_unreferenced_,
                      "no header or table accounts for {} byte{s} of the record; padding is at "
                      "most 3 zero bytes",
                      unreferenced_);
    }
  }

 private:
  ByteView EntryAt(uint64_t at) const { return record_.bytes.Sub(at, kTableEntrySize); }
  Path PathOf(uint32_t kind) const { return {path_, kTableSteps[kind]}; }
  uint64_t EndBefore(size_t index) const {
    return index < size_ ? tables_[index].start : record_.bytes.size();
  }
  // `at` counts from the frame's start.
  bool InBody(uint64_t at) const {
    return at >= record_at_ + record_.header_size && at < record_at_ + record_.bytes.size();
  }

  void ReadEntries() {
    const uint64_t base = from_record_ ? record_at_ : 0;
    uint64_t at = kBasicFixedSize;
    for (auto flags = static_cast<uint8_t>(record_.table_flags); flags != 0;
         at += kTableEntrySize) {
      const auto kind = static_cast<uint16_t>(std::countl_zero(flags));
      flags = static_cast<uint8_t>(flags & (0x7FU >> kind));
      const ByteView entry = EntryAt(at);
      context_.Count(Subject::kTableEntry);
      if (context_.observed())
        context_.Observe(PathOf(kind), kind == kTowardTable ? kTowardEntry : kEntry, entry,
                         record_.frame.position() + base);
      const uint64_t target = base + entry[kOffset].bytes();
      if (entry[kCount] == 0 || entry[kOffset].null() || !InBody(target)) [[unlikely]] {
        ReportEntry(PathOf(kind), entry, base);
        (entry[kCount] == 0 ? emptied_ : damaged_) = true;
        continue;
      }
      const auto start = static_cast<uint32_t>(target - record_at_);
      if (size_ > 0 && start <= tables_[size_ - 1].start) ordered_ = false;
      tables_[size_++] = {start, static_cast<uint16_t>(at), kind};
    }
  }

  void ReportEntry(const Path& path, const ByteView& entry, uint64_t base) {
    const Words offset = entry[kOffset];
    const uint64_t target = base + offset.bytes();
    if (entry[kCount] == 0) {
      context_.Report(
          "GUI005", path, entry.At(kCount),
          "the table's flag is set and it counts 0 records; expected 1 or more, or a clear flag");
    } else if (offset.null()) {
      context_.Report("GUI006", path, entry.At(kOffset),
                      "the table's offset is null (0xFFFF), though its flag is set");
    } else {
      const RuleId outside_frame = "GUI006";
      const RuleId outside_record = "GUI007";
      context_.Report(target >= record_.frame.size() ? outside_frame : outside_record, path,
                      entry.At(kOffset),
                      "the table's offset leads to byte {} of a guidance frame of {} bytes; its "
                      "record's body runs from {} to {}{t}",
                      target, record_.frame.size(), record_at_ + record_.header_size,
                      record_at_ + record_.bytes.size(), Hint(offset, base));
    }
  }

  // The two mistakes that a map compiler makes.
  const char* Hint(Words offset, uint64_t base) const {
    const bool in_bytes = offset.stored() % 2 == 0 && InBody(base + offset.stored());
    const bool other_base = InBody((from_record_ ? 0 : record_at_) + offset.bytes());
    if (other_base && from_record_)
      return "; the value would be right counted from the frame, but the policy counts from the "
             "record";
    if (other_base)
      return "; the value would be right counted from the record, but offsets count from the frame";
    return in_bytes ? "; the value would be right counted in bytes, but offsets count 16-bit words"
                    : "";
  }

  // Sorts the tables by their start. False if two have the same.
  bool Arrange() {
    const std::span tables = std::span(tables_).first(size_);
    const auto by_start = [](const Table& a, const Table& b) { return a.start < b.start; };
    for (auto later = tables.begin(); later != tables.end(); ++later) {
      if (std::any_of(tables.begin(), later,
                      [&](const Table& table) { return table.start == later->start; })) {
        context_.Report("GUI009", PathOf(later->kind), EntryAt(later->entry_at).At(kOffset),
                        "the table starts at byte {} of the frame, as an earlier table of the "
                        "record does; each needs its own start",
                        record_at_ + later->start);
        return false;
      }
    }
    const auto early = std::is_sorted_until(tables.begin(), tables.end(), by_start);
    context_.Report("GUI008", PathOf(early->kind), EntryAt(early->entry_at).At(kOffset),
                    "the table starts at byte {} of the frame, before the one that the header "
                    "lists ahead of it, at {}",
                    record_at_ + early->start, record_at_ + (early - 1)->start);
    for (auto next = tables.begin(); next != tables.end(); ++next) {
      std::iter_swap(next, std::min_element(next, tables.end(), by_start));
    }
    return true;
  }

  void CheckTowardTable(const Table& table, const ByteView& space, const Surroundings& around,
                        RouteStrings& route_strings) {
    const TowardList list = {space, EntryAt(table.entry_at)[kCount], record_.node};
    if (const uint64_t size = CheckTowardNames(context_, path_, list, around, route_strings)) {
      context_.Checked(size);
      NoteLeftover(space.From(size));
    } else {
      context_.Unreadable(PathOf(table.kind), space);
    }
  }

  void CheckOpaqueTable(const Table& table, const ByteView& space) {
    const ByteView entry = EntryAt(table.entry_at);
    context_.Count(Subject::kOpaqueTable);
    if (space.size() < entry[kCount] * uint64_t{2}) {
      context_.Report("GUI010", PathOf(table.kind), entry.At(kCount),
                      "the table counts {} records in {} bytes; at one word each, at most {} fit",
                      entry[kCount], space.size(), space.size() / 2);
    }
    // Beside a table with no usable offset, there is no telling where this one ends.
    if (damaged_) {
      context_.Unreadable(PathOf(table.kind), space);
    } else {
      context_.Opaque(Unchecked::kTables, PathOf(table.kind), space);
    }
  }

  // A flag left clear strands bytes in two places, so a record gets one finding for all of them.
  void NoteLeftover(const ByteView& bytes) {
    if (!context_.Leftover(path_, bytes, damaged_)) return;
    if (!first_unreferenced_) first_unreferenced_ = bytes.location();
    unreferenced_ += bytes.size();
  }

  Context& context_;
  const Path& path_;
  const BasicRecord& record_;
  const uint64_t record_at_;
  const bool from_record_;
  std::array<Table, kTableSteps.size()> tables_{};
  size_t size_ = 0;
  bool ordered_ = true;
  bool damaged_ = false;
  bool emptied_ = false;  // GUI005 has explained any stray bytes.
  uint64_t unreferenced_ = 0;
  std::optional<Location> first_unreferenced_;
};

}  // namespace

void CheckTables(Context& context, const Path& path, const BasicRecord& record,
                 const Surroundings& around, RouteStrings& route_strings) {
  TableChecker(context, path, record).Check(around, route_strings);
}

}  // namespace kiwicheck
