// What a decoded guidance frame adds to a report besides findings: how many subjects each rule had,
// the use of every byte, and how each exit ended.
#include <algorithm>
#include <array>
#include <optional>
#include <span>
#include <utility>

#include "validator/decode/guidance/judge.h"

namespace kiwicheck {

namespace {

using Point = Guidance::Point;
using Record = Guidance::Record;
using Table = Guidance::Table;

void CountRecords(const Judge& judge) {
  const Guidance& guidance = judge.guidance;
  Context& context = judge.context;
  uint64_t live = 0;
  uint64_t with_node = 0;
  uint64_t extended = 0;
  for (const Record& record : guidance.whole_records()) {
    live += record.deleted() ? 0U : 1U;
    with_node += record.names_node() ? 1U : 0U;
    extended += record.has_extended_offset() ? 1U : 0U;
  }
  context.Count(Subject::kGuidanceFrame);
  context.Count(Subject::kBasicData, guidance.whole_count);
  context.Count(Subject::kLiveRecord, live);
  context.Count(Subject::kExtendedOffset, extended);
  context.Count(Subject::kNodeReference, guidance.home != nullptr ? with_node : 0);
  context.Skip(Unchecked::kBackOffsets, with_node);
  context.Count(Subject::kTableEntry, guidance.tables.size());
  std::array<uint64_t, kTableKinds.size()> decoded{};
  for (const Table& table : guidance.tables) decoded[table.kind] += table.space > 0 ? 1 : 0;
  for (const Declared::List& list : guidance.declared.lists) {
    if (list.table != Declared::kNone) --decoded[guidance.tables[list.table].kind];
  }
  context.Count(Subject::kTowardList, std::exchange(decoded[kTowardTable], 0));
  for (const uint64_t tables : decoded) context.Count(Subject::kOpaqueTable, tables);
  context.Count(Subject::kTowardName, guidance.names.size());
  context.Count(Subject::kGuidancePoint, guidance.points.size());
  context.Count(Subject::kConnectedNode, guidance.nodes.size());
}

// `stop` is the one at which the walk ended.
Unchecked ReasonOf(Fit end, const Stop& stop) {
  switch (end) {
    case Fit::kNoNode:
    case Fit::kDangling: return Unchecked::kExitsWithoutNode;
    case Fit::kRingLeaves: return Unchecked::kExitsRingLeaves;
    case Fit::kOwnScale: return Unchecked::kExitsAtDividedParcel;
    case Fit::kTooFar: return Unchecked::kExitsTooFar;
    case Fit::kBadPointer:
    case Fit::kUnreadable: return Unchecked::kExitsOnUnreadableRoads;
    case Fit::kUnopened:
      return stop.link->state == LinkString::State::kUnknownLayout
                 ? Unchecked::kExitsOnUnknownLayout
                 : Unchecked::kExitsOnUnreadableRoads;
    default: return Unchecked::kExitsBroken;
  }
}

void CountExits(const Judge& judge) {
  const Guidance& guidance = judge.guidance;
  Context& context = judge.context;
  context.Skip(Unchecked::kExitsInSharedTable, guidance.shared_exits);
  if (guidance.home == nullptr)
    return context.Skip(Unchecked::kExitsWithoutRoads, guidance.points.size());
  // Each count starts as if every exit had been followed to its end.
  uint64_t followed = guidance.points.size();
  uint64_t started = followed;
  uint64_t steps = guidance.nodes.size();
  uint64_t looked_up = steps;
  for (const Point& point : guidance.points) {
    if (point.end == Fit::kFollows) continue;
    const std::span<const Stop> stops = guidance.StopsOf(point);
    const auto held =
        static_cast<size_t>(std::ranges::find_if_not(stops, &Stop::holds) - stops.begin());
    context.Skip(ReasonOf(point.end, stops[std::min(held, stops.size() - 1)]));
    --followed;
    started -= held == 0 && point.end == Fit::kNoNode ? 1U : 0U;
    for (size_t i = 1; i < stops.size(); ++i) {
      steps -= i > held || (i == held && point.end == Fit::kNoNode) ? 1U : 0U;
      if (stops[i].parcel != nullptr) continue;
      --looked_up;
      if (!node_info::IsInvalid(guidance.nodes[point.first_node + i - 1].word))
        context.Skip(Unchecked::kOutsideNodes);
    }
  }

  uint64_t approaches = 0;
  for (const Record& record : guidance.records)
    approaches += record.own.Exists() ? record.names.count : 0;
  context.Count(Subject::kApproach, approaches);
  if (context.format().one_way != OneWay::kIgnored)
    context.Count(Subject::kCourse, approaches + followed);
  context.Count(Subject::kExit, started);
  context.Count(Subject::kFollowedExit, followed);
  context.Count(Subject::kExitStep, steps);
  context.Count(Subject::kConnectedReference, looked_up);
  context.Count(Subject::kCrossing, guidance.crossings);
}

void Cover(const Judge& judge, const Guidance::Range& range) {
  const bool in_table = range.table != Guidance::Range::kNone;
  const Unchecked what = range.declared ? Unchecked::kUndeclaredBytes
                         : in_table     ? Unchecked::kTables
                                        : Unchecked::kDeletedRecords;
  if (range.use == Use::kOpaque && !judge.context.observed()) {  // Spares the path.
    judge.context.Skip(what);
    return judge.context.Cover(Use::kOpaque, range.size);
  }
  const ItemPath path = judge.PathOf(range);
  const ByteView bytes = judge.guidance.frame.Sub(range.at, range.size);
  if (range.use != Use::kOpaque) return judge.context.Cover(range.use, path.get(), bytes);
  judge.context.Opaque(what, path.get(), bytes);
}

void ObserveHeader(const Judge& judge, const Record& record) {
  const ByteView bytes = judge.BytesOf(record);
  const ItemPath path = judge.PathOf(record);
  judge.context.Observe(path.get(), basic_data::kLayout,
                        bytes.UpTo(std::max(record.size, basic_data::kFixedSize)));
  if (record.at < judge.guidance.tail_at && record.has_extended_offset())
    judge.context.Observe(path.get(), basic_data::kExtendedEntry,
                          basic_data::ExtendedEntryOf(bytes, record.header_size));
  const ByteView& base =
      judge.context.format().table_offsets_from_record ? bytes : judge.guidance.frame;
  for (const Table& table : record.tables.Of(judge.guidance.tables))
    judge.context.Observe(
        judge.PathOf(table).get(),
        table.kind == kTowardTable ? table_entry::kTowardEntry : table_entry::kEntry,
        judge.BytesOf(table).UpTo(table_entry::kSize), base.position());
}

void ObserveName(const Judge& judge, const Guidance::Name& name) {
  const auto observe = [&judge](const auto& item, const Layout& layout, uint64_t size,
                                std::optional<uint64_t> base = std::nullopt) {
    judge.context.Observe(judge.PathOf(item).get(), layout, judge.BytesOf(item).UpTo(size), base);
  };
  uint64_t size = toward::kSize;
  for (const Point& point : judge.guidance.PointsOf(name)) size += point.size();
  observe(name, toward::kLayout, size);
  for (const Point& point : judge.guidance.PointsOf(name)) {
    observe(point, point::kLayout, point.size(),
            judge.around.string_frame == Presence::kPresent
                ? std::optional(judge.around.strings.position())
                : std::nullopt);
    for (const Guidance::Node& node : point.nodes().Of(judge.guidance.nodes))
      observe(node, kConnectedNodeLayout, connected::kSize);
  }
}

}  // namespace

void AccountFor(const Judge& judge) {
  const Guidance& guidance = judge.guidance;
  CountRecords(judge);
  CountExits(judge);
  judge.context.Checked(guidance.checked_bytes);

  // An observer hears of the records and of the ranges between them in the order of their bytes.
  const Guidance::Range* range = guidance.ranges.begin();
  const auto cover_before = [&](uint64_t at) {
    for (; range != guidance.ranges.end() && range->at < at; ++range) Cover(judge, *range);
  };
  if (judge.context.observed()) {
    for (const Record& record : guidance.records) {
      cover_before(record.at);
      ObserveHeader(judge, record);
      for (const Guidance::Name& name : record.names.Of(guidance.names)) {
        cover_before(name.at);
        ObserveName(judge, name);
      }
    }
    cover_before(guidance.tail_at);
    const ByteView tail = guidance.BytesAt(guidance.tail_at);
    if (!tail.IsZero() && !tail.Has(0, basic_data::kFixedSize))
      judge.context.Observe(Path(judge.path, "tail"), basic_data::kLayout, tail);
  }
  cover_before(guidance.frame.size());
}

}  // namespace kiwicheck
