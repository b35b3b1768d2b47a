#include "validator/decode/guidance/guidance_frame.h"

#include <algorithm>
#include <bit>
#include <cstdint>

#include "validator/decode/guidance/node_set.h"
#include "validator/decode/guidance/route_strings.h"
#include "validator/decode/guidance/tables.h"

namespace kiwicheck {
namespace {

// 8.4.1.1 Basic Distribution Header
constexpr WordsField kSize{{"size", 0, 2, Kind::kOwnSize}};
constexpr Field kDeleted = Field{"deleted", 2, 2, Kind::kChoice, "no|yes"}.Bits(15, 15);
constexpr Field kTimed = Field{"time information", 2, 2, Kind::kChoice, "no|yes"}.Bits(14, 14);
constexpr Field kExtended = Field{"extended data", 2, 2, Kind::kChoice, "no|yes"}.Bits(13, 13);
constexpr Field kReservedHigh = Field{"flag word", 2, 2, Kind::kReserved}.Bits(12, 12);
constexpr Field kTables = Field{"table flags", 2, 2}.Bits(11, 4);
constexpr Field kReservedLow = Field{"flag word", 2, 2, Kind::kReserved}.Bits(3, 0);
constexpr Field kNodeReserved = Field{"node information", 4, 4, Kind::kReserved}.Bits(31, 25);
constexpr Field InHeader(Field field) {
  field.at = kNodeReserved.at;
  return field;
}
constexpr Field kLink = InHeader(node_info::kLink);
constexpr Layout kRecord =
    Layout{"basic data",
           {kSize, kDeleted, kTimed, kExtended, kReservedHigh, kTables, kReservedLow, kNodeReserved,
            InHeader(node_info::kClass), kLink, InHeader(node_info::kNumber)}}
        .Repeated();

constexpr WordsField kExtendedOffset{{"offset in the extended frame", 0, 2, Kind::kOffset}};
constexpr Layout kExtendedEntry{"extended data entry", {kExtendedOffset}};

// Of eight. std::popcount is a library call on processors that may lack the instruction.
uint64_t CountFlags(uint32_t flags) {
  constexpr uint64_t kBitsOfNibble = 0x4332'3221'3221'2110;
  return (kBitsOfNibble >> (flags & 15) * 4 & 15) + (kBitsOfNibble >> (flags >> 4) * 4 & 15);
}

class FrameChecker {
 public:
  FrameChecker(Context& context, const Path& path, const ByteView& frame,
               const Surroundings& around)
      : context_(context),
        path_(path),
        frame_(frame),
        around_(around),
        nodes_(frame.size() / kBasicFixedSize),
        route_strings_(around.strings) {}

  void Check() {
    for (uint64_t at = 0; at < frame_.size();) {
      const ByteView rest = frame_.From(at);
      if (rest.IsZero()) {
        CheckZeroTail(rest);
        break;
      }
      const uint64_t size = CheckRecord(rest);
      if (size == 0) {
        context_.Unreadable(path_, rest);
        break;
      }
      at += size;
    }
    route_strings_.Check(context_, path_);
  }

 private:
  void CheckZeroTail(const ByteView& tail) {
    const Path path(path_, "tail");
    if (context_.Leftover(path, tail)) {
      context_.Report("GUI014", path, tail.location(),
                      "the frame ends in {} zero bytes that are no record; padding is at most 3",
                      tail.size());
    }
  }

  // Returns the record's size, or 0 if the walk cannot go on.
  uint64_t CheckRecord(const ByteView& rest) {
    if (!rest.Has(0, kBasicFixedSize)) {
      const Path path(path_, "tail");
      context_.Observe(path, kRecord, rest);
      context_.Report("GUI001", path, rest.location(),
                      "the frame has {} byte{s} left; a record's fixed header needs 8",
                      rest.size());
      return 0;
    }
    const ByteView head = rest.Sub(0, kBasicFixedSize);
    const uint32_t node = head.WordOf(kLink) & node_info::kMask;
    const Path path(path_, Step::Node(node));
    const uint64_t size = head[kSize].bytes();
    const uint64_t header_size = kBasicFixedSize + CountFlags(head[kTables]) * kTableEntrySize +
                                 head[kExtended] * uint64_t{kExtendedOffset.width};
    context_.Observe(path, kRecord, rest.UpTo(std::max(size, kBasicFixedSize)));
    if (size > rest.size()) {
      context_.Report("GUI001", path, head.At(kSize),
                      "the record claims {} bytes; the frame has {} left", size, rest.size());
      return 0;
    }
    if (size < header_size) {
      context_.Report("GUI002", path, head.At(kSize),
                      "the record claims {} bytes; the header that its flags call for needs {}",
                      size, header_size);
      return 0;
    }
    context_.Count(Subject::kBasicData);
    context_.Checked(header_size);
    context_.RequireZero("GUI003", path, head,
                         head[kReservedHigh] != 0 ? kReservedHigh : kReservedLow);
    context_.RequireZero("GUI004", path, head, kNodeReserved);

    const BasicRecord record = {frame_, rest.Sub(0, size), header_size, head[kTables], node};
    if (head[kDeleted] != 0) {
      context_.Report("GUI013", path, head.At(kDeleted),
                      "the deletion flag is 1, so the record's node and tables are not judged");
      context_.Opaque(Unchecked::kDeletedRecords, path, record.bytes.From(header_size));
      return size;
    }
    context_.Count(Subject::kLiveRecord);
    CheckNode(path, head, node);
    if (head[kExtended] != 0)
      CheckExtendedOffset(
          path, record.bytes.Sub(header_size - kExtendedOffset.width, kExtendedOffset.width));
    CheckTables(context_, path, record, around_, route_strings_);
    return size;
  }

  void CheckNode(const Path& path, const ByteView& head, uint32_t node) {
    if (head[kLink] == node_info::kInvalidLink) {
      context_.Report("GUI012", path, head.At(kLink),
                      "the link string number is 4095 (no such node); real ones are 0 to 4094");
      return;
    }
    if (!nodes_.Insert(node)) {
      context_.Report(
          "GUI015", path, head.At(kLink),
          "node {n} already has a live record earlier in the frame; expected one for each node",
          node);
    }
    if (around_.roads == nullptr) return;
    context_.Count(Subject::kNodeReference);
    if (!around_.roads->Has(node))
      around_.roads->ReportMissing(context_, "REF001", path, head.At(kLink), node);
  }

  void CheckExtendedOffset(const Path& path, const ByteView& entry) {
    context_.Count(Subject::kExtendedOffset);
    context_.Observe(path, kExtendedEntry, entry);
    const Words offset = entry[kExtendedOffset];
    if (offset.null()) {
      context_.Report("GUI011", path, entry.location(),
                      "the extended offset is null (0xFFFF), though the extended flag is set");
    } else if (around_.extended_frame == Presence::kAbsent) {
      context_.Report("GUI011", path, entry.location(),
                      "the extended offset leads to byte {}, but the parcel has no extended frame",
                      offset.bytes());
    } else if (around_.extended_frame == Presence::kPresent &&
               offset.bytes() >= around_.largest_extended) {
      context_.Report(
          "GUI011", path, entry.location(),
          "the extended offset leads to byte {}; the largest extended frame has {} bytes",
          offset.bytes(), around_.largest_extended);
    }
  }

  Context& context_;
  const Path& path_;
  const ByteView frame_;
  const Surroundings& around_;
  NodeSet nodes_;
  RouteStrings route_strings_;
};

}  // namespace

void CheckGuidanceFrame(Context& context, const Path& path, const ByteView& frame,
                        const Surroundings& around) {
  context.Count(Subject::kGuidanceFrame);
  FrameChecker(context, path, frame, around).Check();
}

}  // namespace kiwicheck
