// A guidance frame (8.4) as a plain value: flat lists of its records and of what they hold, each
// in the order of the frame. The rules, `diff`, the drawings and the baseline all read this value.
//
//   record           | size | flags | node (4) | (offset, count) for each table | extended | tables
//   toward name      | attributes | distance | guidance points...
//   guidance point   | attributes | node count | string offset | connected nodes...
//   connected node   | node information (4) | direction |
#ifndef KIWICHECK_VALIDATOR_DECODE_GUIDANCE_GUIDANCE_H_
#define KIWICHECK_VALIDATOR_DECODE_GUIDANCE_GUIDANCE_H_

#include <algorithm>
#include <array>
#include <cstdint>
#include <iterator>
#include <optional>
#include <span>
#include <tuple>

#include "rules/results/tally.h"
#include "validator/decode/core/byte_view.h"
#include "validator/decode/core/flat_list.h"
#include "validator/decode/declared/declared.h"
#include "validator/decode/guidance/layouts.h"
#include "validator/decode/roads/step.h"

namespace kiwicheck {

// Every `at` counts bytes from the frame's start. A member named after a list is an index into it.
struct Guidance {
  enum class TableOrder : uint8_t { kAsListed, kOther, kSharedStart };

  struct Record {
    bool deleted() const { return basic_data::kDeleted.Of(flags) != 0; }
    uint32_t node() const { return node_word & node_info::kMask; }
    bool has_extended_offset() const { return !deleted() && basic_data::kExtended.Of(flags) != 0; }
    // Whether it is live and names a node.
    bool names_node() const { return !deleted() && !node_info::IsInvalid(node_word); }

    uint32_t at = 0;
    uint32_t size = 0;  // As stored, so a broken record may claim more than the frame has.
    uint32_t header_size = 0;
    uint32_t node_word = 0;
    uint16_t flags = 0;
    TableOrder order = TableOrder::kAsListed;
    uint8_t open_approaches = 0;  // The directions in which a driver can reach its node.

    IndexRange tables;
    IndexRange names;
    IndexRange points;
    RoadNode own;     // The record's node, which need not exist. Without roads it has no parcel.
    IndexRange ring;  // The members of that node's ring, from the node itself on.
  };

  // An offset and a count in a live record's header.
  struct Table {
    enum class State : uint8_t {
      kNoRecords,
      kNullOffset,
      kOutsideFrame,
      kOutsideRecord,
      kShared,     // It is the table of the same kind of an earlier record.
      kLocated,    // It starts in its record's body.
      kTruncated,  // It is located, but its records do not fit.
    };
    bool located() const { return state >= State::kLocated; }

    uint32_t at = 0;  // Where the offset and the count are stored.
    uint32_t record = 0;
    uint32_t start = 0;  // Where the offset leads.
    uint32_t used = 0;   // The bytes of its space that are decoded.
    uint32_t space = 0;  // Bytes up to the next table or the record's end. 0 if that is not known.
    uint16_t count = 0;
    uint16_t kind = 0;  // An index into the table kinds.
    State state = State::kNoRecords;
  };

  struct Name {
    uint32_t approach() const { return toward::kDirection.Of(header); }
    // From the signboard to the node, if that is known.
    std::optional<uint64_t> metres() const {
      const uint32_t units = toward::kDistance.Of(distance_word);
      if (units == kUnknownDistance) return std::nullopt;
      return units * kUnitMetres[toward::kUnit.Of(distance_word)];
    }

    uint32_t at = 0;
    uint32_t record = 0;
    uint32_t first_point = 0;
    uint16_t header = 0;
    uint16_t distance_word = 0;
  };

  struct Point {
    uint32_t identification() const { return point::kLinkString.Of(header); }
    IndexRange nodes() const { return {first_node, point::kNodes.Of(count_word)}; }
    // `node` is an index into the frame's connected nodes.
    uint32_t AtOfNode(uint32_t node) const {
      return at + point::kSize + (node - first_node) * uint32_t{connected::kSize};
    }
    uint32_t size() const { return AtOfNode(first_node + nodes().count) - at; }

    uint32_t at = 0;
    uint32_t name = 0;
    uint32_t first_node = 0;
    uint16_t header = 0;
    uint16_t count_word = 0;
    uint16_t string_word = 0;
    Fit end = Fit::kNoRoads;  // Why its exit's walk ended early, or kFollows.
    bool skips : 1 = false;   // The exit leaves out nodes on its way.
    // These three hold for an exit that was followed to its end.
    bool may_repeat_link : 1 = false;  // If not, no link is used twice, the approach included.
    bool may_take_closed_link : 1 = false;
    bool has_last_direction : 1 = false;
  };

  struct Node {
    uint32_t direction() const { return connected::kDirection.Of(direction_word); }
    // All ones is an invalid node and nothing more: none of its other bits counts as set.
    bool outside() const { return connected::IsOutside(word) && word != node_info::kAllOnes; }

    // In this order, one store writes all three. `spare` means nothing.
    uint16_t spare = 0;
    uint16_t direction_word = 0;
    uint32_t word = 0;  // The node information.
  };

  // Bytes that are not checked.
  struct Range {
    static constexpr uint32_t kNone = UINT32_MAX;

    uint32_t at = 0;
    uint32_t size = 0;
    uint32_t record = kNone;
    uint32_t table = kNone;
    Use use = Use::kPadding;
    bool declared = false;  // A declared layout leaves it opaque.
  };

  // A toward name list that does not fit in its space.
  struct CutList {
    uint32_t table = 0;
    uint32_t whole_names = 0;
    uint32_t needed = 0;  // Bytes up to the end of the first name that does not fit, at least.
  };

  // The records, without a last one whose size is wrong.
  std::span<const Record> whole_records() const { return records.all().first(whole_count); }
  // The record that holds a byte before `tail_at`.
  const Record& RecordAt(uint32_t at) const {
    return *std::prev(std::ranges::upper_bound(records, at, {}, &Record::at));
  }
  // The guidance point that holds a byte, with its connected nodes; or null.
  const Point* PointAt(uint64_t at) const {
    const auto* const after = std::ranges::upper_bound(points, at, {}, &Point::at);
    if (after == points.begin()) return nullptr;
    const Point* const point = std::prev(after);
    return at < point->at + point->size() ? point : nullptr;
  }

  const Record& RecordOf(const Point& point) const { return records[names[point.name].record]; }
  ByteView BytesAt(uint64_t at) const { return frame.From(at); }
  const Point& PointOf(const Node& node) const {
    return *std::prev(
        std::ranges::upper_bound(points, nodes.IndexOf(node), {}, &Point::first_node));
  }
  uint32_t AtOf(const Node& node) const { return PointOf(node).AtOfNode(nodes.IndexOf(node)); }
  std::span<const Point> PointsOf(const Name& name) const {
    return points.all().subspan(name.first_point, toward::kPoints.Of(name.header));
  }
  // The exit's start, then one stop for each connected node. None without roads.
  std::span<const Stop> StopsOf(const Point& point) const {
    if (home == nullptr) return {};
    return stops.all().subspan(point.first_node + points.IndexOf(point), point.nodes().count + 1);
  }

  // The link by which a toward name's approach reaches its record's node, if there is one.
  TravelledLink ApproachOf(const Name& name) const {
    const RoadNode& own = records[name.record].own;
    return own.IsOpen() ? own.LinkIn(name.approach()) : TravelledLink();
  }

  // Keeps the memory of the lists.
  void Clear() {
    frame = strings = {};
    declared.Clear();
    classes = {};
    home = nullptr;
    checked_bytes = whole_count = shared_exits = tail_at = crossings = 0;
    std::apply(
        [](auto&... lists) { (lists.ShrinkTo(0), ...); },
        std::tie(records, tables, names, points, nodes, ranges, cut_lists, ring_members, stops));
  }

  ByteView frame;
  ByteView strings;  // The string frame that its points lead into, if that is known.
  FlatList<Record> records;
  FlatList<Table> tables;
  FlatList<Name> names;
  FlatList<Point> points;
  FlatList<Node> nodes;
  FlatList<Range> ranges;
  FlatList<CutList> cut_lists;
  Declared declared;  // What the policy's layouts have read. Its lists have their tables' indexes.
  uint32_t whole_count = 0;
  uint32_t tail_at = 0;  // Where the whole records end.
  uint32_t checked_bytes = 0;
  uint32_t shared_exits = 0;  // In toward name lists that a later record names again.

  // What the walk along the roads adds.
  const RoadParcel* home = nullptr;
  ClassReading classes;
  FlatList<RoadNode> ring_members;
  FlatList<Stop> stops;

  uint32_t crossings = 0;
};

}  // namespace kiwicheck

#endif  // KIWICHECK_VALIDATOR_DECODE_GUIDANCE_GUIDANCE_H_
