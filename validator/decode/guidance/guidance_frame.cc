#include "validator/decode/guidance/guidance_frame.h"

#include <algorithm>
#include <bit>
#include <cstdint>
#include <utility>

#include "validator/decode/guidance/layouts.h"
#include "validator/decode/guidance/node_set.h"
#include "validator/decode/guidance/route_strings.h"
#include "validator/decode/guidance/tables.h"

namespace kiwicheck {
namespace {

using namespace basic_data;

constexpr WordsField kExtendedOffset{{"offset in the extended frame", 0, 2, Kind::kOffset}};
constexpr Layout kExtendedEntry{"extended data entry", {kExtendedOffset}};

constexpr uint64_t kLeastWiped = 32;

// Of eight. std::popcount is a library call on processors that may lack the instruction.
uint64_t CountFlags(uint32_t flags) {
  constexpr uint64_t kBitsOfNibble = 0x4332'3221'3221'2110;
  return (kBitsOfNibble >> (flags & 15) * 4 & 15) + (kBitsOfNibble >> (flags >> 4) * 4 & 15);
}

uint64_t HeaderSizeOf(const ByteView& head) {
  return kBasicFixedSize + CountFlags(head[kTables]) * kTableEntrySize +
         head[kExtended] * uint64_t{kExtendedOffset.width};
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
    ByteView rest = frame_;
    while (!rest.IsZero()) {
      const uint64_t size = CheckRecord(rest);
      if (size == 0) break;
      rest = rest.From(size);
    }
    if (rest.IsZero()) {
      CheckZeroTail(rest);
    } else {
      context_.Unreadable(path_, rest);
    }
    if (!context_.skims()) route_strings_.Check(context_, path_);
  }

 private:
  void CheckZeroTail(const ByteView& tail) {
    const Path path(path_, "tail");
    if (!context_.Leftover(path, tail)) return;
    if (tail.size() >= kLeastWiped) {
      context_.Report("GUI016", path, tail.location(),
                      "the last {} of the frame's {} bytes are zeros, where a record should start",
                      tail.size(), frame_.size());
    } else {
      context_.Report("GUI014", path, tail.location(),
                      "the frame ends in {} zero bytes that are no record; padding is at most 3",
                      tail.size());
    }
  }

  // Returns the record's size, or 0 if the walk cannot go on.
  uint64_t CheckRecord(const ByteView& rest) {
    if (!rest.Has(0, kBasicFixedSize)) {
      const Path path(path_, "tail");
      context_.Observe(path, kLayout, rest);
      context_.Report("GUI001", path, rest.location(),
                      "the frame has {} byte{s} left; a record's fixed header needs 8",
                      rest.size());
      return 0;
    }
    const ByteView head = rest.Sub(0, kBasicFixedSize);
    const uint32_t node = head.WordOf(kLink) & node_info::kMask;
    const Path path(path_, Step::Node(node));
    const uint64_t size = head[kSize].bytes();
    const uint64_t header_size = HeaderSizeOf(head);
    context_.Observe(path, kLayout, rest.UpTo(std::max(size, kBasicFixedSize)));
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
      if (around_.exits != nullptr) around_.exits->StartRecordWithoutNode();
      return;
    }
    if (!context_.skims() && !nodes_.Insert(node)) {
      context_.Report(
          "GUI015", path, head.At(kLink),
          "node {n} already has a live record earlier in the frame; expected one for each node",
          node);
    }
    context_.Skip(Unchecked::kBackOffsets);
    if (around_.exits != nullptr) around_.exits->StartRecord(path, head.Sub(kLink), node);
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

void CheckOnRoads(Context& context, const Path& path, const ByteView& frame, Surroundings around,
                  const Roads& roads, const ClassReading& classes) {
  ExitWalker exits(context, *roads.network, classes, roads.listener);
  around.exits = &exits;
  FrameChecker(context, path, frame, around).Check();
}

// How many more of the live records' nodes exist under `one` than under `other`.
int64_t Lead(const ByteView& frame, const RoadParcel& home, const ClassReading& one,
             const ClassReading& other) {
  int64_t lead = 0;
  for (ByteView rest = frame; rest.Has(0, kBasicFixedSize);) {
    const uint64_t size = rest[kSize].bytes();
    if (size > rest.size() || size < HeaderSizeOf(rest)) break;
    const uint32_t node = rest.WordOf(kLink);
    if (rest[kDeleted] == 0)
      lead += int{Exists(one.Find(home, node))} - int{Exists(other.Find(home, node))};
    rest = rest.From(size);
  }
  return lead;
}

// Reading 13.
ClassReading ChooseClasses(const FormatOptions& format, const ByteView& frame,
                           const Surroundings& around, RoadNetwork& network) {
  const ClassReading indexes;
  const ClassReading codes(network.codes);
  if (format.node_classes != NodeClasses::kAuto)
    return format.node_classes == NodeClasses::kCode ? codes : indexes;
  if (network.codes.empty() || codes == indexes) return indexes;
  const int64_t lead = Lead(frame, network.home(), codes, indexes);
  if (lead > 0) return codes;
  if (lead < 0) return indexes;
  const auto findings = [&](const ClassReading& classes) {
    Context trial(format);
    CheckOnRoads(trial, kRootPath, frame, around, {&network}, classes);
    return std::pair(trial.tally().errors, trial.tally().Findings());
  };
  return findings(codes) < findings(indexes) ? codes : indexes;
}

}  // namespace

void CheckGuidanceFrame(Context& context, const Path& path, const ByteView& frame,
                        const Surroundings& around, const Roads& roads) {
  context.Count(Subject::kGuidanceFrame);
  if (roads.network == nullptr) {
    FrameChecker(context, path, frame, around).Check();
    return;
  }
  roads.network->classes = ChooseClasses(context.format(), frame, around, *roads.network);
  CheckOnRoads(context, path, frame, around, roads, roads.network->classes);
}

}  // namespace kiwicheck
