// The rules about a basic data record's fixed header (8.4.1.1), and about the frame's end.
#include <span>

#include "validator/decode/guidance/judge.h"
#include "validator/decode/guidance/node_set.h"

namespace kiwicheck {

namespace {

using namespace basic_data;
using Record = Guidance::Record;

constexpr uint64_t kLeastWiped = 32;

void CheckDuplicates(const Judge& judge) {
  NodeSet seen(judge.guidance.records.size() * size_t{4});
  for (const Record& record : judge.guidance.whole_records()) {
    if (record.names_node() && !seen.Insert(record.node()))
      judge.Report(
          "GUI015", record, kLink,
          "node {n} already has a live record earlier in the frame; expected one for each node",
          record.node());
  }
}

}  // namespace
void CheckTail(const Judge& judge) {
  const Guidance& guidance = judge.guidance;
  const ByteView tail = guidance.BytesAt(guidance.tail_at);
  const Path path(judge.path, "tail");
  judge.ListAt(guidance.tail_at);
  if (tail.IsPadding()) return;
  if (guidance.records.size() > guidance.whole_count) {
    const Record& record = guidance.records[guidance.whole_count];
    if (record.size > tail.size()) {
      judge.Report("GUI001", record, kSize, "the record claims {} bytes; the frame has {} left",
                   record.size, tail.size());
    } else {
      judge.Report("GUI002", record, kSize,
                   "the record claims {} bytes; the header that its flags call for needs {}",
                   record.size, record.header_size);
    }
  } else if (!tail.IsZero()) {
    judge.context.Report("GUI001", path, tail.location(),
                         "the frame has {} byte{s} left; a record's fixed header needs 8",
                         tail.size());
  } else if (tail.size() >= kLeastWiped) {
    judge.context.Report(
        "GUI016", path, tail.location(),
        "the last {} of the frame's {} bytes are zeros, where a record should start", tail.size(),
        guidance.frame.size());
  } else {
    judge.context.Report("GUI014", path, tail.location(),
                         "the frame ends in {} zero bytes that are no record; padding is at most 3",
                         tail.size());
  }
}

void CheckRecords(const Judge& judge) {
  const std::span<const Record> records = judge.guidance.whole_records();
  const ItemRule reserved_flags = {
      [](const Record& record) {
        return record.flags & (kReservedHigh.mask() | kReservedLow.mask());
      },
      [&](const Record& record) {
        judge.ListAt(record.at);
        judge.context.RequireZero(
            "GUI003", judge.PathOf(record).get(), judge.BytesOf(record),
            judge.context.HasForbiddenBits("GUI003", judge.BytesOf(record), kReservedHigh)
                ? kReservedHigh
                : kReservedLow);
      }};
  Apply(records, reserved_flags, judge.Reserved<&Record::node_word, kNodeReserved>("GUI004"));
  for (const Record& record : records) {
    if (record.deleted()) {
      judge.Report("GUI013", record, kDeleted,
                   "the deletion flag is 1, so the record's node and tables are not judged");
    } else if (!record.names_node()) {
      judge.Report("GUI012", record, kLink,
                   "the link string number is 4095 (no such node); real ones are 0 to 4094");
    }
  }
  CheckDuplicates(judge);
}

}  // namespace kiwicheck
